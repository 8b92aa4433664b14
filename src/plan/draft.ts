import type { AppReading } from '../read/repository.ts';
import type { AppRecord, Claim, Lock, RepositoryRecord } from '../registry/lock.ts';
import type { ManualEntry } from '../registry/registry.ts';
import type { Entry } from '../registry/verified-list.ts';
import { Unreadable, type Repository } from '../sources/source.ts';
import { remember } from '../support/data.ts';
import type { Finding } from '../findings/finding.ts';
import type { Inputs } from './inputs.ts';

/** The next state of the registry, as the steps of one plan work it out on their own copy of the lock. */
export class Draft {
  readonly lock: Lock;
  readonly manual: Map<string, ManualEntry>;
  /** The verified list's entries, by id. Of repeated ones, the first counts. */
  readonly entries: Map<string, Entry>;
  /** Findings that follow from the registry's state rather than from a read, by repository id. */
  readonly findings = new Map<number, Finding[]>();
  /** Repositories that have to be read before the plan is final. */
  readonly due = new Set<Repository>();
  readonly blocked = new Set<number>();
  /** Repositories shown to have gone, or to have dropped the topic. */
  readonly departing = new Map<number, NonNullable<RepositoryRecord['left']>>();

  constructor(readonly inputs: Inputs) {
    const { before, identities, list, registry, settings } = inputs;
    const { grants, blocks } = identities;
    this.lock = {
      ...structuredClone(before),
      grants,
      blocks,
      topics: settings.topics,
      rules: settings.rules,
    };
    this.manual = new Map(registry.manual);
    this.entries = new Map(list.entries.toReversed().map((entry) => [entry.id, entry]));
  }

  report(repository: number, ...findings: Finding[]): void {
    remember(this.findings, repository, () => []).push(...findings);
  }

  /** Asks for a read, unless this run has tried one or has not seen the repository. */
  requestRead(id: number): void {
    const repository = this.inputs.survey.candidate(id);
    if (repository && !this.inputs.library.readings.has(id)) this.due.add(repository);
  }

  repositoryOf(app: AppRecord): RepositoryRecord {
    const record = this.lock.repositories.get(app.repository);
    if (!record) throw new Error(`The lock has no repository for ${app.name}`);
    return record;
  }

  listedApps(): AppRecord[] {
    return [...this.lock.apps.values()].filter((app) => !app.removed);
  }

  claimOf(app: AppRecord): Claim | undefined {
    return this.repositoryOf(app).claims?.find((claim) => isClaimOn(claim, app));
  }

  /** What this run read of an app, if anything. */
  readingOf(repository: number, app: Claim): (AppReading & { lost: string[] }) | undefined {
    const reading = this.inputs.library.readings.get(repository);
    if (!reading || reading instanceof Unreadable) return undefined;
    const found = reading.apps.find((candidate) => isClaimOn(candidate, app));
    return found && { ...found, lost: reading.lost };
  }
}

type Named = Pick<Claim, 'namespace' | 'name'>;

export const isClaimOn = (claim: Named, app: Named): boolean =>
  claim.name.toLowerCase() === app.name.toLowerCase() && (claim.namespace ?? app.namespace) === app.namespace;
