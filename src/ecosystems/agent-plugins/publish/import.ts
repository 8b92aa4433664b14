// The sources that would take a marketplace's hand-kept entries over.
import { readSource, type NamedSource } from '../../../registry/named-source.ts';
import { isRecord } from '../../../support/data.ts';
import { topOf } from '../../../findings/finding.ts';
import type { Stock } from '../../publication.ts';
import { isPluginName, sameName } from '../names.ts';
import { TOOLS } from '../tools/index.ts';
import { foundCatalog, readFiles } from './found.ts';
import type { JsonObject } from './marketplace-file.ts';
import { nameOf, originOf, repositoryAt, sourceKeyOf, type Origin } from './origin.ts';

/** As it is written in the verified list. */
export type NewSource = Pick<NamedSource, 'url' | 'namespace' | 'ref'> & {
  repo?: string;
  name: string;
  path: string;
};

export interface Imported {
  sources: NewSource[];
  /** The names of those among `sources` that were pinned to a commit. */
  pinned: string[];
  left: { name: string; file: string; why: string }[];
}

/** `server` is the address of the GitHub that the registry is on, and `sources` are those that it has already. */
export function importEntries(
  stock: Pick<Stock, 'found' | 'holders' | 'memory' | 'marketplace'>,
  sources: NamedSource[],
  server: string,
): Imported {
  const files = readFiles(stock.found);
  const known = [...sources];
  const home = repositoryAt(stock.marketplace.home.url ?? '');
  const imported: Imported = { sources: [], pinned: [], left: [] };
  const seen = new Set<string>();

  /** Gives the reason if the entry is left. */
  function take(name: string, entry: JsonObject, origin: Origin | undefined): string | undefined {
    if (!origin) return whyNotGit(entry);
    if (origin.repository === home) return 'It is in this repository.';
    if (!isPluginName(name)) return 'Its name has other characters than letters, digits, ".", "_" and "-".';
    const fields = sourceFor(name, origin, new URL(server).hostname);
    const source = readSource(fields, () => topOf(''));
    if ('rule' in source) return `It makes no valid source: ${source.message}`;
    const siblings = known.filter(({ repo }) => repo === source.repo);
    if (siblings.some((other) => covers(other, source)))
      return 'The verified list has a source for it already.';
    if (siblings.some(({ ref }) => ref !== source.ref))
      return 'Its repository is a source at another branch or tag, and a registry reads one of each repository.';
    known.push(source);
    imported.sources.push(fields);
    if (origin.sha) imported.pinned.push(name);
    return undefined;
  }

  for (const tool of TOOLS) {
    for (const { value, byHand } of foundCatalog(tool, files, { ...stock, listings: [] }).entries) {
      const name = nameOf(value);
      if (!byHand || name === undefined || !isRecord(value)) continue;
      const origin = originOf(value);
      // The same entry is often in several tools' files.
      const key = JSON.stringify([name, origin?.repository]);
      if (seen.has(key)) continue;
      seen.add(key);
      const why = take(name, value, origin);
      if (why) imported.left.push({ name, file: tool.catalog.file, why });
    }
  }
  return imported;
}

function whyNotGit(entry: JsonObject): string {
  const source = entry[sourceKeyOf(entry)];
  const kind = isRecord(source) ? source.source : undefined;
  if (typeof source === 'string' || kind === 'local') return 'It is a folder of this repository.';
  return kind === 'npm' ? 'It is an npm package.' : 'Its source is not a git repository.';
}

const covers = (source: NamedSource, wanted: NamedSource) =>
  source.name === undefined
    ? (source.path ?? wanted.path) === wanted.path
    : sameName(source.name, wanted.name ?? '') && source.ref === wanted.ref;

function sourceFor(name: string, origin: Origin, githubHost: string): NewSource {
  const [host, ...segments] = origin.repository.split('/');
  // A commit is what the source is there to move, so it is no ref.
  const ref = /^[\da-f]{40}$/.test(origin.ref ?? '') ? undefined : origin.ref;
  const scope = { name, path: origin.path || '.', ...(ref && { ref }) };
  if (host === githubHost) return { repo: segments.join('/'), ...scope };
  const namespace = (segments.at(-2) ?? host ?? '').replace(/[^a-z\d]+/g, '-').replace(/^-|-$/g, '');
  return { url: origin.url ?? `https://${origin.repository}.git`, namespace, ...scope };
}
