import type { Release } from '../ecosystems/ecosystem.ts';
import { topOf, type Finding } from '../findings/finding.ts';
import { quote } from '../findings/quote.ts';
import { commonFinding } from '../findings/rules.ts';
import { Git } from '../publish/git.ts';

/** Files that an app needs, which are in its folder but would never be pushed. None outside a git checkout. */
export function ignoredFiles(folder: string, { contents, namedFiles = [] }: Release): Finding[] {
  const { manifestPath } = contents;
  const git = new Git(folder);
  // The folder may be a stranger's, and its settings can name a program for git to watch files with.
  const command = [
    '-c',
    'core.fsmonitor=false',
    'ls-files',
    '-z',
    '--others',
    '--ignored',
    '--exclude-standard',
  ];
  const paths = [manifestPath, ...namedFiles];
  const ignored = new Set(git.ask([...command, '--', ...paths])?.split('\0'));
  // If an enclosing repository ignores the whole app, it is a scratch copy and gets no warning.
  if (ignored.has(manifestPath) && git.ask(['rev-parse', '--show-prefix'])) return [];
  return [...new Set(paths)]
    .filter((path) => ignored.has(path))
    .map((path) =>
      commonFinding(
        'file-ignored',
        topOf(manifestPath),
        `Git ignores ${quote(path)}, so the registry will not find it.`,
        'Take it out of .gitignore, or add it with "git add --force".',
      ),
    );
}
