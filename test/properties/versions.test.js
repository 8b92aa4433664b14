import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/folder.js';
import { Coverage, onNewStage, registryOf, sampling } from './in-process.js';
import { ID, Releases, releaseHistories } from './releases.js';

const DAY = 24 * 60 * 60 * 1000;

const SITUATIONS = [
  ...['version-reused', 'pin-lost', 'yanked', 'awaiting-review', 'too-new', 'tag-moved'],
  'a frozen pin moves to the same content',
  'a frozen version returns',
  'the app leaves the index',
  'a badge covers a later version of the same reach',
  'an update has waited',
];

/** What people who install may rely on. It is told only what anyone could see. */
class Installer {
  /** Version to `{ commit, content }`, once a tag or a review has fixed it. */
  #frozen = new Map();
  /** The first day on which a run could have seen each content. */
  #firstSeen = new Map();
  #served = {};
  #everServed = new Set();

  constructor(releases, minAge, reached) {
    Object.assign(this, { releases, minAge, reached });
  }

  observe(registry, day) {
    const { releases } = this;
    for (const content of releases.contents)
      if (!this.#firstSeen.has(content)) this.#firstSeen.set(content, day);
    for (const { rule } of registry.status(ID)?.findings ?? []) this.reached(rule);
    const row = registry.row(ID);
    const served = row ? registry.pins(ID) : {};
    if (row) expect(row.latestVersion).toBe(Object.keys(served).sort().at(-1));
    else expect(registry.status(ID).findings, 'an unlisted app is told why').not.toEqual([]);
    if (!row && Object.keys(this.#served).length > 0) this.reached('the app leaves the index');

    for (const [version, commit] of Object.entries(served)) {
      const content = releases.contentAt(commit);
      expect(content, `${version} can be fetched`).toContain(`version: ${version}\n`);
      expect(releases.isYanked(version), `${version} is served though yanked`).toBe(false);
      this.#checkFrozen(version, commit, content, row.tier);
      this.#checkAge(version, content, day);
      if (row.tier === 'verified') this.#checkBadge(version, content);
    }
    for (const commit of Object.values(served)) this.#everServed.add(releases.contentAt(commit));
    this.#served = served;
  }

  #checkFrozen(version, commit, content, tier) {
    const { repo, entry, version: offered, valid } = this.releases;
    const frozen = this.#frozen.get(version);
    if (frozen) {
      expect(content, `the content of the frozen ${version}`).toBe(frozen.content);
      if (frozen.commit !== commit) this.reached('a frozen pin moves to the same content');
      if (!this.#served[version]) this.reached('a frozen version returns');
    }
    const byTag = valid && offered === version && repo.tags.get(version) === commit;
    const byReview = tier === 'verified' && entry.version === version;
    if (frozen || byTag || byReview) this.#frozen.set(version, { commit, content });
  }

  #checkAge(version, content, day) {
    const waited = day - this.#firstSeen.get(content);
    const isExempt = this.#firstSeen.get(content) === 0 || this.releases.entry?.version === version;
    if (this.minAge === 0 || isExempt || this.#everServed.has(content)) return;
    expect(waited, `days that ${version} waited`).toBeGreaterThanOrEqual(this.minAge);
    this.reached('an update has waited');
  }

  #checkBadge(version, content) {
    const { version: reviewed, updates } = this.releases.entry;
    if (reviewed === undefined || version <= reviewed) return;
    expect(updates, `the badge of ${reviewed} covers ${version}`).toBe('same-reach');
    this.reached('a badge covers a later version of the same reach');
    // A reviewed version that was yanked or lost may never have been served.
    const known = this.#frozen.get(reviewed)?.content;
    if (known && !known.includes('effects:')) expect(content, 'it reaches further').not.toContain('effects:');
  }
}

test(
  'every listed version can be fetched, keeps its frozen content, and has no badge that it did not earn',
  { timeout: 0 },
  async () => {
    const folder = scratchFolder();
    const coverage = new Coverage();
    const minAges = fc.noBias(fc.constantFrom(0, 0, 2));

    const property = fc.asyncProperty(releaseHistories(14), minAges, (history, minAge) =>
      onNewStage(async (stage) => {
        const releases = new Releases(stage);
        const registry = registryOf(stage, folder);
        const installer = new Installer(releases, minAge, coverage.reached);
        const run = (day, options) =>
          registry.run({ minAge, now: new Date(Date.UTC(2026, 5) + day * DAY), ...options });
        for (const [day, round] of [[], ...history].entries()) {
          for (const step of round) releases.play(step);
          await run(day);
          installer.observe(registry, day);
        }
        const settled = registry.files();
        await run(history.length, { full: true });
        expect(registry.files(), 'reading everything again').toEqual(settled);
      }),
    );
    await fc.assert(property, sampling(50));

    expect(coverage.missing(SITUATIONS)).toEqual([]);
  },
);
