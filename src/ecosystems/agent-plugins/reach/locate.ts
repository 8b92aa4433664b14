// From a path as a script writes it to the files that it may lead to. In doubt, it takes too many.
import { posix } from 'node:path';
import { splitPath } from '../../../sources/tree.ts';
import { unique } from '../../../support/data.ts';
import { join } from '../read/paths.ts';
import type { FolderItem, PluginFolder } from './folder.ts';
import { endingOf, isTest, languageOfEnding, mayBeProgram } from './languages.ts';
import { REACH_LIMITS } from './limits.ts';
import type { FileUse, ScriptLanguage } from './scripts/facts.ts';
import { ROOT, SELF, UNKNOWN } from './scripts/values.ts';

const NODE_ENDINGS = ['.js', '.ts', '.mjs', '.cjs', '.tsx', '.jsx', '/index.js', '/index.ts'];
const PYTHON_ENDINGS = ['.py', '/__init__.py'];
const MAX_SEGMENTS = 12;

export interface Whereabouts {
  /** The file that writes the path. */
  self: string;
  /** Folders that it, or what led to it, names. It may work in one, or import from one. */
  roots: string[];
}

/** The folder of a path and those above it, the nearest first. */
export function foldersAbove(path: string): string[] {
  const [folder] = splitPath(path);
  return folder ? [folder, ...foldersAbove(folder)] : [''];
}

function spellings(path: string, { how, language }: FileUse): string[] {
  if (language === 'python' && how === 'imported') return PYTHON_ENDINGS.map((ending) => path + ending);
  if (language === 'python') return [path, `${path}/__main__.py`];
  if (language !== 'javascript' && language !== 'typescript') return [path];
  return [path, path.replace(/\.([cm]?)js$/, '.$1ts'), ...NODE_ENDINGS.map((ending) => path + ending)];
}

/** Whether a name fits a pattern in which each unknown stands for any text. */
function fits(name: string, pattern: string): boolean {
  const [first = '', ...rest] = pattern.split(UNKNOWN);
  const last = rest.pop() ?? '';
  let at = first.length;
  for (const part of rest) {
    if ((at = name.indexOf(part, at)) < 0) return false;
    at += part.length;
  }
  return name.startsWith(first) && name.slice(at).endsWith(last);
}

const family = (language?: ScriptLanguage) => (language === 'typescript' ? 'javascript' : language);

/** An interpreter that is given an unknown name is not meant for a licence, or a script in another language. */
function suits({ path, kind, entry }: FolderItem, { language }: FileUse): boolean {
  const own = languageOfEnding(path);
  if (own) return mayBeProgram(path) && (!language || family(own) === family(language));
  return mayBeProgram(path) && (kind !== 'file' || entry.executable === true || /[a-z]/.test(entry.name));
}

export class Locator {
  #lookups = 0;

  constructor(private readonly folder: PluginFolder) {}

  /** Once it is, nothing more is found. */
  get exhausted(): boolean {
    return this.#lookups > REACH_LIMITS.lookups || !this.folder.effort.hasLookups;
  }

  #spend(lookups: number): void {
    this.#lookups += lookups;
    this.folder.effort.lookUp(lookups);
  }

  #find(path: string): FolderItem | undefined {
    if (this.exhausted) return undefined;
    this.#spend(1);
    return this.folder.find(posix.normalize(path));
  }

  /** A folder only if no spelling is a file. */
  #at(path: string, use: FileUse): FolderItem | undefined {
    let folder: FolderItem | undefined;
    for (const spelling of spellings(path, use)) {
      const item = this.#find(spelling);
      if (item && item.kind !== 'folder') return item;
      folder ??= item;
    }
    return folder;
  }

  locate(use: FileUse, { self, roots }: Whereabouts): FolderItem[] {
    const [mark, rest] = [use.path.charAt(0), use.path.slice(1)];
    if (mark === ROOT || mark === SELF) {
      const path = posix.normalize((mark === SELF ? self : '.') + rest);
      if (path.includes(UNKNOWN)) return use.how === 'named' ? [] : this.#matches(path, use);
      return [this.#at(path, use) ?? []].flat();
    }
    // Where a path starts is not known, so its end is tried from each place that it may have started at.
    const tail = use.path.slice(use.path.lastIndexOf(UNKNOWN) + 1);
    const isRelative = tail === use.path && !/^[/~]/.test(tail);
    const names = tail
      .split('/')
      .slice(isRelative ? 0 : 1)
      .slice(-MAX_SEGMENTS);
    const above = foldersAbove(self);
    for (let start = 0; start < (isRelative ? 1 : names.length); start++) {
      const path = names.slice(start).join('/');
      const isBareName = use.how === 'named' && !path.includes('/');
      const bases = isBareName ? above.slice(0, 1) : unique([...above.slice(0, 1), ...roots, ...above]);
      for (const base of path ? bases : []) {
        const item = this.#at(join(base, path), use);
        if (item) return [item];
      }
    }
    return [];
  }

  /** The programs that a path with unknown parts may be, as when a hook's runner takes a name. */
  #matches(pattern: string, use: FileUse): FolderItem[] {
    let paths = [''];
    for (const part of pattern.split('/').slice(0, MAX_SEGMENTS)) {
      paths = paths.flatMap((path) => {
        if (!part.includes(UNKNOWN)) return join(path, part);
        const item = this.#find(path);
        if (item?.kind !== 'folder') return item?.kind === 'closed' ? path : [];
        const names = this.folder.children.get(item.path) ?? [];
        this.#spend(names.length);
        return names.filter((name) => fits(name, part)).map((name) => join(item.path, name));
      });
    }
    const items = paths.flatMap((path) => this.#at(path, use) ?? []);
    return items.filter((item) => suits(item, use) && !isTest(item.path));
  }

  /** What a package manager runs when it is given a folder. A Python project may start at any of its modules. */
  projectAt(path: string): FolderItem[] {
    const [npm, python] = ['package.json', 'pyproject.toml'].map((name) => this.#find(join(path, name)));
    this.#spend(python ? this.folder.entries.size : 0);
    const isModule = (file: string) =>
      file.startsWith(path && `${path}/`) && endingOf(file) === 'py' && !isTest(file);
    const modules = python ? [...this.folder.entries.keys()].filter(isModule) : [];
    return [npm, python, ...modules.map((file) => this.#find(file))].flatMap((item) => item ?? []);
  }
}
