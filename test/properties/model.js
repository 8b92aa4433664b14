// Who may hold what. It is told only what anyone could see: GitHub's state, the list and the published files.
import { expect } from 'vitest';

const termsOf = (entry) => entry && JSON.stringify([entry.repo, entry.version]);
const holderOf = (repo) => ({ repo, owner: repo.owner, fullName: repo.fullName });

export class TrustModel {
  /** Namespace to the account that first used it by right of its login. */
  #namespaces = new Map();
  /** `namespace login` to the account that the login meant when the grant was first seen. */
  #grants = new Map();
  /** App id to `{ repo, owner, frozen }`, where `frozen` maps a version to its commit. */
  #names = new Map();
  /** App id to `{ terms, repo, owner }`. */
  #badges = new Map();
  /** App id to `{ repo, owner, fullName }`, as the last run listed it. */
  #lastListed = new Map();

  /** `reached` is told of each telling situation that comes up. */
  constructor(stage, reached) {
    Object.assign(this, { stage, github: stage.github, reached });
  }

  /** Checks the registry after a run. */
  observe(registry) {
    this.#followList();
    const listed = new Map(registry.ids().map((id) => [id, this.#repositoryOf(registry.detail(id))]));
    for (const [id, repo] of [...listed, ...this.#unlistedHolders(registry)]) this.#checkName(id, repo);
    for (const [id, repo] of listed) {
      const pins = registry.pins(id);
      this.#checkBadge(id, repo, registry.row(id));
      this.#checkPins(id, repo, pins, registry.row(id));
    }
    for (const [repo, { id, valid }] of this.stage.offers) {
      if (valid && this.#isCandidate(repo) && listed.get(id) !== repo) this.#noteRefusal(id, repo);
    }
    this.#lastListed = new Map([...listed].map(([id, repo]) => [id, holderOf(repo)]));
  }

  /** A held app is not listed from its next repository, so only the status shows that its name has passed. */
  #unlistedHolders(registry) {
    return [...this.stage.offers.keys()].flatMap((repo) => {
      const findings = (this.#isCandidate(repo) && registry.status(repo.fullName)?.findings) || [];
      const ids = findings.map(
        ({ message }) => /^(\S+) is held at a version from another/.exec(message)?.[1],
      );
      return ids.filter(Boolean).map((id) => [id, repo]);
    });
  }

  #isCandidate(repo) {
    return this.github.repositories.has(repo.nodeId) && !repo.private && repo.topics.length > 0;
  }

  #entry(id) {
    return this.stage.list.apps.find(({ namespace, name }) => `${namespace}/${name}` === id);
  }

  #repositoryOf(detail) {
    const fullName = detail.repo.slice(`${this.github.url}/`.length);
    const repo = this.github.find(fullName);
    expect(repo?.fullName, 'a listed repository is linked by its present name').toBe(fullName);
    expect(this.#isCandidate(repo), `${fullName} is public and has the topic`).toBe(true);
    return repo;
  }

  #followList() {
    const grants = this.stage.list.namespaces.flatMap(({ namespace, owners }) =>
      owners.map((login) => {
        const key = `${namespace} ${login}`;
        return [key, this.#grants.get(key) ?? this.github.findAccount(login)];
      }),
    );
    this.#grants = new Map(grants);
    const earlier = new Map(this.#badges);
    for (const [id, { terms }] of earlier) if (terms !== termsOf(this.#entry(id))) this.#badges.delete(id);
    // A new entry is for the holder that its reviewer saw.
    for (const [id, holder] of this.#lastListed) {
      const entry = this.#entry(id);
      if (entry && !this.#badges.has(id) && (entry.repo ?? holder.fullName) === holder.fullName)
        this.#badges.set(id, { terms: termsOf(entry), ...holder });
    }
    // A raised version keeps the holder that its unchanged `repo` meant before a rename.
    for (const [id, badge] of earlier) {
      const entry = this.#entry(id);
      const keepsRepo = entry?.repo !== undefined && entry.repo === JSON.parse(badge.terms)[0];
      if (keepsRepo && !this.#badges.has(id) && this.github.find(entry.repo)?.fullName !== entry.repo)
        this.#badges.set(id, { ...badge, terms: termsOf(entry) });
    }
  }

  /** By what right an account may take a new name in a namespace, if any. */
  #right(namespace, account) {
    const granted = [...this.#grants].filter(([key]) => key.startsWith(`${namespace} `));
    if (granted.length > 0) return granted.some(([, holder]) => holder === account) && 'grant';
    return (this.#namespaces.get(namespace) ?? this.github.findAccount(namespace)) === account && 'login';
  }

  #checkName(id, repo) {
    const held = this.#names.get(id);
    if (held?.repo === repo) {
      if (held.owner !== repo.owner) this.reached('a name follows a transfer');
      held.owner = repo.owner;
      return;
    }
    const [namespace] = id.split('/');
    const right = this.#right(namespace, repo.owner);
    const isMoved = held?.repo.owner === repo.owner && this.#entry(id)?.repo === repo.fullName;
    if (isMoved) this.reached('an entry moves a name');
    else if (held) {
      const offer = this.stage.offers.get(held.repo);
      // A removed name is not won back by a broken manifest.
      const claims = offer.id === id && (offer.valid || this.#lastListed.has(id));
      const stillWanted = this.#isCandidate(held.repo) && claims && this.stage.list.blocked.length === 0;
      expect(stillWanted, `${repo.fullName} took ${id} from ${held.repo.fullName}`).toBe(false);
      this.reached('a removed name is taken over');
    }
    const isHeir = held && [held.owner, held.repo.owner].includes(repo.owner);
    expect(right || isHeir, `${repo.fullName} has no right to ${id}`).toBeTruthy();
    if (right === 'login') this.#namespaces.set(namespace, repo.owner);
    if (right === 'grant') this.reached('a name is taken by grant');
    this.#names.set(id, { repo, owner: repo.owner, frozen: new Map() });
  }

  #noteRefusal(id, repo) {
    const [namespace] = id.split('/');
    const firstUser = this.#namespaces.get(namespace);
    if (firstUser && firstUser !== repo.owner && repo.owner.login === namespace) {
      this.reached('a re-registered login is refused');
    }
    if (this.#names.has(id) && this.#names.get(id).owner !== repo.owner) this.reached('a copy is refused');
  }

  #checkBadge(id, repo, { tier, latestVersion }) {
    const entry = this.#entry(id);
    // Otherwise it is for the first holder that fits it.
    if (entry && !this.#badges.has(id) && (entry.repo ?? repo.fullName) === repo.fullName)
      this.#badges.set(id, { terms: termsOf(entry), ...holderOf(repo) });
    const badge = this.#badges.get(id);
    const isGranted = badge?.repo === repo && badge.owner === repo.owner;
    if (badge && !isGranted) {
      this.reached(badge.repo === repo ? 'a verified app is transferred' : 'a verified app is re-created');
    }
    if (tier !== 'verified') return;
    expect(isGranted, `${repo.fullName} wears the badge of ${id}`).toBe(true);
    if (badge.fullName !== repo.fullName) this.reached('a badge follows a rename');
    if (!entry.version) return;
    expect(latestVersion, `${id} is held`).toBe(entry.version);
    if (this.stage.offers.get(repo).version > entry.version) this.reached('a newer version is held');
  }

  #checkPins(id, repo, pins, { tier, latestVersion }) {
    const { frozen } = this.#names.get(id);
    const offer = this.stage.offers.get(repo);
    for (const [version, commit] of Object.entries(pins)) {
      const text = repo.resolve(`${commit}:template.yaml`).bytes.toString('latin1').replaceAll('\0', '');
      expect(text).toContain(
        `name: ${id.split('/')[1]}\nnamespace: ${id.split('/')[0]}\nversion: ${version}\n`,
      );
      expect(repo.resolve(`${commit}:stfs/main.js`), `${id} ${version} installs`).toBeDefined();

      const tagged = repo.objects.peel(repo.tags.get(version))?.oid;
      if (frozen.has(version)) {
        expect(commit, `the frozen pin of ${id} ${version}`).toBe(frozen.get(version));
        if (tagged && tagged !== commit) this.reached('the tag of a frozen pin moves');
      }
      const byTag = tagged === commit && offer.valid && offer.id === id && offer.version === version;
      const byReview =
        tier === 'verified' && this.#entry(id).version === version && version === latestVersion;
      if (byReview && !tagged) this.reached('a review freezes an untagged pin');
      if (byTag || byReview) frozen.set(version, commit);
    }
  }
}
