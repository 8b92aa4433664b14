import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import { premisesOf, type Marketplace } from '../ecosystems/publication.ts';
import revisions from '../ecosystems/revisions.json' with { type: 'json' };
import { resolveIdentities } from '../enumerate/identities.ts';
import { Survey } from '../enumerate/survey.ts';
import { CEILINGS, type Ceilings } from '../plan/ceilings.ts';
import { decide, type Decision } from '../plan/decide.ts';
import { dueErrands, wantedErrands } from '../plan/errands.ts';
import type { Inputs } from '../plan/inputs.ts';
import { lockNews } from '../plan/lock-news.ts';
import { planOf, type Plan } from '../plan/plan.ts';
import { commitMessage } from '../publish/message.ts';
import type { ProposalOutcome } from '../publish/proposal.ts';
import type { Store } from '../publish/store.ts';
import { Library } from '../read/library.ts';
import { STATUS_FILE } from '../registry/formats.ts';
import { sourceKey } from '../registry/named-source.ts';
import { openRegistry, soundRegistry } from '../registry/open.ts';
import { entriesById } from '../registry/verified-list.ts';
import type { Source } from '../sources/source.ts';
import { remember } from '../support/data.ts';
import { UserError } from '../support/errors.ts';
import { describeHeld, operatorWarnings } from './discover-warnings.ts';

const PLANS_PER_RUN = 5;

export type Progress = (stage: string, done: number, total?: number) => void;

export interface DiscoverOptions {
  ecosystem: Ecosystem;
  source: Source;
  store: Store;
  topics: string[];
  owners?: string[];
  private?: boolean;
  marketplace: Marketplace;
  /** Refreshes only these. */
  repository?: string | string[];
  full?: boolean;
  maxRemovals?: number;
  minAge?: number;
  dryRun?: boolean;
  onProgress?: Progress;
  /** For tests, which can neither wait for days nor fill a registry. */
  now?: Date;
  ceilings?: Ceilings;
}

export interface Discovery {
  plan: Plan;
  commit?: string;
  /** With `publish: pull-request`. Set by `publishing.ts` once the run is over. */
  proposal?: ProposalOutcome;
  dryRun: boolean;
  noun: string;
  statusPath: string;
  warnings: string[];
  /** Set when the run has published what it could, and still has to fail. */
  failure?: string;
}

/** The pipeline: enumerate, read and validate, plan, publish. */
export async function discover(options: DiscoverOptions): Promise<Discovery> {
  const { ecosystem, source, store, marketplace, dryRun = false, onProgress = () => undefined } = options;
  const settings = settingsOf(options);
  const { owner, name, url } = marketplace.home;
  const survey = new Survey(source, {
    topics: settings.topics,
    owners: options.owners ?? [],
    private: settings.private,
    home: url && `${owner}/${name}`,
    only: options.repository === undefined ? undefined : [options.repository].flat(),
  });
  const libraries = new Map<string, Library>();

  // A branch that moves may bring another verified list, so only what was read carries over to the next plan.
  for (let attempt = 0; attempt < PLANS_PER_RUN; attempt += 1) {
    const opened = openRegistry(await store.load(), store.layout, ecosystem, source.kind);
    const { registry, before, list } = opened;
    ecosystem.checkMarketplace(premisesOf(registry, ecosystem.publishedFiles, marketplace));
    const sources = source.hosted ? list.sources : [];
    await survey.cover(before, sources, (found) => onProgress('Finding repositories', found));
    // What a repository offers depends on the sources that name it.
    const newLibrary = () => new Library(source, ecosystem, settings.ceilings.reading);
    const library = remember(libraries, sources.map(sourceKey).join(), newLibrary);
    for (const [id, fault] of survey.faults) library.readings.set(id, fault);

    const identities = await resolveIdentities(opened, survey.candidates(), source);
    const proposed = settings.minAge > 0 ? await store.loadProposed?.() : undefined;
    const inputs = {
      ...opened,
      ecosystem,
      source,
      entries: entriesById(list),
      identities,
      proposed: proposed && soundRegistry(proposed, store.layout)?.lock,
      survey,
      library,
      settings,
    };
    const decision = await readAndDecide(inputs, library, onProgress);
    const plan = planOf(decision, inputs);

    const message = commitMessage(plan, ecosystem.noun);
    const saved = dryRun ? {} : await store.save(plan.writes, message, () => lockNews(before, plan.lock));
    if (saved === 'moved') continue;
    return {
      plan,
      commit: saved.commit,
      dryRun,
      noun: ecosystem.noun,
      statusPath: registry.pathOf(STATUS_FILE),
      warnings: operatorWarnings(plan, decision, inputs),
      failure: plan.held && describeHeld(plan.held, ecosystem.noun),
    };
  }
  throw new UserError(
    `The branch moved ${PLANS_PER_RUN} times during this run, so nothing was published. Run again.`,
  );
}

const settingsOf = (options: DiscoverOptions): Inputs['settings'] => ({
  topics: options.topics,
  private: options.private ?? false,
  rules: (revisions as Record<string, string>)[options.ecosystem.name] ?? '',
  full: options.full ?? false,
  maxRemovals: options.maxRemovals,
  minAge: options.minAge ?? 0,
  now: options.now ?? new Date(),
  ceilings: options.ceilings ?? CEILINGS,
  marketplace: options.marketplace,
  root: options.store.layout.root,
});

/** Each decision says what it still needs to have read. Reads that, and decides again, until nothing is needed. */
async function readAndDecide(inputs: Inputs, library: Library, onProgress: Progress): Promise<Decision> {
  for (;;) {
    const decision = decide(inputs);
    if (decision.due.length > 0) {
      await library.read(dueErrands(decision, inputs), (done, total) =>
        onProgress('Reading repositories', done, total),
      );
    } else if (decision.wanted.length > 0) {
      await library.readPins(wantedErrands(decision, inputs));
    } else {
      return decision;
    }
  }
}
