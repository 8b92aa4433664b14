import type { Change } from '../plan/changes.ts';
import type { Plan } from '../plan/plan.ts';
import { plural } from '../support/words.ts';

const LINES_PER_KIND = 50;

/** A plugin's version is a stranger's text, and `[skip ci]` or `fixes GH-1` would mean something here. */
const inert = (text: string) => text.replace(/[^\w.+-]|(?<=gh)-(?=\d)/gi, '_');

export function commitMessage(plan: Plan, noun: string): string {
  const kinds: [verb: string, changes: Change[]][] = [
    ['add', plan.added],
    ['update', plan.updated],
    ['remove', plan.removed],
  ];
  const made = kinds.filter(([, changes]) => changes.length > 0);
  if (made.length === 0) return "Refresh the registry's status and lock\n\nNo listing changed.\n";

  const subject = made
    .map(
      ([verb, changes]) =>
        `${verb} ${changes.length === 1 ? (changes[0]?.id ?? '') : plural(changes.length, noun)}`,
    )
    .join(', ');
  const body = made.flatMap(([verb, changes]) => [
    ...changes.slice(0, LINES_PER_KIND).map(({ id, version }) => `- ${verb} ${id} ${inert(version)}`),
    ...(changes.length > LINES_PER_KIND ? [`- ${verb} ${changes.length - LINES_PER_KIND} more`] : []),
  ]);
  return `${subject.charAt(0).toUpperCase()}${subject.slice(1)}\n\n${body.join('\n')}\n`;
}
