import type { Tree } from '../../sources/tree.ts';
import { digest, remember } from '../../support/data.ts';
import { isError, sortFindings } from '../../findings/finding.ts';
import { changelogOf, readmeOf } from '../common/texts.ts';
import type { Inspection, Release } from '../ecosystem.ts';
import { checkFile } from './validate/files.ts';
import { MANIFEST } from './limits.ts';
import { judgeManifest, type ValidManifest, type JudgedManifest } from './validate/manifest.ts';
import { readNamedFiles, readRoot } from './read/files.ts';
import { manifestIn } from './read/root.ts';

/** In characters of manifest text: about 500 ordinary ones. */
const MAX_REMEMBERED = 1_000_000;

const verdicts = new Map<string, Promise<JudgedManifest>>();
let remembered = 0;

/** Parsing is most of an app's cost, and its tag usually holds the manifest that its branch just showed. */
function judgeOnce(text: string): Promise<JudgedManifest> {
  return remember(verdicts, text, () => {
    remembered += text.length;
    if (remembered > MAX_REMEMBERED) {
      verdicts.clear();
      remembered = text.length;
    }
    return judgeManifest(text);
  });
}

export async function inspect(tree: Tree): Promise<Inspection> {
  const root = await readRoot(tree);
  const { source, findings: rootFindings } = manifestIn(root);
  if (!source) return { offers: [], findings: rootFindings };

  const { identity, app, ...verdict } = await judgeOnce(source.text);
  const files = await readNamedFiles(tree, verdict.files);
  const readme = readmeOf(root.readme, MANIFEST);
  const findings = sortFindings([
    ...rootFindings,
    ...verdict.findings,
    ...(await Promise.all(files.map(checkFile))).flat(),
    // Until there is an app, a missing README is only noise.
    ...(identity ? readme.findings : []),
  ]);
  if (!identity) return { offers: [], findings };
  if (!app || findings.some(isError)) return { offers: [{ ...identity, findings }], findings: [] };

  const oids = Object.fromEntries([
    [MANIFEST, source.oid] as const,
    ...files.map(({ path, content }) => [path, content?.oid ?? ''] as const),
  ]);
  const release = releaseOf(app, oids, readme.text, changelogOf(root.changelog, app.version));
  return { offers: [{ ...identity, findings, release }], findings: [] };
}

function releaseOf(
  app: ValidManifest,
  oids: Record<string, string>,
  readme: string | undefined,
  changelog: string,
): Release {
  const { version, description, prompt, resources, capabilities, steps } = app;
  return {
    version,
    contents: { manifestPath: MANIFEST, digest: digest(JSON.stringify(oids)), resources, capabilities },
    texts: { description, readme: readme ?? description, changelog },
    review: { steps, passages: prompt ? { Prompt: prompt } : {}, files: oids },
  };
}
