import { createHash } from 'node:crypto';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const FOLDER = 'src/ecosystems';

/** A hash of the compiled code that judges a repository, libraries included. Comments do not count. */
async function revisionOf(ecosystem) {
  const { outputFiles } = await build({
    entryPoints: [`${FOLDER}/${ecosystem}/index.ts`, 'src/read/repository.ts'],
    outdir: 'unwritten',
    bundle: true,
    platform: 'node',
    format: 'esm',
    minify: true,
    legalComments: 'none',
    write: false,
  });
  const hash = createHash('sha256');
  for (const { contents } of outputFiles) hash.update(contents);
  return hash.digest('hex').slice(0, 16);
}

/** The lock records its ecosystem's revision, so a release that changes a rule makes runs read everything again. */
export async function writeRuleRevisions() {
  const revisions = {};
  const folders = readdirSync(FOLDER, { withFileTypes: true }).filter(({ name }) =>
    existsSync(`${FOLDER}/${name}/index.ts`),
  );
  for (const name of folders.map((entry) => entry.name).sort()) revisions[name] = await revisionOf(name);
  writeFileSync(`${FOLDER}/revisions.json`, `${JSON.stringify(revisions, null, 2)}\n`);
}
