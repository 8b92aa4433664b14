import type { Offer } from '../../ecosystems/ecosystem.ts';
import { idOf, isSafeId } from '../../registry/formats.ts';
import { keyOf, ownerLogin, type AppRecord, type Claim, type RepositoryRecord } from '../../registry/lock.ts';
import { compareAge } from '../../sources/source.ts';
import { groupBy } from '../../support/data.ts';
import { isDeviceName } from '../../ecosystems/common/device-names.ts';
import type { Finding } from '../../findings/finding.ts';
import { commonFinding } from '../../findings/rules.ts';
import { adopt, mayAdopt } from '../curation/adoption.ts';
import { bindBadge, heldPin } from './badges.ts';
import { isClaimOn, type Draft } from '../draft.ts';
import { namespaceFinding, rightTo } from './namespaces.ts';
import { evadesHold, recordVersion } from '../versions/pins.ts';

const NO_REPOSITORY = 0;

interface Claimant {
  id: number;
  repository: RepositoryRecord;
  claim: Claim;
  places: Offer['places'];
  namespace: string;
  name: string;
}

/** Gives each valid claim its name or a reason, and records the versions of those that hold one. */
export function settleClaims(draft: Draft): void {
  const appsOf = groupBy(draft.lock.apps.values(), (app) => app.repository);
  const oldestFirst = [...draft.lock.repositories]
    .filter(([id]) => !draft.departing.has(id))
    .map(([id, repository]) => ({ id, createdAt: repository.createdAt, repository }))
    .sort(compareAge);
  /** Names that wait for their rightful claimant to be read, so that a younger one cannot slip in. */
  const reserved = new Map<string, RepositoryRecord>();
  const refused: { claimant: Claimant; refusal: Finding }[] = [];

  for (const { id, repository } of oldestFirst) {
    for (const claim of repository.claims ?? []) {
      if (!claim.places) continue;
      const own = appsOf
        .get(id)
        ?.find((app) => isClaimOn(claim, app) && draft.lock.apps.get(keyOf(app)) === app);
      const namespace = claim.namespace ?? own?.namespace ?? ownerLogin(repository);
      const claimant = { id, repository, claim, places: claim.places, namespace, name: claim.name };
      const refusal = refuse(draft, claimant, reserved.get(keyOf(claimant)));
      if (refusal) {
        refused.push({ claimant, refusal });
        delete claim.applied;
      } else if (!admit(draft, claimant)) {
        reserved.set(keyOf(claimant), repository);
        draft.requestRead(id);
      }
    }
  }
  // A name may since have passed to a younger heir, and the next run would commit just to say so.
  for (const { claimant, refusal } of refused) draft.report(claimant.id, refuse(draft, claimant) ?? refusal);
}

function refuse(draft: Draft, claimant: Claimant, reservedFor?: RepositoryRecord): Finding | undefined {
  const { id, repository, namespace, places } = claimant;
  const { list, source } = draft.inputs;
  const taken = (holder: string) =>
    commonFinding(
      'name-taken',
      places.name,
      `The name ${idOf(claimant)} belongs to ${holder}.`,
      'Choose another name.',
    );

  // The ecosystem has checked what the manifest says, but an owner's login may stand in as the namespace.
  if (!isSafeId(idOf(claimant)) || isDeviceName(namespace)) {
    const problem = `"${namespace}" cannot be a namespace, because it cannot name a folder of the registry.`;
    return commonFinding('schema', places.namespace, problem, 'Publish from an account with another name.');
  }

  const manual = draft.manual.get(keyOf(claimant));
  if (manual)
    return mayAdopt(manual, repository, source.links)
      ? undefined
      : taken('an entry that the operator added by hand');

  const app = draft.lock.apps.get(keyOf(claimant));
  if (app?.repository === id) return undefined;
  const holder = app && draft.repositoryOf(app);
  const heir = app?.removed && holder?.owner === repository.owner;
  const right = source.hosted ? rightTo(namespace, repository, list, draft.lock) : 'login';
  if (!right && !heir) return namespaceFinding(namespace, ownerLogin(repository), places.namespace);
  if (reservedFor) return taken(reservedFor.name);
  if (!holder || heir) return undefined;
  // Otherwise a name squatted before the operator granted its namespace could never be freed.
  const regranted = app.removed && right === 'grant' && !rightTo(namespace, holder, list, draft.lock);
  return regranted
    ? undefined
    : taken(app.removed ? `the account that published it from ${holder.name}` : holder.name);
}

/** Returns false if that takes a read which this run does not have. */
function admit(draft: Draft, claimant: Claimant): boolean {
  const { id, repository, claim, namespace, name } = claimant;
  const { list, source, ecosystem } = draft.inputs;
  const key = keyOf(claimant);
  const earlier = draft.lock.apps.get(key);
  const manual = draft.manual.get(key);
  const own = earlier?.repository === id && !manual ? earlier : undefined;

  const reading = draft.readingOf(id, claim);
  if (!reading?.head) {
    if (!own || own.removed) return false;
    return claim.applied ?? evadesHold(own, claim.version, heldPin(draft, own), ecosystem);
  }

  // The reviewed pins end here. So the badge fits nobody now, not even its first holder, should that come back.
  const badge = earlier?.badge && { ...earlier.badge, repository: NO_REPOSITORY };
  const fresh = { namespace, name, repository: id, current: '', pins: [], badge };
  const app: AppRecord = own ?? { ...fresh, description: reading.head.texts.description };
  if (manual) {
    adopt(app, manual, repository, reading.tags.find((tag) => tag.snapshot)?.snapshot ?? reading.head);
    draft.manual.delete(key);
  } else if (!own && source.hosted && rightTo(namespace, repository, list, draft.lock) === 'login') {
    draft.lock.namespaces.set(namespace, repository.owner);
  }
  draft.lock.apps.set(key, app);
  app.name = name;
  delete app.removed;

  bindBadge(draft, app);
  const held = heldPin(draft, app);
  if (source.hosted && app.current && evadesHold(app, claim.version, held, ecosystem)) return true;
  recordVersion(app, { ...reading, head: reading.head }, ecosystem, source.hosted);
  claim.applied = true;
  return true;
}
