import type { Ecosystem } from '../ecosystems/ecosystem.ts';
import { premisesOf, type Marketplace } from '../ecosystems/publication.ts';
import revisions from '../ecosystems/revisions.json' with { type: 'json' };
import { resolveIdentities } from '../enumerate/identities.ts';
import { Survey } from '../enumerate/survey.ts';
import { decide, type Decision } from '../plan/decide.ts';
import type { Inputs } from '../plan/inputs.ts';
import { planOf, type Plan } from '../plan/plan.ts';
import { commitMessage } from '../publish/message.ts';
import type { ProposalOutcome } from '../publish/proposal.ts';
import type { Store } from '../publish/store.ts';
import { Library } from '../read/library.ts';
import { readingOrder } from '../read/order.ts';
import { STATUS_FILE } from '../registry/formats.ts';
import { openRegistry } from '../registry/open.ts';
import { entriesById } from '../registry/verified-list.ts';
import { describeHeld, operatorWarnings } from './discover-warnings.ts';
import type { Source } from '../sources/source.ts';
import { UserError } from '../support/errors.ts';

const PLANS_PER_RUN = 5;

export type Progress = (stage: string, done: number, total?: number) => void;

export interface DiscoverOptions {
  ecosystem: Ecosystem;
  source: Source;
  store: Store;
  topics: string[];
  marketplace: Marketplace;
  repository?: string;
  full?: boolean;
  maxRemovals?: number;
  dryRun?: boolean;
  onProgress?: Progress;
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
  const {
    ecosystem,
    source,
    store,
    topics,
    marketplace,
    maxRemovals,
    full = false,
    dryRun = false,
  } = options;
  const { onProgress = () => undefined } = options;
  const rules = (revisions as Record<string, string>)[ecosystem.name] ?? '';
  const settings = { topics, rules, full, maxRemovals, marketplace, root: store.layout.root };
  const survey = new Survey(source, topics, options.repository);
  const library = new Library(source, ecosystem);

  // A branch that moves may bring another verified list, so only what was read carries over to the next plan.
  for (let attempt = 0; attempt < PLANS_PER_RUN; attempt += 1) {
    const opened = openRegistry(await store.load(), store.layout, ecosystem.name, source.kind);
    const { registry, before, list } = opened;
    ecosystem.checkMarketplace(premisesOf(registry, ecosystem.publishedFiles, marketplace));
    await survey.cover(before, (found) => onProgress('Finding repositories', found));
    const identities = await resolveIdentities(list, before, survey.candidates(), source);
    const entries = entriesById(list);
    const inputs = {
      ecosystem,
      source,
      registry,
      before,
      list,
      entries,
      identities,
      survey,
      library,
      settings,
    };
    const plan = planOf(await readAndDecide(inputs, library, onProgress), inputs);

    const saved = dryRun ? {} : await store.save(plan.writes, commitMessage(plan, ecosystem.noun));
    if (saved === 'moved') continue;
    return {
      plan,
      commit: saved.commit,
      dryRun,
      noun: ecosystem.noun,
      statusPath: registry.pathOf(STATUS_FILE),
      warnings: operatorWarnings({ ...opened, plan, survey, identities, source }),
      failure: plan.held && describeHeld(plan.held, ecosystem.noun),
    };
  }
  throw new UserError(
    `The branch moved ${PLANS_PER_RUN} times during this run, so nothing was published. Run again.`,
  );
}

/** Each decision says what it still needs to have read. Reads that, and decides again, until nothing is needed. */
async function readAndDecide(inputs: Inputs, library: Library, onProgress: Progress): Promise<Decision> {
  for (;;) {
    const decision = decide(inputs);
    if (decision.due.length > 0) {
      const order = readingOrder(decision.due, decision, inputs.list);
      await library.read(order, decision.apps, (done, total) =>
        onProgress('Reading repositories', done, total),
      );
    } else if (decision.wanted.length > 0) {
      await library.readTexts(decision.wanted);
    } else {
      return decision;
    }
  }
}
