// An item under `sources` in the verified list.
import { posix } from 'node:path';
import type { Finding, Place } from '../findings/finding.ts';
import { commonFinding } from '../findings/rules.ts';

export interface NamedSource {
  /** In lower case: `owner/name` on GitHub, or the host and path of `url`. */
  repo: string;
  url?: string;
  /** Present exactly when `url` is. */
  namespace?: string;
  /** A template of the host's raw addresses, where it is given or known. */
  raw?: string;
  /** Empty for the root. */
  path?: string;
  name?: string;
  ref?: string;
  at(key?: string): Place;
}

export type SourceFields = Partial<Record<Exclude<keyof NamedSource, 'at'>, string | null>>;

/** When this changes, the source has been edited. */
export const sourceKey = ({ repo, url, namespace, raw, path, name, ref }: NamedSource): string =>
  JSON.stringify([url ?? repo, namespace, raw, path, name, ref]);

export const webAddressOf = (url: string): string => url.replace(/(\.git)?\/*$/, '');

function knownRaw(url: string): string | undefined {
  const { hostname } = new URL(url);
  if (/(^|[.-])gitlab[.-]/.test(hostname)) return `${webAddressOf(url)}/-/raw/{commit}/{path}`;
  if (/(^|[.-])(forgejo|gitea|codeberg)[.-]/.test(hostname))
    return `${webAddressOf(url)}/raw/commit/{commit}/{path}`;
  return hostname === 'github.com'
    ? `${webAddressOf(url).replace('github.com', 'raw.githubusercontent.com')}/{commit}/{path}`
    : undefined;
}

/** With no credentials, query or fragment, since it is published. */
const isPlainHttps = (url: string) =>
  /^https:\/\/[\w.-]+(:\d+)?(\/[\w.~%+-]+)+\/?$/.test(url) && URL.canParse(url);

/** As GitLab, GitHub and Forgejo show a folder or file. */
const WEB_PAGE = /\/-\/|^https:\/\/github\.com(\/[^/]+){3}|^https:\/(\/[^/]+){3}\/src\/(branch|tag|commit)\//;

const isRawTemplate = (raw: string) =>
  /^https:\/\/[\w.-]+(:\d+)?\/\S+$/.test(raw) && raw.includes('{commit}') && raw.endsWith('/{path}');

const isRefName = (ref: string) =>
  !/[\p{C}\s~^:?*[\\]|\.\.|@\{|\/\/|^[-/.]|[/.]$|^$|^[\da-f]{40}$/u.test(ref);

const isInside = (path: string) => !/^\/|[\\:\p{C}]/u.test(path) && !path.split('/').includes('..');

export function readSource(fields: SourceFields, at: NamedSource['at']): NamedSource | Finding {
  const { repo, url, namespace, raw, path, name, ref } = Object.fromEntries(
    Object.entries(fields).map(([key, value]) => [key, typeof value === 'string' ? value.trim() : undefined]),
  );
  const refuse = (key: string | undefined, problem: string, fix: string) =>
    commonFinding('schema', at(key), problem, fix);

  if (path !== undefined && !isInside(path))
    return refuse(
      'path',
      '"path" is not a folder inside the repository.',
      'Write it as in tools/notes, with no "..", "\\" or leading "/".',
    );
  if (ref !== undefined && !isRefName(ref))
    return refuse(
      'ref',
      '"ref" is not the name of a branch or tag.',
      'To stay at one commit, give the app an entry with a "version" instead.',
    );
  const scope = {
    path: path && posix.normalize(path).replace(/^\.\/?$|\/$/, ''),
    name,
    ref: ref?.replace(/^refs\/(heads|tags)\//, ''),
    at,
  };

  if (url === undefined) {
    if (repo === undefined)
      return refuse(
        undefined,
        'A source names no repository.',
        'Give it a "repo" as owner/name, or a "url" on another host.',
      );
    if (!/^[\w-]+\/(?!\.+$)[\w.-]+$/.test(repo))
      return refuse(
        'repo',
        '"repo" is not a repository on GitHub.',
        'Write owner/name alone. A folder goes under "path", and another host needs a "url".',
      );
    if (namespace !== undefined)
      return refuse(
        'namespace',
        '"namespace" is only for a source with a "url".',
        'Remove it, or grant it to the owner under "namespaces".',
      );
    if (raw !== undefined) return refuse('raw', '"raw" is only for a source with a "url".', 'Remove it.');
    return { repo: repo.toLowerCase().replace(/\.git$/, ''), ...scope };
  }
  if (repo !== undefined)
    return refuse(undefined, 'A source has both a "repo" and a "url".', 'Keep one of them.');
  if (!isPlainHttps(url))
    return refuse(
      'url',
      '"url" is not a plain https address.',
      'Write it as in https://gitlab.example.com/team/ledger.git, with no user name or token.',
    );
  if (WEB_PAGE.test(url))
    return refuse(
      'url',
      '"url" is a page inside a repository.',
      'Give the address that git clones, with the folder under "path" and the branch under "ref".',
    );
  if (namespace === undefined)
    return refuse(
      undefined,
      'A source with a "url" has no "namespace".',
      'Add the one that its apps are listed under.',
    );
  if (raw !== undefined && !isRawTemplate(raw))
    return refuse(
      'raw',
      '"raw" is not a template of https addresses.',
      'Put {commit} in it, and end it with /{path}.',
    );
  return {
    repo: webAddressOf(url).slice('https://'.length).toLowerCase(),
    url,
    namespace: namespace.toLowerCase(),
    raw: raw ?? knownRaw(url),
    ...scope,
  };
}

/** One address is one repository, with one namespace and one way to reach it. */
export function conflictsAmong(sources: NamedSource[]): Finding[] {
  const firsts = new Map(sources.toReversed().map((source) => [source.repo, source]));
  return sources.flatMap((source) => {
    const first = firsts.get(source.repo) ?? source;
    const key = (['namespace', 'raw'] as const).find((name) => first[name] !== source[name]);
    if (!key) return [];
    const problem = `The source on line ${first.at().line} gives this repository another "${key}".`;
    return commonFinding('schema', source.at(key), problem, 'Give both the same.');
  });
}

/** Whether a source could lead to an app. `folder` is the `path` of the source that last did. */
export const selects = (
  source: Pick<NamedSource, 'path' | 'name'>,
  app: { name: string; folder?: string },
): boolean =>
  (source.name ?? app.name).toLowerCase() === app.name.toLowerCase() &&
  (source.path === undefined || source.path === app.folder);
