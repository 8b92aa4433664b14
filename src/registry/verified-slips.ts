// An unknown key in the verified list is usually the operator's own note, and gets a warning. It is an error where
// ignoring it would drop a hold, a block or a yank, or list more of a repository than was meant.
import { isRecord } from '../support/data.ts';
import type { Finding, Place } from '../findings/finding.ts';
import type { KeyPath, Located } from '../parse/yaml.ts';

/** What other tools call the keys of a source. */
const SOURCE_WORDS: [words: string[], fix: string][] = [
  [['branch', 'tag'], 'Write "ref".'],
  [['folder', 'directory', 'dir', 'subdir'], 'Write "path".'],
  [['app', 'plugin'], 'Write "name".'],
  [['sha', 'commit', 'version'], 'To stay at one commit, give the app an entry with a "version" instead.'],
];

interface WrittenKey {
  /** The list that it is in, or empty at the top level. */
  section: string;
  key: string;
  value: unknown;
}

/** `advice` is the warning's own fix. Nothing if the key is harmless. */
function fixFor({ section, key, value }: WrittenKey, advice: string): string | undefined {
  if (/^[\u00A0\u3000]/.test(key)) return advice;
  if (key === 'yanked')
    return 'Move it to the top level, as a list of items with a namespace, name and version.';
  const ofSource = section === 'sources' && SOURCE_WORDS.find(([words]) => words.includes(key));
  if (ofSource) return ofSource[1];
  // Notes such as `updated: 2026-04-01` and `source: wiki` are one slip from a key, but hold another kind of value.
  if (advice === 'Did you mean "updates"?' && value !== 'same-reach') return undefined;
  if (/^Did you mean "(sources|yanked)"/.test(advice) && typeof value !== 'object') return undefined;
  return advice.startsWith('Did you mean') ? advice : undefined;
}

const positionOf = ({ line, column }: Partial<Place>) => `${line}:${column}`;

function keysByPosition(root: Record<string, unknown>, document: Located): Map<string, WrittenKey> {
  const keys = new Map<string, WrittenKey>();
  const note = (map: unknown, path: KeyPath, section: string) => {
    for (const [key, value] of isRecord(map) ? Object.entries(map) : [])
      keys.set(positionOf(document.locate([...path, key], 'key')), { section, key, value });
  };
  note(root, [], '');
  for (const [section, items] of Object.entries(root))
    if (Array.isArray(items)) items.forEach((item, index) => note(item, [section, index], section));
  return keys;
}

/** Gives the schema's findings, with an error in place of each warning of a key that cannot be ignored. */
export function refuseSlips(
  findings: Finding[],
  root: Record<string, unknown>,
  document: Located,
): Finding[] {
  let keys: Map<string, WrittenKey> | undefined;
  return findings.map((finding) => {
    if (finding.rule !== 'unknown-key') return finding;
    const written = (keys ??= keysByPosition(root, document)).get(positionOf(finding));
    const [problem = '', advice = ''] = finding.message.split(', and is ignored. ');
    const fix = written && fixFor(written, advice);
    return fix ? { ...finding, rule: 'schema', severity: 'error', message: `${problem}. ${fix}` } : finding;
  });
}
