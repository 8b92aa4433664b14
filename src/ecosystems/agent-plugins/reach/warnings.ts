import { posix } from 'node:path';
import { groupBy } from '../../../support/data.ts';
import type { Finding } from '../../../findings/finding.ts';
import { placesIn } from '../../../findings/lines.ts';
import { quote } from '../../../findings/quote.ts';
import { skillRisksIn } from '../../../scan/risky-wording.ts';
import type { Components } from '../validate/contents.ts';
import { reachFinding } from './rules.ts';
import type { Runnable, Trail } from './runnable.ts';
import { ROOT, isExact } from './scripts/values.ts';

/** Of each rule, so that none crowds out a plugin's other findings. */
const MAX_FINDINGS = 5;

/** The first of those that say the same. */
const distinct = (findings: Finding[]): Finding[] =>
  [...groupBy(findings, ({ message }) => message).values()]
    .flatMap((same) => same.slice(0, 1))
    .slice(0, MAX_FINDINGS);

function remoteCode({ facts, placeAt }: Runnable): Finding[] {
  return [...(facts?.downloads ?? [])].map(([address, offset]) =>
    reachFinding(
      'remote-code',
      placeAt(offset),
      `This runs what it downloads${address === '*' ? '' : ` from ${quote(address)}`}, which no pin or review covers.`,
      'Ship the code in the plugin, or ask the user to install it.',
    ),
  );
}

function pinningOf(item: string): string {
  const isNpm = item.startsWith('npm:');
  if (/\bgit\+|\bgithub:/.test(item))
    return `End the address with ${isNpm ? '#' : '@'} and a commit's full id.`;
  return `Name one, as in ${isNpm ? 'name@1.2.3' : 'name==1.2.3'}.`;
}

/** In a hook or a script, a plain `npx prettier` is there to run the copy in the user's project. */
function unpinnedPackages({ facts, placeAt, program }: Runnable): Finding[] {
  const launched = [...(facts?.unpinned ?? [])].filter(
    ([, { local }]) => !local || program?.kind === 'server',
  );
  return launched.map(([item, { offset }]) =>
    reachFinding(
      'package-unpinned',
      placeAt(offset),
      `${quote(item.slice(item.indexOf(':') + 1))} is launched with no exact version, so its code can change while the plugin does not.`,
      pinningOf(item),
    ),
  );
}

/** Only for a path from the plugin's own folder, which the command does not test for first. */
function missingScripts({ facts, placeAt, program }: Runnable, { locator }: Trail): Finding[] {
  if (!program || !facts || locator.exhausted) return [];
  return [...facts.uses.values()].flatMap((use) => {
    const isStarted = use.how === 'executed' || use.how === 'run';
    if (
      !isStarted ||
      !use.path.startsWith(`${ROOT}/`) ||
      !isExact(use.path.slice(1)) ||
      facts.tested.has(use.path)
    )
      return [];
    const path = posix.normalize(use.path.slice(2));
    const [item] = locator.locate(use, { self: '', roots: [] });
    const warn = (problem: string, fix: string) =>
      reachFinding('script-missing', placeAt(0), `A ${program.kind} runs ${quote(path)}, ${problem}.`, fix);
    if (path.startsWith('../'))
      return warn('which is outside the plugin, so an install lacks it', 'Move it into the plugin.');
    if (!item) return warn('which the plugin does not have', 'Commit it, or correct the path.');
    const lacksBit = use.how === 'executed' && item.kind === 'file' && !item.entry.executable;
    if (!lacksBit || /\.(?:exe|bat|ps1)$/i.test(path)) return [];
    return warn(
      'which is not executable',
      'Commit it with "git add --chmod=+x", or start it through its interpreter.',
    );
  });
}

export function codeWarnings(trails: Trail[]): Finding[] {
  const each = (check: (runnable: Runnable, trail: Trail) => Finding[]) =>
    distinct(trails.flatMap((trail) => trail.found.flatMap((runnable) => check(runnable, trail))));
  return [remoteCode, unpinnedPackages, missingScripts].flatMap(each);
}

export function promptWarnings(prose: Components['prose']): Finding[] {
  return distinct(
    prose.flatMap(({ kind, path, text = '' }) =>
      [...skillRisksIn(text)].slice(0, 1).map(({ what, fix, words }) => {
        const place = placesIn(text, path)(Math.max(0, text.indexOf(words.slice(0, 30))));
        return reachFinding(
          'prompt-risky',
          place,
          `The ${kind} seems to tell the agent to ${what}: ${quote(words)}.`,
          fix,
        );
      }),
    ),
  );
}
