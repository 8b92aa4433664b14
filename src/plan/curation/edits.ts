import { damaged } from '../../registry/damage.ts';
import { detailFile, idOf, type Localised } from '../../registry/formats.ts';
import { pinOf, type AppRecord } from '../../registry/lock.ts';
import { digest, isRecord } from '../../support/data.ts';
import type { Draft } from '../draft.ts';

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
export function absorbEdits(draft: Draft): void {
  const { registry } = draft.inputs;
  for (const app of draft.listedApps()) {
    const file = detailFile(idOf(app));
    const text = registry.text(file);
    if (text !== undefined && digest(text) === app.published?.file) continue;
    const detail = registry.detail(idOf(app));
    if (detail && app.published) {
      checkShapes(detail, registry.pathOf(file));
      const { category, readme } = app.published;
      app.edits = editsIn(
        detail,
        { category, description: app.description, readmeDigest: readme },
        app.edits,
      );
    }
    if (!isLocalised(detail?.readme)) delete app.textsAt;
    absorbChangelogs(app, detail);
  }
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

function absorbChangelogs(app: AppRecord, detail: Record<string, unknown> | undefined): void {
  const present = new Set<unknown>();
  for (const { version, changelog } of versionRows(detail)) {
    const pin = pinOf(app, String(version));
    if (!pin) continue;
    if (!isLocalised(changelog)) {
      delete pin.editedChangelog;
    } else if (pin.editedChangelog !== undefined || digestOf(changelog) !== (pin.changelog ?? digestOf(''))) {
      pin.editedChangelog = changelog;
    } else {
      present.add(pin);
    }
  }
  for (const pin of app.pins) if (!present.has(pin)) delete pin.changelog;
}
