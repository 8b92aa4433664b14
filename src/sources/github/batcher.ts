import { setImmediate as nextTurn } from 'node:timers/promises';
import { groupBy } from '../../support/data.ts';
import { Unreadable } from '../source.ts';
import { batchOf, type Question, type AskedRepository } from './batch.ts';
import { RequestFailed, type GitHubClient } from './client.ts';
import { Pace } from './pace.ts';

/** Queries with 160 file reads are reported to pass, and those with 350 to time out. */
const LARGEST_BATCH = 160;
/** A repository that cannot answer this much by itself is at fault, not the size of the batch. */
const SMALLEST_BATCH = 8;

export interface FieldValue {
  value: unknown;
  notFound?: true;
}

interface Waiting extends Question {
  resolve(reply: FieldValue): void;
  reject(error: unknown): void;
}

/** What splitting one batch has shown so far. */
interface Inquiry {
  lightestFailure: number;
  culpritFound: boolean;
}

const weightOf = (questions: Question[]) => questions.reduce((sum, { weight }) => sum + weight, 0);

/** Gathers the questions of many concurrent readers into few queries. */
export class Batcher {
  readonly #pace = new Pace(LARGEST_BATCH);
  readonly #faults = new WeakMap<AskedRepository, Error>();
  #queue: Waiting[] = [];
  #draining = false;

  constructor(private readonly client: GitHubClient) {}

  /** Rejects with `Unreadable` for whatever is not an answer. */
  ask(question: Question): Promise<FieldValue> {
    return new Promise((resolve, reject) => {
      this.#queue.push({ ...question, resolve, reject });
      if (!this.#draining) void this.#drain();
    });
  }

  /** Rejects a repository's remaining questions unasked. */
  abandon(subject: AskedRepository, fault: Error): void {
    this.#faults.set(subject, fault);
  }

  async #drain(): Promise<void> {
    this.#draining = true;
    // The pause lets every reader that has just been answered ask its next questions.
    await nextTurn();
    while (this.#queue.length > 0) {
      const batch = this.#take();
      const inquiry = { lightestFailure: Infinity, culpritFound: false };
      try {
        await this.#settle(batch, inquiry);
      } catch (error) {
        for (const question of batch) question.reject(error);
      }
      // One bad repository is no reason to slow the others down.
      if (inquiry.lightestFailure < Infinity && !inquiry.culpritFound)
        this.#pace.failed(inquiry.lightestFailure);
      await nextTurn();
    }
    this.#draining = false;
  }

  /** Earlier repositories go first, so that a budget that ends leaves finished ones, not many halves. */
  #take(): Waiting[] {
    this.#queue.sort((a, b) => (a.subject?.rank ?? -1) - (b.subject?.rank ?? -1));
    let room = Math.max(this.#pace.size, SMALLEST_BATCH);
    const overflow = this.#queue.findIndex(({ weight }) => (room -= weight) < 0);
    return this.#queue.splice(0, overflow < 0 ? this.#queue.length : overflow);
  }

  async #settle(questions: Waiting[], inquiry: Inquiry, lastChance = false): Promise<void> {
    const batch = questions.filter((question) => {
      const fault = question.subject && this.#faults.get(question.subject);
      if (fault) question.reject(fault);
      return !fault;
    });
    if (batch.length === 0) return;
    const knownTooHeavy = !inquiry.culpritFound && weightOf(batch) >= inquiry.lightestFailure;
    let parts = knownTooHeavy ? halve(batch) : undefined;
    if (!parts) {
      const { failed, reason } = await this.#send(batch);
      if (failed.length === 0) return;
      parts = halve(failed);
      if (parts) {
        inquiry.lightestFailure = Math.min(inquiry.lightestFailure, weightOf(batch));
      } else if (lastChance) {
        inquiry.culpritFound = true;
        for (const question of failed) this.#fail(question, reason);
      } else {
        await this.#settle(failed, inquiry, true);
      }
    }
    for (const part of parts ?? []) await this.#settle(part, inquiry);
  }

  async #send(questions: Waiting[]): Promise<{ failed: Waiting[]; reason: string }> {
    const batch = batchOf(questions);
    const result = { failed: [] as Waiting[], reason: '' };
    try {
      const answer = await this.client.query(batch.query, batch.variables);
      this.#pace.answered(answer.ms);
      for (const [question, verdict] of batch.judge(answer)) {
        if (verdict.kind === 'value') question.resolve(verdict);
        else if (verdict.kind === 'refused') this.#fail(question, verdict.reason);
        else {
          result.failed.push(question);
          result.reason = verdict.reason;
        }
      }
      return result;
    } catch (error) {
      if (error instanceof RequestFailed) return { failed: questions, reason: error.message };
      throw error;
    }
  }

  #fail(question: Waiting, reason: string): void {
    const fault = new Unreadable(reason);
    if (question.subject) this.abandon(question.subject, fault);
    question.reject(fault);
  }
}

/** Splits between repositories where it can. Gives nothing for what is too small to split. */
function halve(questions: Waiting[]): Waiting[][] | undefined {
  let units = [...groupBy(questions, (question) => question.subject ?? question).values()];
  if (units.length === 1 && weightOf(questions) <= SMALLEST_BATCH) return undefined;
  if (units.length === 1) units = questions.map((question) => [question]);
  const middle = Math.ceil(units.length / 2);
  return [units.slice(0, middle).flat(), units.slice(middle).flat()];
}
