import type { Capabilities } from '../../../registry/formats.ts';
import type { Contents } from '../../../registry/lock.ts';
import { compareText, digest, unique } from '../../../support/data.ts';
import { shorten } from '../../../support/words.ts';
import type { Finding } from '../../../findings/finding.ts';
import { commonFinding } from '../../../findings/rules.ts';
import { MAX_CAPABILITIES } from '../limits.ts';
import { imagesOf, inputSourcesOf, stfsOf, urlsOf, type Field } from '../read/field.ts';
import type { ScriptOutline } from '../read/script-outline.ts';
import { originOf } from '../validate/network.ts';

/** What a file does when it runs. */
export interface CodeReach {
  sql: boolean;
  /** Why that cannot be told from its text, if it cannot. */
  unread?: string;
}

const MAX_ITEM_LENGTH = 300;

/** With these a script can run code that it builds, or get at a global without naming it. */
const INDIRECT = ['eval', 'Function', 'globalThis', 'import'];
/** Other names for the global object, unless the script declares them. */
const GLOBAL_OBJECT = ['global', 'self', 'window'];

const sorted = (values: string[]) => unique(values).sort(compareText);

/** Two long items that differ only past the cut must still differ. */
const bounded = (item: string) =>
  item.length <= MAX_ITEM_LENGTH ? item : `${shorten(item, MAX_ITEM_LENGTH)} (${digest(item)})`;

function commandOf(stf: Field): string[] {
  const { text, items } = stf.get('command');
  const words = text
    ? [text]
    : items.map(({ text }) => (/^[^\s"]+$/.test(text) ? text : JSON.stringify(text)));
  return words.length > 0 ? [bounded([stf.get('image').text, ...words].join(' '))] : [];
}

/** What the manifest alone declares. */
export function capabilitiesOf(manifest: Field): Capabilities {
  const envs = manifest.get('stfs').items.map((stf) => stf.get('env'));
  // A container gets the manifest's value wherever the admin gives none.
  const defaults = envs.flatMap((env) => env.keys.map((key) => env.get(key).text));
  const files = inputSourcesOf(manifest, 'File').flatMap((source) => source.get('id').text || []);
  return {
    hosts: sorted(
      [
        ...urlsOf(manifest).map(({ text }) => originOf(text)?.hostname ?? text),
        ...defaults.flatMap((text) => originOf(text.slice(0, MAX_ITEM_LENGTH))?.hostname ?? []),
      ].map(bounded),
    ),
    images: sorted(imagesOf(manifest).map((image) => image.text)),
    env: sorted(envs.flatMap((env) => env.keys)),
    commands: sorted(stfsOf(manifest, 'docker').flatMap(commandOf)),
    workspace: sorted(files.map((id) => bounded(`file ${id}`))),
  };
}

/** A script has no network, so the workspace's database is all that it can reach. */
export function reachOfScript({ names, globals }: ScriptOutline): CodeReach {
  const isIndirect =
    INDIRECT.some((name) => names.has(name)) || globals.some(({ name }) => GLOBAL_OBJECT.includes(name));
  return { sql: names.has('sql'), unread: isIndirect ? 'it can run code that it does not name' : undefined };
}

/** Adds what the app's code reaches to what its manifest declares. */
export function reachOf(
  declared: Capabilities,
  files: { path: string; oid: string; code?: CodeReach }[],
): Pick<Contents, 'capabilities' | 'opaque'> {
  const unread = files.filter(({ code }) => code?.unread);
  const sql = files.some(({ code }) => code?.sql) ? ['sql'] : [];
  return {
    capabilities: {
      ...declared,
      workspace: sorted([...(declared.workspace ?? []), ...sql]),
      unread: sorted(unread.map(({ path }) => path)),
    },
    ...(unread.length > 0 && { opaque: Object.fromEntries(unread.map(({ path, oid }) => [path, oid])) }),
  };
}

const NOUNS: Partial<Record<string, string>> = { env: 'env keys', workspace: 'workspace files' };

export function* tooManyCapabilities(capabilities: Capabilities, manifest: Field): Generator<Finding> {
  for (const [kind, { length }] of Object.entries(capabilities)) {
    if (length <= MAX_CAPABILITIES) continue;
    const problem = `The app uses ${length} different ${NOUNS[kind] ?? kind}.`;
    yield commonFinding(
      'too-large',
      manifest.place,
      problem,
      `Keep to ${MAX_CAPABILITIES}, or split the app.`,
    );
  }
}
