import { Unreadable } from '../source.ts';
import type { Running } from './command.ts';

export const READ_OBJECTS = ['cat-file', '--batch-command', '--buffer'];

export interface ObjectInfo {
  type: string;
  size: number;
}

interface Answer {
  info?: ObjectInfo;
  bytes?: Buffer;
}

interface Question {
  withBytes: boolean;
  resolve: (answer: Answer) => void;
  reject: (fault: unknown) => void;
}

export const damaged = (): Unreadable => new Unreadable('the host sent a damaged or incomplete repository');

/** Asks one `git cat-file` for all of a clone's objects. It answers in the order asked. */
export class ObjectReader {
  #questions: Question[] = [];
  #answered = 0;
  #unsent = '';
  #header = '';
  /** The object that is arriving, and the line break after it. */
  #body: { bytes: Buffer; filled: number } | undefined;
  #fault: Error | undefined;

  constructor(private readonly git: Running) {
    git.child.stdout.on('data', (chunk: Buffer) => this.#receive(chunk));
    git.ended.then(
      () => this.#fail(damaged()),
      (fault: unknown) =>
        this.#fail(fault instanceof Error && !(fault instanceof Unreadable) ? fault : damaged()),
    );
  }

  /** Undefined if the clone lacks it. */
  async info(oid: string): Promise<ObjectInfo | undefined> {
    return (await this.#ask('info', oid)).info;
  }

  /** Look at its size first. */
  async contents(oid: string): Promise<Buffer> {
    const { bytes } = await this.#ask('contents', oid);
    if (!bytes) throw damaged();
    return bytes;
  }

  #ask(command: 'info' | 'contents', oid: string): Promise<Answer> {
    if (this.#fault) return Promise.reject(this.#fault);
    if (!this.#unsent) setImmediate(() => this.#send());
    this.#unsent += `${command} ${oid}\n`;
    return new Promise((resolve, reject) => {
      this.#questions.push({ withBytes: command === 'contents', resolve, reject });
    });
  }

  #send(): void {
    this.git.child.stdin.write(`${this.#unsent}flush\n`);
    this.#unsent = '';
  }

  #receive(chunk: Buffer): void {
    for (let offset = 0; offset < chunk.length;) {
      if (this.#body) {
        const { bytes, filled } = this.#body;
        const copied = chunk.copy(bytes, filled, offset);
        offset += copied;
        if ((this.#body.filled += copied) === bytes.length) this.#answer({ bytes: bytes.subarray(0, -1) });
        continue;
      }
      const end = chunk.indexOf('\n', offset);
      this.#header += chunk.toString('latin1', offset, end < 0 ? undefined : end);
      if (end < 0) return;
      offset = end + 1;
      const [, type = '', size] = this.#header.split(' ');
      this.#header = '';
      if (size === undefined) this.#answer({});
      else if (!this.#questions[this.#answered]?.withBytes)
        this.#answer({ info: { type, size: Number(size) } });
      else this.#body = { bytes: Buffer.allocUnsafe(Number(size) + 1), filled: 0 };
    }
  }

  #answer(answer: Answer): void {
    this.#body = undefined;
    this.#questions[this.#answered++]?.resolve(answer);
    if (this.#answered === this.#questions.length) [this.#questions, this.#answered] = [[], 0];
  }

  #fail(fault: Error): void {
    this.#fault = fault;
    for (const { reject } of this.#questions.splice(0)) reject(fault);
  }
}
