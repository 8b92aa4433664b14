import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'yaml';
import { writeFiles } from './folder.js';
import { git } from './git.js';

const RULES = {
  pulls: 'Changes must be made through a pull request.',
  signatures: 'Commits must have verified signatures.',
};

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

  head(branch = 'main') {
    return readFileSync(join(this.folder, 'refs/heads', branch), 'utf8').trim();
  }

  /** A work tree that holds the head of `main`. For reading only. */
  workTree() {
    this.#checkOut('main');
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

  /** Adds an operator's commit, whatever the branch's rules. `files` are as for `writeFiles`. */
  commit(files, branch = 'main') {
    this.#checkOut(branch);
    const oid = this.#commit(files, 'Edit by hand');
    this.git('fetch', '--quiet', '--no-auto-gc', this.#clone, `HEAD:refs/heads/${branch}`);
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

  /** Refuses pushes to `refs`, a shell pattern, as a ruleset does. With `signatures`, a signed commit passes. */
  protect(rule, refs = 'refs/heads/main') {
    const passes = rule === 'signatures' ? 'git cat-file commit "$new" | grep -q ^gpgsig' : 'false';
    const words = `error: GH013: Repository rule violations found for $ref.\n- ${RULES[rule]}`;
    const check = `case "$ref" in ${refs}) ${passes} || { echo "${words}" >&2; exit 1; };; esac`;
    this.hook('pre-receive', `while read -r old new ref; do ${check}; done`);
  }

  /** A commit as GitHub's API makes it, on no branch. Nothing checks its signature, which is a stand-in. */
  writeCommit({ tree, parents, message }, signed, time = Date.now()) {
    const stamp = `GitHub <noreply@github.com> ${Math.floor(time / 1000)} +0000`;
    const header = [
      `tree ${tree}`,
      ...parents.map((oid) => `parent ${oid}`),
      `author ${stamp}`,
      `committer ${stamp}`,
    ];
    if (signed) header.push('gpgsig stand-in');
    this.git('cat-file', '-e', tree);
    const file = join(this.folder, 'new-commit');
    writeFileSync(file, `${header.join('\n')}\n\n${message}`);
    return this.git('hash-object', '-w', '-t', 'commit', file);
  }

  refs() {
    return this.git('for-each-ref', '--format=%(refname)').split('\n');
  }

  git(...args) {
    return git(this.folder, ...args).trim();
  }

  #checkOut(branch) {
    if (readFileSync(join(this.#clone, '.git/HEAD'), 'utf8').trim() === this.head(branch)) return;
    git(this.#clone, 'fetch', '--quiet', '--no-auto-gc', this.folder, branch);
    git(this.#clone, 'checkout', '--quiet', '--detach', 'FETCH_HEAD');
  }

  #commit(files, message) {
    writeFiles(this.#clone, files);
    git(this.#clone, 'add', '--all', '--force');
    git(this.#clone, 'commit', '--quiet', '--allow-empty', '--message', message);
    return git(this.#clone, 'rev-parse', 'HEAD').trim();
  }
}
