// Git's object format, in memory, so that every id the fake hands out is the one git would compute.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';

export const MODES = { file: 0o100644, folder: 0o40000, symlink: 0o120000, submodule: 0o160000 };

const header = ({ type, bytes }) => Buffer.from(`${type} ${bytes.length}\0`);
const signature = (date) => `Author <author@example.com> ${Date.parse(date) / 1000} +0000`;

// Git sorts a folder as if its name ended in a slash.
const sortKey = ({ name, mode }) => Buffer.from(mode === MODES.folder ? `${name}/` : name);

export class Objects {
  #byOid = new Map();

  get(oid) {
    return this.#byOid.get(oid);
  }

  #add(object) {
    object.oid = createHash('sha1').update(header(object)).update(object.bytes).digest('hex');
    this.#byOid.set(object.oid, object);
    return object;
  }

  /** A file's mode and id, from text, bytes, `{ symlink: target }` or `{ submodule: commit }`. */
  leaf(content) {
    if (content.submodule) return { mode: MODES.submodule, oid: content.submodule };
    const { oid } = this.#add({ type: 'blob', bytes: Buffer.from(content.symlink ?? content) });
    return { mode: content.symlink ? MODES.symlink : MODES.file, oid };
  }

  /** Nests `[path, leaf]` pairs into trees, and returns the root. */
  tree(leaves) {
    const entries = [];
    const folders = new Map();
    for (const [path, leaf] of leaves) {
      const [name, ...rest] = path.split('/');
      if (rest.length === 0) entries.push({ name, ...leaf });
      else if (folders.has(name)) folders.get(name).push([rest.join('/'), leaf]);
      else folders.set(name, [[rest.join('/'), leaf]]);
    }
    for (const [name, below] of folders)
      entries.push({ name, mode: MODES.folder, oid: this.tree(below).oid });
    entries.sort((a, b) => Buffer.compare(sortKey(a), sortKey(b)));
    const parts = entries.flatMap(({ name, mode, oid }) => [
      Buffer.from(`${mode.toString(8)} ${name}\0`),
      Buffer.from(oid, 'hex'),
    ]);
    return this.#add({ type: 'tree', entries, bytes: Buffer.concat(parts) });
  }

  commit({ tree, parent, date }) {
    const lines = [`tree ${tree}`, ...(parent ? [`parent ${parent}`] : [])];
    lines.push(`author ${signature(date)}`, `committer ${signature(date)}`, '', 'Update', '');
    return this.#add({ type: 'commit', tree, parent, date, bytes: Buffer.from(lines.join('\n')) });
  }

  tag({ name, target, date }) {
    const lines = [`object ${target}`, `type ${this.get(target).type}`, `tag ${name}`];
    lines.push(`tagger ${signature(date)}`, '', 'Release', '');
    return this.#add({ type: 'tag', name, target, bytes: Buffer.from(lines.join('\n')) });
  }

  /** Follows annotated tags to what they name. */
  peel(oid) {
    const object = this.get(oid);
    return object?.type === 'tag' ? this.peel(object.target) : object;
  }

  /** The blob or tree at `path` in a commit or tree. A submodule's commit is not here, so it gives nothing. */
  at(oid, path) {
    let object = this.peel(oid);
    if (object?.type === 'commit') object = this.get(object.tree);
    for (const name of path === '' ? [] : path.replace(/\/$/, '').split('/')) {
      object = this.get(object?.entries?.find((entry) => entry.name === name)?.oid);
    }
    return object;
  }

  /** Forgets whatever `roots` do not lead to. */
  collectGarbage(roots) {
    const kept = new Set(roots);
    for (const oid of kept) {
      const { tree, parent, target, entries = [] } = this.get(oid) ?? {};
      for (const next of [tree, parent, target, ...entries.map((entry) => entry.oid)]) kept.add(next);
    }
    for (const oid of this.#byOid.keys()) if (!kept.has(oid)) this.#byOid.delete(oid);
  }

  writeLoose(gitFolder) {
    for (const [oid, object] of this.#byOid) {
      const folder = join(gitFolder, 'objects', oid.slice(0, 2));
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, oid.slice(2)), deflateSync(Buffer.concat([header(object), object.bytes])));
    }
  }
}
