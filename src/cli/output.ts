import type { Progress } from '../commands/discover.ts';
import type { Report } from '../report/document.ts';
import { describeFailure } from '../report/failure.ts';
import { toJson } from '../report/inert.ts';
import { painter, toText } from '../report/terminal.ts';

const REDRAW_MS = 80;

const hasColour = (stream: NodeJS.WriteStream) => stream.isTTY && stream.hasColors();

export const paint = painter(hasColour(process.stdout));

let drawnAt = 0;

/** One line that redraws itself, on a terminal only. */
export const showProgress: Progress = (stage, done, total) => {
  if (!process.stderr.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
  drawnAt = Date.now();
  const counts = [done, total].flatMap((count) => count?.toLocaleString('en-US') ?? []).join(' of ');
  process.stderr.write(`\r\u001b[K${stage}: ${counts}`);
};

function clearProgress(): void {
  if (drawnAt > 0) process.stderr.write('\r\u001b[K');
  drawnAt = 0;
}

export function printLine(text: string): void {
  clearProgress();
  process.stdout.write(`${text}\n`);
}

const printReport = (report: Report): void => printLine(toText(report, hasColour(process.stdout)));

/** Prints a command's result for a script or a person, and sets the exit code. */
export function finish(result: { json: boolean; ok: boolean; data: unknown; report: () => Report }): void {
  if (result.json) printLine(toJson(result.data));
  else printReport(result.report());
  if (!result.ok) process.exitCode = 1;
}

export function printWarning(text: string): void {
  process.stderr.write(`${toText([{ kind: 'notice', tone: 'warning', text }], hasColour(process.stderr))}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`${painter(hasColour(process.stderr))('bad', 'error:')} ${message}\n`);
}

export function printFailure(error: unknown, json: boolean): void {
  clearProgress();
  const message = describeFailure(error);
  if (json) printLine(toJson({ error: message }));
  printError(message);
}
