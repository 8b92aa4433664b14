import type { Tree } from '../../sources/tree.ts';
import { isError, sortFindings } from '../../findings/finding.ts';
import { changelogOf, readChangelog, readReadme, readmeOf } from '../common/texts.ts';
import type { Inspection, Scope } from '../ecosystem.ts';
import { readNamedFiles, readRoot } from './read/files.ts';
import { manifestIn } from './read/root.ts';
import { releaseOf } from './release.ts';
import { judgeFile } from './validate/files.ts';
import { judgeManifest } from './validate/manifest.ts';
import { judgingOnce } from './validate/recent.ts';

const judgeManifestOnce = judgingOnce(judgeManifest);

/** The manifest, then the files that it names. */
async function judgeApp(tree: Tree, folder: string) {
  const { source, findings } = manifestIn(await readRoot(tree, folder));
  if (!source) return { findings, files: [] };
  const { identity, app, ...verdict } = judgeManifestOnce(source.text, source.path);
  const files = (await readNamedFiles(tree, verdict.files)).map(judgeFile);
  findings.push(...verdict.findings, ...files.flatMap((file) => file.findings));
  return { manifest: source, identity, app, files, findings };
}

export async function inspect(tree: Tree, { path: folder = '' }: Scope = {}): Promise<Inspection> {
  const [{ manifest, identity, app, files, ...judged }, readmeFile, changelogFile] = await Promise.all([
    judgeApp(tree, folder),
    readReadme(tree, folder),
    readChangelog(tree, folder),
  ]);
  // Until there is an app, a missing README is only noise.
  if (!identity) return { offers: [], findings: sortFindings(judged.findings) };

  const readme = readmeOf(readmeFile, manifest.path);
  const findings = sortFindings([...judged.findings, ...readme.findings]);
  if (!app || findings.some(isError)) return { offers: [{ ...identity, findings }], findings: [] };

  const texts = {
    description: app.description,
    readme: readme.text ?? app.description,
    changelog: changelogOf(changelogFile, app.version),
    ...(readme.path !== undefined && { readmePath: readme.path }),
  };
  const release = releaseOf({ folder, manifest, app, files, texts });
  return { offers: [{ ...identity, findings, release }], findings: [] };
}
