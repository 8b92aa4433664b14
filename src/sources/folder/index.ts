import { lstatSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { digest } from '../../support/data.ts';
import { UsageError, codeOf, messageOf } from '../../support/errors.ts';
import {
  Unreadable,
  encodePath,
  type History,
  type Links,
  type Enumeration,
  type Repository,
  type Search,
  type Sighting,
  type Source,
} from '../source.ts';
import type { TreeEntry } from '../tree.ts';
import { FolderTree } from './tree.ts';

/** The one account of a source that has none. */
const LOCAL = { id: 1, login: 'local' };

const folderName = (repository: string) => repository.slice(LOCAL.login.length + 1);

const isFolder = (path: string) => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** Treats each folder inside one folder as a repository with the topic. */
export class FolderSource implements Source {
  readonly kind = 'folder';
  readonly hosted = false;
  readonly links: Links;

  private constructor(
    private readonly root: string,
    private readonly names: string[],
    baseUrl: string,
    private readonly topics: string[],
  ) {
    const repository = (name: string) => `${baseUrl.replace(/\/+$/, '')}/${encodePath(folderName(name))}`;
    this.links = {
      repository,
      file: (name, _commit, path) => `${repository(name)}/${encodePath(path)}`,
      folder: (name) => join(root, folderName(name)),
    };
  }

  /**
   * A folder that `isRepository` accepts stands for itself, rather than for the folders in it. `written` are
   * the run's own output folders, which are no apps.
   */
  static async at(
    folder: string,
    options: {
      baseUrl?: string;
      topics: string[];
      written: string[];
      isRepository: (root: TreeEntry[]) => boolean;
    },
  ): Promise<FolderSource> {
    const path = resolve(folder);
    if (!isFolder(path))
      throw new UsageError(`${folder} is not a folder. Give --from one that holds a folder per app.`);
    const alone = options.isRepository((await new FolderTree(path).list('')) ?? []);
    const root = alone ? dirname(path) : path;
    const names = alone
      ? [basename(path)]
      : readdirSync(root).filter(
          (name) =>
            !name.startsWith('.') && name !== 'node_modules' && !options.written.includes(join(root, name)),
        );
    return new FolderSource(root, names.sort(), options.baseUrl ?? pathToFileURL(root).href, options.topics);
  }

  enumerate(_search: Search, onProgress: (found: number) => void): Promise<Enumeration> {
    const listing: Enumeration = { repositories: [], withheld: 0, complete: true };
    for (const name of this.names) {
      const sighting = this.#sight(name);
      if (sighting.kind === 'found') onProgress(listing.repositories.push(sighting.repository));
      if (sighting.kind === 'unreadable') listing.withheld += 1;
    }
    return Promise.resolve(listing);
  }

  lookUp(nodeId: string): Promise<Sighting> {
    return Promise.resolve(this.#sight(nodeId));
  }

  findRepository(name: string): Promise<Sighting> {
    return this.lookUp(name.startsWith(`${LOCAL.login}/`) ? folderName(name) : '');
  }

  findAccount(login: string) {
    return Promise.resolve(login === LOCAL.login ? LOCAL : ('gone' as const));
  }

  open({ nodeId, head }: Repository): History {
    const tree = new FolderTree(join(this.root, nodeId));
    return {
      tag: () => Promise.resolve(undefined),
      tagNames: () => Promise.resolve([]),
      ref: (name) => Promise.resolve(name === undefined ? head : undefined),
      close: () => Promise.resolve(),
      has: (commit) => Promise.resolve(commit === head?.oid),
      tree: () => tree,
    };
  }

  lookAtRefs() {
    return Promise.resolve(new Unreadable('a run that reads folders does not use the network'));
  }

  halted() {
    return undefined;
  }

  #sight(name: string): Sighting {
    const path = join(this.root, name);
    try {
      if (!this.names.includes(name) || !isFolder(path)) return { kind: 'gone' };
      const times = readdirSync(path).map((entry) => lstatSync(join(path, entry)).mtimeMs);
      const date = new Date(times.reduce((a, b) => Math.max(a, b), 0)).toISOString().slice(0, 10);
      const repository = {
        id: Number.parseInt(digest(name).slice(0, 12), 16),
        nodeId: name,
        name: `${LOCAL.login}/${name}`,
        owner: LOCAL,
        createdAt: '',
        pushedAt: '',
        head: { oid: new FolderTree(path).oidOf(''), date },
        topics: this.topics,
        archived: false,
      };
      return { kind: 'found', repository };
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      return { kind: 'unreadable', fault: new Unreadable(messageOf(error)) };
    }
  }
}
