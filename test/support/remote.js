import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { writeFiles } from './folder.js';
import { git } from './git.js';

/** The registry's own repository: a real bare remote, with an operator's clone to read and edit it through. */
export class Remote {
  #clone;
  #pullRequests = 0;

  constructor(root, files) {
    this.folder = join(root, 'remote.git');
    this.url = pathToFileURL(this.folder).href;
    this.#clone = join(root, 'operator');
    git(root, 'init', '--quiet', '--template=', '--bare', '--initial-branch=main', this.folder);
    git(root, 'init', '--quiet', '--template=', '--initial-branch=main', this.#clone);
    this.#commit(files, 'Start a registry');
    git(this.#clone, 'push', '--quiet', this.folder, 'HEAD:refs/heads/main');
  }

  head() {
    return readFileSync(join(this.folder, 'refs/heads/main'), 'utf8').trim();
  }

  /** A work tree that holds the head of `main`. For reading only. */
  workTree() {
    const checkedOut = readFileSync(join(this.#clone, '.git/HEAD'), 'utf8').trim();
    if (checkedOut !== this.head()) {
      git(this.#clone, 'fetch', '--quiet', this.folder, 'main');
      git(this.#clone, 'checkout', '--quiet', '--detach', 'FETCH_HEAD');
    }
    return this.#clone;
  }

  /** A file's text on `main`, or undefined. */
  read(path) {
    try {
      return readFileSync(join(this.workTree(), path), 'utf8');
    } catch (error) {
      if (error.code !== 'ENOENT') throw error;
    }
  }

  yaml(path) {
    const text = this.read(path);
    return text === undefined ? undefined : parse(text);
  }

  /** Pushes an operator's commit to `main`. `files` are as for `writeFiles`. */
  commit(files) {
    this.workTree();
    const oid = this.#commit(files, 'Edit by hand');
    git(this.#clone, 'push', '--quiet', this.folder, 'HEAD:refs/heads/main');
    return oid;
  }

  /** Opens a pull request against `main`, and gives the ids of its base, its head and their merge. */
  pullRequest(files) {
    const base = this.head();
    this.workTree();
    const head = this.#commit(files, 'Propose a change');
    const merge = git(
      this.#clone,
      'commit-tree',
      '-p',
      base,
      '-p',
      head,
      '-m',
      'Merge',
      'HEAD^{tree}',
    ).trim();
    const number = ++this.#pullRequests;
    const refs = [`${head}:refs/pull/${number}/head`, `${merge}:refs/pull/${number}/merge`];
    git(this.#clone, 'push', '--quiet', this.folder, ...refs);
    return { number, base, head, merge };
  }

  /** Installs a shell script as one of the remote's hooks. With no script, removes it. */
  hook(name, script) {
    const file = join(this.folder, 'hooks', name);
    mkdirSync(join(this.folder, 'hooks'), { recursive: true });
    if (script) writeFileSync(file, `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    else rmSync(file);
  }

  git(...args) {
    return git(this.folder, ...args).trim();
  }

  #commit(files, message) {
    writeFiles(this.#clone, files);
    git(this.#clone, 'add', '--all', '--force');
    git(this.#clone, 'commit', '--quiet', '--allow-empty', '--message', message);
    return git(this.#clone, 'rev-parse', 'HEAD').trim();
  }
}
