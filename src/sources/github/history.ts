import { remember } from '../../support/data.ts';
import type { Commit, History } from '../source.ts';
import type { Tree } from '../tree.ts';
import { toCommit, type RefNode } from './fragments.ts';
import type { RepositoryObjects } from './objects.ts';
import { ApiTree, type SharedObjects } from './tree.ts';

const RECENT_TAGS = `refs(refPrefix: "refs/tags/", first: 30, orderBy: { field: TAG_COMMIT_DATE, direction: DESC }) {
  totalCount nodes { ...Tagged } }`;

/** One repository's refs and commits, through the API. */
export class GitHubHistory implements History {
  readonly #trees = new Map<string, Tree>();
  readonly #shared: SharedObjects;
  #recentTags: Promise<{ totalCount: number; nodes: (RefNode | null)[] | null } | undefined> | undefined;

  constructor(
    private readonly objects: RepositoryObjects,
    private readonly head: Commit | undefined,
  ) {
    this.#shared = { objects, known: new Map() };
  }

  async tag(name: string): Promise<Commit | undefined> {
    const { refs, all } = await this.#tags();
    const ref = refs.find((candidate) => candidate.name === name);
    return ref || all ? toCommit(ref?.target) : this.#commitOf(`refs/tags/${name}`);
  }

  async tagNames(): Promise<string[]> {
    return (await this.#tags()).refs.map(({ name }) => name);
  }

  async ref(name?: string): Promise<Commit | undefined> {
    if (name === undefined) return this.head;
    return (await this.#commitOf(`refs/heads/${name}`)) ?? this.tag(name);
  }

  async has(commit: string): Promise<boolean> {
    if (commit === this.head?.oid) return true;
    if ((await this.#tags()).refs.some(({ target }) => toCommit(target)?.oid === commit)) return true;
    return (await this.objects.object(commit, 'oid')) !== undefined;
  }

  tree(commit: string): Tree {
    // Tags are wanted after the head's files, and asking with those spares a round. A fault shows then.
    if (commit === this.head?.oid) this.#tags().catch(() => undefined);
    return remember(this.#trees, commit, () => new ApiTree(this.#shared, commit, this.#trees.size === 0));
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  async #tags(): Promise<{ refs: RefNode[]; all: boolean }> {
    const recent = await (this.#recentTags ??= this.objects.ask(() => RECENT_TAGS));
    const refs = recent?.nodes?.filter((ref) => ref !== null) ?? [];
    return { refs, all: refs.length === recent?.totalCount };
  }

  async #commitOf(fullName: string): Promise<Commit | undefined> {
    const ref = await this.objects.ask<RefNode>(
      (bind) => `ref(qualifiedName: ${bind(fullName)}) { ...Tagged }`,
    );
    return toCommit(ref?.target);
  }
}
