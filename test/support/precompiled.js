// `node precompiled.js BUNDLE ARGS` runs a bundle's own text, from compiled code that is kept between runs.
// Compiling is a quarter of a short run, and Node 20 has no cache for it.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8';
import { SourceTextModule, SyntheticModule } from 'node:vm';

process.argv.splice(1, 1);
const url = pathToFileURL(process.argv[1]).href;
const bytes = readFileSync(process.argv[1]);
const source = bytes.toString();

function compileEveryFunction() {
  setFlagsFromString('--no-lazy');
  const module = new SourceTextModule(source, { identifier: url });
  setFlagsFromString('--lazy');
  return module.createCachedData();
}

/** V8 compares only the source's length, so the file starts with a hash of the source. */
function compiled() {
  const file = fileURLToPath(new URL(`../../node_modules/.cache/bundles/${basename(url)}`, import.meta.url));
  const key = createHash('sha1').update(`${cachedDataVersionTag()} ${url}`).update(bytes).digest();
  const kept = existsSync(file) && readFileSync(file);
  if (kept && key.equals(kept.subarray(0, key.length))) return kept.subarray(key.length);
  const code = compileEveryFunction();
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.${process.pid}`, Buffer.concat([key, code]));
  renameSync(`${file}.${process.pid}`, file);
  return code;
}

const require = createRequire(url);

function builtIn(name) {
  const exported = { ...require(name), default: require(name) };
  return new SyntheticModule(Object.keys(exported), function () {
    for (const [key, value] of Object.entries(exported)) this.setExport(key, value);
  });
}

const bundle = new SourceTextModule(source, {
  identifier: url,
  cachedData: compiled(),
  initializeImportMeta: (meta) => Object.assign(meta, { url }),
  importModuleDynamically: (name) => import(name),
});
await bundle.link(builtIn);
// A test's run ends before V8's optimiser pays for itself. This is set last, since Node compiles its own modules
// anew once a flag has changed. The collector's flags must not be set this late: V8 can crash.
setFlagsFromString('--no-turbofan');
await bundle.evaluate();
