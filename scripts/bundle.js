// Builds dist/, which is committed so that the Action and the CLI run with no install.
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { embedInEsbuild } from './embed.js';
import { lazyUndici } from './lazy-undici.js';
import { licenceNotices } from './licences.js';
import { writeRuleRevisions } from './rule-revisions.js';

// Bundled CommonJS packages call `require` for Node's own modules.
const REQUIRE =
  "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);";

await writeRuleRevisions();

const { metafile, outputFiles } = await build({
  entryPoints: { index: 'src/action.ts', cli: 'src/cli.ts' },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  format: 'esm',
  target: 'node20',
  minify: true,
  lineLimit: 200,
  legalComments: 'none',
  banner: { js: REQUIRE },
  plugins: [embedInEsbuild, lazyUndici],
  metafile: true,
  write: false,
});

mkdirSync('dist', { recursive: true });
for (const { path, contents } of outputFiles) writeFileSync(path, contents);
chmodSync('dist/cli.js', 0o755);
writeFileSync('dist/package.json', '{ "type": "module" }\n');
writeFileSync('dist/licences.txt', licenceNotices(metafile));
