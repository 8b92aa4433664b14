// A registry's marketplace files over many runs, with no disk.
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import { MARKETPLACE, SETTINGS, json, stockOf } from './plugins.js';

export class Market {
  first = true;
  holders = new Map();
  memory = new Map();

  /** `files` map a path to text, bytes, or a value to write as JSON. */
  constructor(files = {}) {
    const bytesOf = (file) =>
      Buffer.from(typeof file === 'string' || Buffer.isBuffer(file) ? file : json(file));
    this.found = new Map(Object.entries(files).map(([path, file]) => [path, bytesOf(file)]));
  }

  /** Publishes, and keeps what the lock and the repository would. */
  run(listings = [], { recalls = [], blocks = [], ...settings } = {}) {
    const { found, first, holders, memory } = this;
    const marketplace = { ...SETTINGS, ...settings };
    const result = agentPlugins.publish(
      stockOf(listings, { recalls, blocks, marketplace, found, first, holders, memory }),
    );
    for (const [path, text] of result.files) {
      if (text === null) found.delete(path);
      else found.set(path, Buffer.from(text));
    }
    Object.assign(this, {
      first: false,
      holders: result.holders,
      memory: new Map(JSON.parse(JSON.stringify([...result.memory]))),
      additions: result.additions,
      warnings: result.warnings,
    });
    return this;
  }

  text = (path = MARKETPLACE) => this.found.get(path)?.toString();
  document = (path) => JSON.parse(this.text(path));
  entries = (path) => this.document(path).plugins ?? this.document(path);
  entry = (name, path) => this.entries(path).find((entry) => entry?.name === name);
  names = (path) => this.entries(path).map((entry) => entry.name ?? entry.extensionName);
  ids = () => this.entries().flatMap(({ metadata }) => metadata?.id ?? []);
  rules = (id) => this.additions.get(id).findings.map(({ rule }) => rule);

  /** All that a commit would hold. */
  state = () => ({ files: [...this.found].map(([path, bytes]) => [path, `${bytes}`]), memory: this.memory });

  /** An operator's edit. `change` alters the parsed file in place. */
  edit(change, path = MARKETPLACE) {
    const document = this.document(path);
    change(document);
    this.found.set(path, Buffer.from(json(document)));
    return this;
  }

  remove(name, path) {
    return this.edit((file) => (file.plugins = file.plugins.filter((entry) => entry.name !== name)), path);
  }
}
