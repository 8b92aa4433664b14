// Random histories of one app's versions. Numbers and contents are few, so that both come round again.
import fc from 'fast-check';
import { appFiles } from '../support/apps.js';
import { entry } from '../support/operator.js';
import { effect } from '../pull-request-check/pull-request.js';

export const ID = 'acme/tool';
const VERSIONS = ['v1.0.0', 'v2.0.0', 'v3.0.0', 'v4.0.0'];
const CODES = 3;

const pick = (items, n) => items[n % items.length];

/** Plays steps on one repository of a stage, and on its verified list. */
export class Releases {
  /** All that the default branch has held. */
  contents = new Set();

  constructor(stage) {
    this.stage = stage;
    this.repo = stage.github.create(ID, { topics: ['d6e-app'] });
    stage.list.yanked = [];
    this.push(VERSIONS[0], 0, true);
  }

  get entry() {
    return this.stage.list.apps[0];
  }

  isYanked(version) {
    return this.stage.list.yanked.some((yank) => yank.version === version);
  }

  /** All that an install fetches, or undefined if it would fail. */
  contentAt(commit) {
    const files = ['template.yaml', 'stfs/main.js'].map(
      (path) => this.repo.objects.get(commit) && this.repo.resolve(`${commit}:${path}`),
    );
    return files.every(Boolean) ? files.map(({ bytes }) => bytes).join('') : undefined;
  }

  /** The last of the codes calls a host, which the others do not. */
  push(version, code, tagged) {
    const effects = code === CODES - 1 ? [effect('https://api.example.com/send')] : undefined;
    this.repo.push({ ...appFiles(ID, { version, effects }), 'stfs/main.js': `return ${code};\n` });
    if (tagged) this.repo.tag(version);
    this.contents.add(this.contentAt(this.repo.head));
    Object.assign(this, { version, code, valid: true });
  }

  play({ kind, a, b }) {
    STEPS[kind].act(this, a, b);
    const { repo, version, code, valid, stage } = this;
    const tags = [...repo.tags].map(([name, commit]) => `${name}=${commit.slice(0, 4)}`);
    const head = `${version} code ${code}${valid ? '' : ' broken'} at ${repo.head.slice(0, 4)}`;
    stage.story.push(
      `${kind} leaves ${head} [${tags}] ${JSON.stringify([stage.list.apps, stage.list.yanked])}`,
    );
  }
}

const step = (weight, act) => ({ weight, act });
const after = (version, by) => VERSIONS[VERSIONS.indexOf(version) + by] ?? version;

const STEPS = {
  release: step(6, (app, a, b) => app.push(after(app.version, 1), a % CODES, b % 4 > 0)),
  rollBack: step(3, (app, a, b) => app.push(after(app.version, -1), a % CODES, b % 4 === 0)),
  jump: step(1, (app, a, b) => app.push(pick(VERSIONS, b), a % CODES, b % 3 > 0)),
  moveTag: step(2, (app, a) => app.push(app.version, a % CODES, true)),
  pushUntagged: step(2, (app, a) => app.push(app.version, a % CODES, false)),
  deleteTag: step(1, (app, a) => app.repo.deleteTag(a % 2 ? app.version : pick(VERSIONS, a >> 1))),
  breakApp: step(1, (app) => Object.assign(app, { valid: false }).repo.push({ 'stfs/main.js': null })),
  /** Some tags keep the old commits alive, and the present version may be tagged anew. */
  rewrite: step(3, ({ repo, version }, a, b) => {
    for (const [n, name] of VERSIONS.entries()) if ((a >> n) % 2 || b % 2) repo.deleteTag(name);
    repo.forcePush();
    if (b % 3 > 0) repo.tag(version);
  }),
  yank: step(2, ({ stage, version }, a) =>
    stage.edit('yanked', () => a % 2, entry(ID, { version: a % 3 ? version : pick(VERSIONS, a >> 2) })),
  ),
  unyank: step(1, ({ stage }) => stage.edit('yanked', () => true)),
  hold: step(4, ({ stage, version }, a, b) =>
    stage.verify(ID, {
      version: a % 3 ? version : pick(VERSIONS, a >> 2),
      ...(b % 2 && { updates: 'same-reach' }),
    }),
  ),
  unhold: step(1, ({ stage }, a) => stage.verify(ID, a % 2 ? {} : undefined)),
  wait: step(2, () => undefined),
};

const choice = fc.noBias(fc.nat(239));
const kinds = Object.entries(STEPS).flatMap(([kind, { weight }]) => Array(weight).fill(kind));
const anyStep = fc.record({ kind: fc.noBias(fc.constantFrom(...kinds)), a: choice, b: choice });

/** Rounds of steps, a day apart. A run follows each round. */
export const releaseHistories = (maxLength) =>
  fc.array(fc.array(anyStep, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength, size: 'max' });
