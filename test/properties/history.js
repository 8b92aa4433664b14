// Random histories of a small world, in which logins, names and versions are few enough to collide often.
import fc from 'fast-check';
import { stringify } from 'yaml';
import { appFiles } from '../support/apps.js';

const LOGINS = ['ann', 'bob', 'cat', 'dan'];
const NAMESPACES = [...LOGINS, 'brand'];
const NAMES = ['mail', 'sales'];
const VERSIONS = ['v1.0.0', 'v2.0.0', 'v3.0.0'];
const REPOSITORY_NAMES = ['one', 'two', 'three'];

const pick = (items, n) => items[n % items.length];
const entryOf = (id) => ({ namespace: id.split('/')[0], name: id.split('/')[1] });

/** Plays steps on a fake GitHub and a verified list. A step that cannot apply does nothing. */
export class Stage {
  list = { apps: [], namespaces: [], blocked: [] };
  /** What each repository's default branch holds: `{ id, version, valid }`. */
  offers = new Map();
  /** What has happened, for reading a failure. */
  story = [];
  #pushes = 0;

  constructor(github) {
    this.github = github;
  }

  listText() {
    return stringify(this.list);
  }

  play({ kind, a, b, c }) {
    const repo = pick([...this.github.repositories.values()], a);
    if (kind === 'publish' || !repo) STEPS.publish.act(this, { a, b, c });
    else STEPS[kind].act(this, { repo, ...this.offers.get(repo), a, b, c });
    this.story.push(`${repo ? kind : 'publish'} leaves ${this.#describe()}`);
  }

  #describe() {
    const repos = [...this.github.repositories.values()].map((repo) => {
      const { id, version, valid } = this.offers.get(repo);
      const flags = Object.entries({
        broken: !valid,
        private: repo.private,
        'off-topic': repo.topics.length === 0,
      });
      const notes = [...flags.filter(([, isSet]) => isSet).map(([flag]) => flag), ...repo.tags.keys()];
      return `${repo.fullName} (${repo.owner.id}/${repo.id}) with ${id} ${version} [${notes}]`;
    });
    return [
      ...repos,
      ...Object.values(this.list)
        .flat()
        .map((item) => JSON.stringify(item)),
    ].join('; ');
  }

  create(fullName, id, tagged) {
    if (this.isTaken(fullName)) return;
    this.push(this.github.create(fullName, { topics: ['d6e-app'] }), { id, version: VERSIONS[0], tagged });
  }

  /** Every push differs in all that a listing shows, so that a stale value cannot pass for a fresh one. */
  push(repo, { id, version, tagged, valid = true }) {
    const text = `Push ${++this.#pushes}.`;
    const files = appFiles(id, { version, description: text });
    // UTF-16 is read through the REST API.
    if (this.#pushes % 5 === 0)
      files['template.yaml'] = Buffer.from(`\uFEFF${files['template.yaml']}`, 'utf16le');
    repo.push({
      ...files,
      'stfs/main.js': valid ? `return "${text}";` : null,
      'README.md': text,
      'CHANGELOG.md': `## ${version}\n${text}\n`,
    });
    if (tagged) repo.tag(version, { annotated: this.#pushes % 2 === 0 });
    this.offers.set(repo, { id, version, valid });
  }

  isTaken(fullName) {
    return this.github.find(fullName)?.fullName === fullName;
  }

  move(repo, fullName) {
    if (!this.isTaken(fullName)) this.github.move(repo, fullName);
  }

  /** Replaces the item of a section that `matches`, or with no `item` removes it. */
  edit(section, matches, item) {
    this.list[section] = [...this.list[section].filter((old) => !matches(old)), ...(item ? [item] : [])];
  }

  verify(id, terms) {
    const matches = ({ namespace, name }) => `${namespace}/${name}` === id;
    this.edit('apps', matches, terms && { ...entryOf(id), ...terms });
  }
}

const step = (weight, act) => ({ weight, act });

const STEPS = {
  publish: step(5, (stage, { a, b, c }) => {
    const login = pick(LOGINS, a);
    const namespace = b % 4 === 0 ? pick(NAMESPACES, b >> 2) : login;
    stage.create(`${login}/${pick(REPOSITORY_NAMES, c)}`, `${namespace}/${pick(NAMES, b >> 2)}`, c % 4 > 0);
  }),
  copy: step(1, (stage, { id, b, c }) =>
    stage.create(`${pick(LOGINS, b)}/${pick(REPOSITORY_NAMES, c)}`, id, true),
  ),
  release: step(3, (stage, { repo, id, b, c }) =>
    stage.push(repo, { id, version: pick(VERSIONS, b), tagged: c % 3 > 0 }),
  ),
  moveTag: step(2, (stage, { repo, id, version }) => stage.push(repo, { id, version, tagged: true })),
  pushUntagged: step(2, (stage, { repo, id, version }) => stage.push(repo, { id, version })),
  deleteTag: step(1, (stage, { repo, version }) => repo.deleteTag(version)),
  breakApp: step(1, (stage, { repo, id, version }) => stage.push(repo, { id, version, valid: false })),
  claimAnother: step(1, (stage, { repo, version, b, c }) =>
    stage.push(repo, { id: `${pick(NAMESPACES, b)}/${pick(NAMES, c)}`, version, tagged: c % 3 > 0 }),
  ),
  rename: step(1, (stage, { repo, b }) =>
    stage.move(repo, `${repo.owner.login}/${pick(REPOSITORY_NAMES, b)}`),
  ),
  transfer: step(2, (stage, { repo, b }) => stage.move(repo, `${pick(LOGINS, b)}/${repo.name}`)),
  toggleTopic: step(1, (stage, { repo }) => (repo.topics = repo.topics.length > 0 ? [] : ['d6e-app'])),
  togglePrivate: step(1, (stage, { repo }) => (repo.private = !repo.private)),
  delete: step(1, (stage, { repo }) => stage.github.delete(repo)),
  recreate: step(1, (stage, { repo, id }) => {
    stage.github.delete(repo);
    stage.create(repo.fullName, id, true);
  }),
  /** The login is given up, and half of the time a stranger takes it and publishes the same app. */
  vacateLogin: step(2, (stage, { repo, id, b, c }) => {
    const { fullName, owner } = repo;
    const newLogin = `${pick(LOGINS, b)}-${owner.id}`;
    if (c % 3 === 0) stage.github.deleteAccount(owner.login);
    else if (!stage.github.findAccount(newLogin)) stage.github.renameAccount(owner.login, newLogin);
    if (c % 2 === 0)
      stage.create(fullName, b % 2 ? id : `${entryOf(id).namespace}/${pick(NAMES, b >> 1)}`, true);
  }),
  verify: step(5, (stage, { repo, id, version, b, c }) =>
    stage.verify(id, {
      ...(b % 3 === 0 && { repo: repo.fullName }),
      ...(c % 3 === 0 && { version: c % 2 ? version : pick(VERSIONS, c >> 2) }),
    }),
  ),
  unverify: step(1, (stage, { id }) => stage.verify(id, undefined)),
  grant: step(2, (stage, { repo, id, b, c }) => {
    const { namespace } = entryOf(id);
    const owners = [c % 3 ? repo.owner.login : pick(LOGINS, b)];
    stage.edit('namespaces', (old) => old.namespace === namespace, c % 4 > 0 && { namespace, owners });
  }),
  block: step(1, (stage, { repo, b, c }) => {
    const target = b % 2 ? { repo: repo.fullName } : { owner: repo.owner.login };
    stage.edit('blocked', () => true, c % 2 === 0 && { ...target, reason: 'Abuse.' });
  }),
};

const choice = fc.noBias(fc.nat(239));
const kinds = Object.entries(STEPS).flatMap(([kind, { weight }]) => Array(weight).fill(kind));
const anyStep = fc.record({ kind: fc.noBias(fc.constantFrom(...kinds)), a: choice, b: choice, c: choice });

/** Rounds of steps. A run follows each round. */
export const histories = (maxLength) =>
  fc.array(fc.array(anyStep, { minLength: 1, maxLength: 5 }), { minLength: 1, maxLength, size: 'max' });
