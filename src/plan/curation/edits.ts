import { damaged } from '../../registry/damage.ts';
import { detailFile, idOf, type Localised } from '../../registry/formats.ts';
import type { AppRecord, Apps, Pin } from '../../registry/lock.ts';
import type { Registry } from '../../registry/registry.ts';
import { digest, isRecord, mapValues, revised } from '../../support/data.ts';

export const DEFAULT_ICON = 'package';

/** The run writes these whatever the file says. Any other key is the operator's. */
const RUN_KEYS = new Set(['name', 'namespace', 'tier', 'repo', 'versions', 'tools', 'install']);

const isText = (value: unknown) => typeof value === 'string';

export const isLocalised = (value: unknown): value is Localised =>
  isText(value) || (isRecord(value) && Object.values(value).every(isText));

const SHAPES = new Map<string, [fits: (value: unknown) => boolean, words: string]>([
  ['category', [isText, 'text']],
  ['icon', [isText, 'text']],
  ['screenshots', [Array.isArray, 'a list']],
  ['description', [isLocalised, 'text, or a map of locale to text']],
  ['readme', [isLocalised, 'text, or a map of locale to text']],
]);

export const digestOf = (value: unknown): string => digest(JSON.stringify(value));

export const versionRows = (detail: Record<string, unknown> | undefined): Record<string, unknown>[] =>
  Array.isArray(detail?.versions) ? detail.versions.filter(isRecord) : [];

/** The keys of a detail file that differ from what the run generated, or that were edits before. */
export function editsIn(
  detail: Record<string, unknown>,
  generated: { category: string; description: Localised; readmeDigest: string },
  earlier: Record<string, unknown> = {},
): AppRecord['edits'] {
  const digests = new Map([
    ['category', digestOf(generated.category)],
    ['icon', digestOf(DEFAULT_ICON)],
    ['screenshots', digestOf([])],
    ['description', digestOf(generated.description)],
    ['readme', generated.readmeDigest],
  ]);
  const edits = Object.entries(detail).filter(
    ([key, value]) =>
      !RUN_KEYS.has(key) &&
      value !== null &&
      (Object.hasOwn(earlier, key) || digestOf(value) !== digests.get(key)),
  );
  return edits.length > 0 ? Object.fromEntries(edits) : undefined;
}

/** Takes in what operators changed in the detail files since the last run wrote them. */
export function absorbEdits(apps: Apps, registry: Registry): Apps {
  return mapValues(apps, (app) => {
    const { published, description } = app;
    if (!published) return app;
    const file = detailFile(idOf(app));
    const text = registry.text(file);
    if (text !== undefined && digest(text) === published.file) return app;
    const detail = registry.detail(idOf(app));
    if (detail) checkShapes(detail, registry.pathOf(file));
    const generated = { category: published.category, description, readmeDigest: published.readme };
    const rows = new Map(versionRows(detail).map((row) => [String(row.version), row]));
    return revised(app, {
      edits: detail ? editsIn(detail, generated, app.edits) : app.edits,
      textsAt: isLocalised(detail?.readme) ? app.textsAt : undefined,
      pins: app.pins.map((pin) => absorbChangelog(pin, rows.get(pin.version))),
    });
  });
}

function checkShapes(detail: Record<string, unknown>, path: string): void {
  // A file cut short still parses, and would pass for one whose edits were all handed back.
  if (!Array.isArray(detail.versions))
    throw damaged(path, 'it has no "versions" list (delete the file to have it written again)');
  for (const [key, [fits, words]] of SHAPES) {
    if ((detail[key] ?? null) !== null && !fits(detail[key]))
      throw damaged(path, `"${key}" must be ${words}`);
  }
  if (!versionRows(detail).every(({ changelog }) => isLocalised(changelog ?? ''))) {
    throw damaged(path, 'a "changelog" must be text, or a map of locale to text');
  }
}

function absorbChangelog(pin: Pin, row: Record<string, unknown> | undefined): Pin {
  if (!row) return revised(pin, { changelog: undefined });
  const text = isLocalised(row.changelog) ? row.changelog : undefined;
  const asGenerated =
    text !== undefined &&
    pin.editedChangelog === undefined &&
    digestOf(text) === (pin.changelog ?? digestOf(''));
  return asGenerated ? pin : revised(pin, { changelog: undefined, editedChangelog: text });
}
