import { Command, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { DEFAULTS, type Setting } from '../commands/settings.ts';
import { ECOSYSTEMS } from '../ecosystems/index.ts';
import { runInit, runStatus, runValidate } from './author.ts';
import { runServe, runSite } from './catalog.ts';
import { runCheck } from './check.ts';
import { runDiscover } from './discover.ts';
import { runImport } from './import.ts';

const ecosystem = () =>
  new Option('--ecosystem <name>', `${Object.keys(ECOSYSTEMS).join(' or ')} (default: d6e)`);
const topics = () => new Option('--topics <list>', "comma-separated (default: the ecosystem's)");
const registryPath = () =>
  new Option('--registry-path <folder>', "the registry's folder").default(DEFAULTS['registry-path']);
const verifiedPath = () =>
  new Option('--verified-path <file>', 'the verified list').default(DEFAULTS['verified-path']);

/** Hands a command its flags by the names that the Action's inputs have. */
const run = (work: (setting: Setting, argument: string) => Promise<void> | void) =>
  function (this: Command) {
    const values = this.opts<Record<string, string | boolean | undefined>>();
    const setting: Setting = (name) => {
      const value = values[new Option(`--${name}`).attributeName()];
      return String(value ?? '').trim() || undefined;
    };
    return work(setting, String(this.processedArgs[0]));
  };

export function createProgram(): Command {
  const program = new Command('d6e-registry')
    .description(manifest.description)
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText(
      'after',
      '\nGitHub is read with GITHUB_TOKEN or GH_TOKEN.\nExit codes: 0 fine, 1 findings or a failed run, 2 wrong usage.',
    );

  program
    .command('discover')
    .description('find, validate and list apps, and write the registry')
    .option('--from <folder>', 'read the app folders in this folder instead of GitHub')
    .option('--base-url <url>', 'with --from: where that folder is served')
    .option('--commit', 'commit the result, and push it if the checkout has an origin')
    .option('--publish <how>', 'with --commit: push or pull-request (default: push)')
    .addOption(ecosystem())
    .addOption(topics())
    .option('--owners <list>', "comma-separated: find only these accounts' repositories by topic")
    .option('--private', "also list those owners' private and internal repositories")
    .option('--min-age <days>', 'how long an update waits (default: 0)')
    .addOption(registryPath())
    .addOption(verifiedPath())
    .option('--repository <owner/name>', 'refresh only this repository')
    .option('--full', 'read every repository again')
    .option(
      '--max-removals <count>',
      'the most repositories whose apps one run may remove (default: 10, or 10% if that is more)',
    )
    .option('--dry-run', 'report the plan, and write nothing')
    .option('--site-path <folder>', 'also write the catalog site here')
    .option(
      '--marketplace-name <name>',
      "for plugins: the marketplace's name (default: the existing file's, or the repository's)",
    )
    .option('--marketplace-tier <tier>', 'for plugins: all or verified (default: all)')
    .action(run(runDiscover));

  program
    .command('validate')
    .description('give the verdict that discovery would give on a folder')
    .argument('[path]', "the app's or plugin's folder", '.')
    .addOption(ecosystem())
    .action(run(runValidate));

  program
    .command('check')
    .description('review the changes to the verified list, as the pull-request check does')
    .option('--base <ref>', "what to compare with (default: origin's default branch, or main)")
    .addOption(registryPath())
    .addOption(verifiedPath())
    .action(run(runCheck));

  program
    .command('status')
    .description('say whether a repository is listed, and why not')
    .argument('<owner/repo>')
    .addOption(ecosystem())
    .addOption(topics())
    .addOption(registryPath())
    .addOption(verifiedPath())
    .action(run(runStatus));

  program
    .command('init')
    .description('write a valid starter app or plugin')
    .argument('[path]', 'the folder to write it in', '.')
    .addOption(ecosystem())
    .option('--namespace <login>', "your GitHub login (default: the owner of the folder's origin)")
    .option('--name <name>', "(default: the folder's name)")
    .action(run(runInit));

  program
    .command('import')
    .description("make a hand-kept marketplace's entries sources, so that runs move their pins")
    .addOption(registryPath())
    .addOption(verifiedPath())
    .action(run(runImport));

  program
    .command('site')
    .description('write the catalog as a static site')
    .addOption(registryPath())
    .option('--site-path <folder>', 'where to write it', 'site')
    .action(run(runSite));

  program
    .command('serve')
    .description('serve the catalog and the marketplace API')
    .addOption(registryPath())
    .option('--port <number>', 'the port, or 0 for any free one', '8080')
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .action(run(runServe));

  for (const command of program.commands) command.option('--json', 'print the result as JSON');
  return program;
}
