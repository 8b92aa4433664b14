import { nearest } from '../../../support/words.ts';
import type { Finding } from '../../../findings/finding.ts';
import { quote } from '../../../findings/quote.ts';
import type { JsonFile } from '../read/json.ts';
import { finding, type Fault } from '../rules.ts';
import type { Shapes } from '../tools/shapes.ts';
import type { Format } from '../tools/tool.ts';

const MAX_KEYS = 100;

const EXAMPLES: Partial<Record<string, string>> = { name: 'my-plugin', version: '1.0.0' };

function misfits(manifest: JsonFile, shapes: Shapes = {}, verb: 'must' | 'should' = 'must') {
  return Object.entries(shapes)
    .filter(([key, { accepts }]) => manifest.value[key] !== undefined && !accepts(manifest.value[key]))
    .map(([key, { wanted }]) => {
      const value = manifest.value[key];
      const problem = `"${key}" ${typeof value === 'string' ? `${verb === 'must' ? 'cannot' : 'should not'} be ${quote(value)}` : 'has the wrong form'}.`;
      return { key, place: manifest.locate([key]), problem, fix: `It ${verb} be ${wanted}.` };
    });
}

export function fieldFaults(manifest: JsonFile, { required, strict }: Format): Fault[] {
  const missing = required
    .filter((key) => manifest.value[key] === undefined)
    .map((key) => {
      const slip = Object.keys(manifest.value).find((other) => nearest(other, [key]));
      return {
        place: manifest.locate(slip === undefined ? [] : [slip], 'key'),
        problem: `The manifest has no "${key}".`,
        fix:
          slip === undefined
            ? `Add "${key}": "${EXAMPLES[key] ?? '…'}".`
            : `Rename ${quote(slip)} to "${key}".`,
      };
    });
  return [...missing, ...misfits(manifest, strict)].map(({ place, problem, fix }) => ({
    rule: 'schema',
    place,
    problem,
    fix,
  }));
}

/** `formats` are those of every tool that reads the manifest. */
export function fieldWarnings(manifest: JsonFile, formats: Format[]): Finding[] {
  const fatal = new Set(formats.flatMap(({ strict }) => misfits(manifest, strict)).map(({ key }) => key));
  const tolerated = formats
    .flatMap(({ lenient }) => misfits(manifest, lenient, 'should'))
    .filter(({ key }) => !fatal.has(key))
    .map(({ place, problem, fix }) => finding('manifest-field', place, problem, fix));

  // Clients ignore extra keys and authors use them freely, so only a likely slip is worth a warning.
  const known = formats.flatMap(({ strict, lenient, otherKeys }) => [
    ...Object.keys({ ...strict, ...lenient }),
    ...otherKeys,
  ]);
  const unused = known.filter((key) => manifest.value[key] === undefined);
  const slips = Object.keys(manifest.value)
    .slice(0, MAX_KEYS)
    .flatMap((key) => {
      const meant = !known.includes(key) && nearest(key, unused);
      if (!meant) return [];
      const problem = `The key ${quote(key)} is unknown, and is ignored.`;
      return [finding('unknown-key', manifest.locate([key], 'key'), problem, `Did you mean "${meant}"?`)];
    });
  return [...tolerated, ...slips];
}
