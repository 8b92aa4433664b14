import { isDeepStrictEqual } from 'node:util';
import { damaged } from '../../registry/damage.ts';
import { detailFile, idOf, type Localised } from '../../registry/formats.ts';
import { keyOf, type AppRecord, type Apps, type Pin } from '../../registry/lock.ts';
import type { Registry } from '../../registry/registry.ts';
import { digest, isRecord, revised } from '../../support/data.ts';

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
  { description, about }: Pick<AppRecord, 'description' | 'about'>,
  /** `readmes` are the digests of each form that the generated README may have. */
  { category, readmes }: { category: string; readmes: string[] },
  earlier: Record<string, unknown> = {},
): AppRecord['edits'] {
  const generated = new Map(
    Object.entries({ ...about, category, icon: DEFAULT_ICON, screenshots: [], description }),
  );
  const isGenerated = (key: string, value: unknown) =>
    key === 'readme' ? readmes.includes(digestOf(value)) : isDeepStrictEqual(value, generated.get(key));
  const edits = Object.entries(detail).filter(
    ([key, value]) =>
      !RUN_KEYS.has(key) && value !== null && (Object.hasOwn(earlier, key) || !isGenerated(key, value)),
  );
  return edits.length > 0 ? Object.fromEntries(edits) : undefined;
}

/** Takes in what operators changed in the detail files since the last run wrote them. */
export function absorbEdits(before: Apps, registry: Registry): Apps {
  const fileOf = (app: AppRecord) => detailFile(idOf(app));
  const suspects = [...before.values()].filter(
    (app) => app.published && !registry.hasId(fileOf(app), app.published.file),
  );
  if (suspects.length === 0) return before;
  registry.prefetch(suspects.map(idOf));
  const apps = new Map(before);
  for (const app of suspects) {
    const { published } = app;
    if (!published || registry.isAsWritten(fileOf(app), published.file)) continue;
    const detail = registry.detail(idOf(app));
    if (detail) checkShapes(detail, registry.pathOf(fileOf(app)));
    const generated = { category: published.category, readmes: [published.readme] };
    const rows = new Map(versionRows(detail).map((row) => [String(row.version), row]));
    const pins = app.pins.map((pin) => {
      const shown = app.pins.find(({ version }) => version === pin.version) ?? pin;
      const absorbed = absorbChangelog(shown, rows.get(pin.version));
      // Content that waits under the same version takes the edit with it.
      return shown === pin ? absorbed : revised(pin, { editedChangelog: absorbed.editedChangelog });
    });
    const absorbed = revised(app, {
      edits: detail ? editsIn(detail, app, generated, app.edits) : app.edits,
      textsAt: isLocalised(detail?.readme) ? app.textsAt : undefined,
      pins,
    });
    apps.set(keyOf(app), absorbed);
  }
  return apps;
}

function checkShapes(detail: Record<string, unknown>, path: string): void {
  // A file cut short still parses, and would look as if the operator had deleted every edit.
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
