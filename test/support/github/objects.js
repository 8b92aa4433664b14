// Git's object format, in memory, so that every id the fake hands out is the one git would compute.
import { createHash } from 'node:crypto';
import { crc32, deflateSync } from 'node:zlib';

export const MODES = {
  file: 0o100644,
  executable: 0o100755,
  folder: 0o40000,
  symlink: 0o120000,
  submodule: 0o160000,
};

const header = ({ type, bytes }) => Buffer.from(`${type} ${bytes.length}\0`);
const signature = (date) => `Author <author@example.com> ${Date.parse(date) / 1000} +0000`;

// Git sorts a folder as if its name ended in a slash.
const sortKey = ({ name, mode }) => Buffer.from(mode === MODES.folder ? `${name}/` : name);

const PACK_TYPES = { commit: 1, tree: 2, blob: 3, tag: 4 };
const INDEX_MARK = 0xff744f63;

function words(numbers) {
  const bytes = Buffer.alloc(numbers.length * 4);
  for (const [i, number] of numbers.entries()) bytes.writeUInt32BE(number, i * 4);
  return bytes;
}

function packEntry({ type, bytes }) {
  const head = [(PACK_TYPES[type] << 4) | (bytes.length & 15)];
  for (let rest = bytes.length >> 4; rest > 0; rest >>= 7) {
    head[head.length - 1] |= 128;
    head.push(rest & 127);
  }
  return Buffer.concat([Buffer.from(head), deflateSync(bytes, { level: 1 })]);
}

export class Objects {
  #byOid = new Map();

  /** `format` is `sha1` or `sha256`. */
  constructor(format = 'sha1') {
    this.format = format;
  }

  get(oid) {
    return this.#byOid.get(oid);
  }

  #add(object) {
    object.oid = createHash(this.format).update(header(object)).update(object.bytes).digest('hex');
    this.#byOid.set(object.oid, object);
    return object;
  }

  /** A file's mode and id, from text, bytes, `{ executable: text }`, `{ symlink: target }` or `{ submodule: commit }`. */
  leaf(content) {
    if (content.submodule) return { mode: MODES.submodule, oid: content.submodule };
    const { oid } = this.#add({
      type: 'blob',
      bytes: Buffer.from(content.symlink ?? content.executable ?? content),
    });
    if (content.executable) return { mode: MODES.executable, oid };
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
    return this.folder(entries);
  }

  /** One tree, of any `{ name, mode, oid }`, even those that git would not write. */
  folder(entries) {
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

  /** Every object, as the two files of a pack. A file for each object would cost several times as much. */
  pack() {
    const hash = (bytes) => createHash(this.format).update(bytes).digest();
    const oids = [...this.#byOid.keys()].sort();
    const packed = oids.map((oid) => packEntry(this.get(oid)));
    const body = Buffer.concat([Buffer.from('PACK'), words([2, oids.length]), ...packed]);
    const checksum = hash(body);

    const upTo = Array(256).fill(0);
    for (const oid of oids) upTo[Number.parseInt(oid.slice(0, 2), 16)] += 1;
    for (let byte = 1; byte < 256; byte++) upTo[byte] += upTo[byte - 1];
    let end = 12;
    const index = Buffer.concat([
      words([INDEX_MARK, 2, ...upTo]),
      Buffer.from(oids.join(''), 'hex'),
      words(packed.map((bytes) => crc32(bytes))),
      words(packed.map(({ length }) => (end += length) - length)),
      checksum,
    ]);
    return { pack: Buffer.concat([body, checksum]), idx: Buffer.concat([index, hash(index)]) };
  }
}
