import { check } from '../commands/check.ts';
import { layoutOf, switchOf, type Setting } from '../commands/settings.ts';
import { Git } from '../publish/git.ts';
import { reviewReport } from '../report/review.ts';
import { connect } from '../sources/github/connection.ts';
import { HostedSource } from '../sources/hosted.ts';
import { UsageError } from '../support/errors.ts';
import { finish } from './output.ts';
import { requireToken } from './token.ts';

const USUAL_BASES = ['origin/HEAD', 'origin/main', 'main'];

export async function runCheck(setting: Setting): Promise<void> {
  const layout = layoutOf(setting, process.cwd());
  const git = new Git(layout.root);
  const given = setting('base');
  const refs = given === undefined ? USUAL_BASES : [given];
  const [base] = refs.flatMap(
    (ref) => git.ask(['rev-parse', '--verify', '--end-of-options', `${ref}^{commit}`]) ?? [],
  );
  if (!base)
    throw new UsageError(
      `There is no commit ${refs.join(' or ')} here. Run this in a clone of the registry, with --base naming a branch that it has.`,
    );

  const start = git.ask(['merge-base', base, 'HEAD']) ?? base;
  const review = await check({
    git,
    layout,
    base,
    start,
    connect: () => new HostedSource(connect(requireToken())),
  });
  const { passed, touched, findings, consequences, dossiers } = review;
  const apps = dossiers.map(({ id, version, commit, repository, release, images, warnings }) => {
    return {
      id,
      version,
      repo: repository.name,
      commit,
      capabilities: release.contents.capabilities,
      images,
      warnings,
    };
  });
  finish({
    json: switchOf(setting, 'json'),
    ok: passed,
    data: { passed, touched, findings, consequences, apps },
    report: () => reviewReport(review),
  });
}
