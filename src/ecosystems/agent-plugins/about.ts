// What the author says of a plugin besides its description, fit to publish.
import type { About } from '../../registry/formats.ts';
import { splitPath } from '../../sources/tree.ts';
import { unique } from '../../support/data.ts';
import { mask } from '../../scan/credentials.ts';
import { plainLine } from './plain-line.ts';
import { valueAt } from './read/json.ts';
import type { Components } from './validate/contents.ts';
import type { Statement } from './validate/manifests.ts';

const MAX_TEXT_LENGTH = 80;
const MAX_ADDRESS_LENGTH = 300;
const MAX_KEYWORD_LENGTH = 40;
const MAX_KEYWORDS = 20;
const MAX_NAMES = 100;

const lineOf = (value: unknown, limit = MAX_TEXT_LENGTH): string | undefined =>
  (typeof value === 'string' && mask(plainLine(value), limit)) || undefined;

function webAddressOf(value: unknown): string | undefined {
  if (typeof value !== 'string' || !/^https?:\/\/[^\s\p{C}]+$/iu.test(value) || !URL.canParse(value))
    return undefined;
  const { username, password } = new URL(value);
  return !username && !password && lineOf(value, MAX_ADDRESS_LENGTH) === value ? value : undefined;
}

function nameOf({ kind, path, name }: Components['prose'][number]): string | undefined {
  const [folder, file] = splitPath(path);
  const byPath = kind === 'skill' ? splitPath(folder)[1] : file.replace(/(?:\.agent)?\.\w+$/, '');
  return (kind === 'command' ? undefined : lineOf(name)) ?? lineOf(byPath);
}

function componentsOf(prose: Components['prose']): About['components'] {
  const groups = (['skill', 'command', 'agent'] as const).flatMap((kind) => {
    const names = unique(prose.flatMap((item) => (item.kind === kind && nameOf(item)) || []));
    return names.length > 0 ? [[`${kind}s`, names.sort().slice(0, MAX_NAMES)] as const] : [];
  });
  return groups.length > 0 ? Object.fromEntries(groups) : undefined;
}

/**
 * The first statement to give a field decides it. Codex keeps some of them under `interface`.
 * `aliases` are what its author's entries call it, which users will search for.
 */
export function aboutOf(statements: Statement[], prose: Components['prose'], aliases: string[]): About {
  const valuesOf = (...keys: string[]) =>
    statements.flatMap(({ value }) => keys.map((key) => valueAt(value, key.split('.'))));
  const first = (...keys: string[]) =>
    valuesOf(...keys)
      .map((value) => lineOf(value))
      .find(Boolean);
  const keywords = [aliases, ...valuesOf('keywords', 'tags')]
    .flatMap((list) => (Array.isArray(list) ? (list as unknown[]).slice(0, MAX_KEYWORDS) : []))
    .flatMap((word) => lineOf(word, MAX_KEYWORD_LENGTH) ?? []);
  const about: About = {
    displayName: first('displayName', 'interface.displayName'),
    author: first('author', 'author.name', 'interface.developerName'),
    license: first('license'),
    homepage: valuesOf('homepage', 'interface.websiteURL').map(webAddressOf).find(Boolean),
    keywords: keywords.length > 0 ? unique(keywords).slice(0, MAX_KEYWORDS) : undefined,
    category: first('category', 'interface.category'),
    components: componentsOf(prose),
  };
  return Object.fromEntries(Object.entries(about).filter(([, value]) => value !== undefined));
}
