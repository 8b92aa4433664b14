import type { Finding } from '../../../findings/finding.ts';
import { placesIn } from '../../../findings/lines.ts';
import { credentialsIn, describeCredential } from '../../../scan/credentials.ts';
import { secretFinding } from '../../common/secrets.ts';
import type { Components } from '../validate/contents.ts';
import { BATCH, type PluginFolder } from './folder.ts';
import { endingOf } from './languages.ts';
import { REACH_LIMITS } from './limits.ts';
import { reachFinding } from './rules.ts';
import type { Runnable } from './runnable.ts';

const MAX_FINDINGS = 5;

const NOT_TEXT =
  /^(?:png|jpe?g|gif|webp|avif|ico|icns|pdf|ttf|otf|woff2?|mp[34]|mov|webm|wav|ogg|zip|gz|tgz|docx|xlsx|pptx)$/;

export const secretsInCode = ({ text = '', placeAt }: Runnable): Finding[] =>
  credentialsIn(text)
    .slice(0, MAX_FINDINGS)
    .map((credential) => secretFinding(credential, placeAt(credential.start)));

export interface FolderSearch {
  /** One for each file. */
  findings: Finding[];
  /** How many files and folders were too large to search, or came after the limit. */
  skipped: number;
}

async function search(folder: PluginFolder, clean: Set<string>): Promise<FolderSearch> {
  const entries = [...folder.entries];
  const paths = entries.flatMap(([path, { kind }]) =>
    kind === 'file' && !NOT_TEXT.test(endingOf(path)) && !clean.has(folder.pathOf(path)) ? path : [],
  );
  const findings: Finding[] = [];
  let skipped = entries.filter(([path, { kind }]) => kind === 'folder' && !folder.children.has(path)).length;
  let bytes = 0;
  while (paths.length > 0 && bytes < REACH_LIMITS.otherBytes) {
    const files = paths.splice(0, BATCH).map(async (path) => ({ path, ...(await folder.read(path)) }));
    for (const { path, size, text = '', unread } of await Promise.all(files)) {
      bytes += size;
      if (unread === 'too large') skipped++;
      const [credential] = credentialsIn(text);
      if (!credential) continue;
      findings.push(
        reachFinding(
          'secret-elsewhere',
          placesIn(text, folder.pathOf(path))(credential.start),
          `This looks like ${describeCredential(credential)}, and every install gets a copy.`,
          'If it is real, revoke it. If it is not, write a placeholder such as YOUR_TOKEN, or build it at run time.',
        ),
      );
    }
  }
  return { findings, skipped: skipped + paths.length };
}

const searches = new WeakMap<PluginFolder, Promise<FolderSearch>>();

/** Searches every text file of the folder but the `prose`, where a credential is an error already. */
export function searchFolder(folder: PluginFolder, prose: Components['prose']): Promise<FolderSearch> {
  const clean = new Set(prose.flatMap(({ path, text }) => (text === undefined ? [] : path)));
  const whole = searches.get(folder) ?? search(folder, clean);
  searches.set(folder, whole);
  return whole;
}

export function secretsElsewhere({ findings }: FolderSearch, runnables: Runnable[]): Finding[] {
  const running = new Set(runnables.flatMap(({ path, text }) => (text === undefined ? [] : path)));
  return findings.filter(({ file = '' }) => !running.has(file)).slice(0, MAX_FINDINGS);
}
