import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Objects } from './objects.js';

/** As GitHub makes them: the MessagePack array `[0, id]`, behind a letter for the type. */
export function nodeIdOf(prefix, id) {
  const [marker, digits] = id < 2 ** 32 ? ['ce', 8] : ['cf', 16];
  return `${prefix}_${Buffer.from(`9200${marker}${id.toString(16).padStart(digits, '0')}`, 'hex').toString('base64url')}`;
}

/** A repository on the fake. Set its plain fields to change its settings. */
export class Repository {
  topics = [];
  private = false;
  /** With `private`: visible to the whole enterprise. */
  internal = false;
  /** With `private`: whether the token sees this one, whatever `github.seesPrivate` says. */
  granted;
  stars = 0;
  archived = false;
  fork = false;
  /** Any of `topic` (the listing's pages), `count` (its total) and `search`: indexes that have lost it. */
  missingFrom = [];
  /** Topics under which the indexes still show it, though it no longer has them. */
  staleTopics = [];

  /** The commit at the tip of `main`. Undefined while the repository is empty. */
  head;
  /** Tag name to object id. */
  tags = new Map();
  /** Name to commit, of the branches besides `main`. */
  branches = new Map();
  /** Settings of its git server, on top of GitHub's, such as `{ 'uploadpack.allowFilter': false }`. */
  gitConfig = {};
  #leaves = new Map();
  #now;

  constructor({ id, owner, name, now, objectFormat }) {
    Object.assign(this, { id, owner, name, nodeId: nodeIdOf('R', id) });
    this.objects = new Objects(objectFormat);
    this.#now = now;
    this.createdAt = this.pushedAt = now();
  }

  get fullName() {
    return `${this.owner.login}/${this.name}`;
  }

  /**
   * Commits changes and returns the commit. `files` maps a path to text, bytes, `{ executable: text }`,
   * `{ symlink: target }`, `{ submodule: commit }`, or null to delete.
   */
  push(files) {
    for (const [path, content] of Object.entries(files)) {
      if (content === null) this.#leaves.delete(path);
      else this.#leaves.set(path, this.objects.leaf(content));
    }
    return this.pushTree(this.objects.tree(this.#leaves).oid);
  }

  /** Commits a tree that was made with `objects`. */
  pushTree(tree) {
    this.pushedAt = this.#now();
    this.head = this.objects.commit({ tree, parent: this.head, date: this.pushedAt }).oid;
    return this.head;
  }

  /** Like `push`, but replaces the whole history. Commits that no tag or branch holds are lost. */
  forcePush(files = {}) {
    this.head = undefined;
    this.push(files);
    this.objects.collectGarbage(this.refs().values());
    return this.head;
  }

  /** Creates or moves a tag, and returns the id that its ref holds. */
  tag(name, { at = this.head, annotated = false } = {}) {
    this.pushedAt = this.#now();
    this.tags.set(name, annotated ? this.objects.tag({ name, target: at, date: this.pushedAt }).oid : at);
    return this.tags.get(name);
  }

  deleteTag(name) {
    this.pushedAt = this.#now();
    this.tags.delete(name);
  }

  /** Creates or moves a branch besides `main`. */
  branch(name, { at = this.head } = {}) {
    this.pushedAt = this.#now();
    this.branches.set(name, at);
    return at;
  }

  /** Full ref name to object id. */
  refs() {
    const tags = [...this.tags].map(([name, oid]) => [`refs/tags/${name}`, oid]);
    const branches = [...(this.head ? [['main', this.head]] : []), ...this.branches];
    return new Map([...branches.map(([name, oid]) => [`refs/heads/${name}`, oid]), ...tags]);
  }

  /** The full name of a ref, in git's order of precedence. */
  qualify(name) {
    const refs = this.refs();
    return [name, `refs/${name}`, `refs/tags/${name}`, `refs/heads/${name}`].find((ref) => refs.has(ref));
  }

  /** The object that `REVISION` or `REVISION:PATH` names. */
  resolve(expression) {
    const [revision, ...path] = expression.split(':');
    let oid = revision === 'HEAD' ? this.head : revision;
    if (!this.objects.get(oid)) oid = this.refs().get(this.qualify(revision));
    return path.length > 0 ? this.objects.at(oid, path.join(':')) : this.objects.get(oid);
  }

  /** Writes the repository as it is now to `folder`, as a bare repository that git can clone. */
  exportTo(folder) {
    rmSync(folder, { recursive: true, force: true });
    for (const name of ['objects/pack', 'refs']) mkdirSync(join(folder, name), { recursive: true });
    const { pack, idx } = this.objects.pack();
    const files = {
      HEAD: 'ref: refs/heads/main\n',
      config: `[core]\nrepositoryformatversion = 1\nbare = true\n[extensions]\nobjectformat = ${this.objects.format}\n[uploadpack]\nallowAnySHA1InWant = true\n`,
      'packed-refs': [...this.refs()].map(([ref, oid]) => `${oid} ${ref}\n`).join(''),
      'objects/pack/pack-all.pack': pack,
      'objects/pack/pack-all.idx': idx,
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    return folder;
  }
}
