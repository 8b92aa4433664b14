// What a client loads from a marketplace. Installs are slow, so each result is kept for the next run.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { PACKAGES, hostFiles, newUser } from '../../test/clients/clients.js';
import { loadedFrom } from '../../test/clients/loaded.js';

const CLAUDE_FILE = '.claude-plugin/marketplace.json';
const MARKETPLACES = [
  CLAUDE_FILE,
  '.agents/plugins/marketplace.json',
  '.cursor-plugin/marketplace.json',
  '.github/plugin/marketplace.json',
];
const CLAUDE_MANIFEST = '.claude-plugin/plugin.json';
const MANIFESTS = {
  'claude-code': [CLAUDE_MANIFEST],
  codex: ['.codex-plugin/plugin.json', CLAUDE_MANIFEST, 'plugin.json'],
  copilot: ['plugin.json', '.github/plugin/plugin.json', CLAUDE_MANIFEST],
};

const readJson = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);

export class Trials {
  constructor(repository, tool, out) {
    Object.assign(this, { repository, tool, out });
    mkdirSync(join(out, 'loaded'), { recursive: true });
  }

  /** A repository with a manifest and no marketplace is offered as its users would: by a plain entry. */
  async theirs() {
    const { folder, url } = this.repository;
    const has = (name) => existsSync(join(folder, name));
    const manifest = MANIFESTS[this.tool].find(has);
    if (!manifest && !MARKETPLACES.some(has)) return { plugins: {} };
    const path = this.#pathOf('theirs');
    if (existsSync(path)) return readJson(path);
    let files;
    if (!MARKETPLACES.some(has)) {
      const name = /"name":\s*"([^"]*)"/.exec(readFileSync(join(folder, manifest), 'utf8'))?.[1];
      const plugins = [{ name, source: { source: 'url', url: `${url}.git` } }];
      files = { [CLAUDE_FILE]: JSON.stringify({ name: 'plain', owner: { name: 'Author' }, plugins }) };
    }
    const result = await this.#load(files);
    writeFileSync(path, JSON.stringify(result));
    return result;
  }

  /** Only entries that have changed are installed again. */
  async ours({ path, text }) {
    const entries = JSON.parse(text).plugins;
    const changed = entries.filter((entry) => !existsSync(this.#pathOf(entry)));
    if (changed.length > 0) {
      const { error, plugins } = await this.#load(
        { [path]: text },
        changed.map(({ name }) => name),
      );
      if (error) return { error, plugins };
      const absent = { error: 'The client does not offer it.', components: [] };
      for (const entry of changed)
        writeFileSync(this.#pathOf(entry), JSON.stringify(plugins[entry.name] ?? absent));
    }
    return {
      plugins: Object.fromEntries(entries.map((entry) => [entry.name, readJson(this.#pathOf(entry))])),
    };
  }

  #pathOf(subject) {
    const key = JSON.stringify([PACKAGES, this.repository.name, this.repository.commit, this.tool, subject]);
    return join(this.out, 'loaded', `${createHash('sha256').update(key).digest('hex')}.json`);
  }

  /** From a marketplace made of `files`, or else from the repository itself. */
  async #load(files, names) {
    const { name, bare, url } = this.repository;
    const home = mkdtempSync(join(this.out, 'home-'));
    try {
      const github = join(home, 'github');
      mkdirSync(dirname(join(github, name)), { recursive: true });
      for (const end of ['', '.git']) symlinkSync(bare, join(github, name + end));
      const address = files ? hostFiles(github, 'registry-operator/marketplace', files) : `${url}.git`;
      return await loadedFrom(newUser(home, github), this.tool, address, names);
    } finally {
      // A git that Codex started may still be writing. Only this form of rm lists the folder anew for each try.
      await rm(home, { recursive: true, force: true, maxRetries: 10 });
    }
  }
}
