// Runs the bundle against the fake GitHub and holds the figures to their targets. Exits with 1 on a miss.
// Its standard output is the section "Figures" of docs/performance.md.
import { cpus } from 'node:os';
import * as parts from './parts.js';
import { RELEASED } from './stage.js';
import { figure, printTargets } from './tables.js';

/** In the order in which they run. The fake starts git for plugins, which is slow once it has grown large. */
const FULL_SIZES = { plugins: 1000, apps: 10_000, large: 100_000 };
const SMALLEST = { plugins: 10, apps: 100, large: 1000 };

const USAGE = `Usage: npm run bench -- [PART[=SIZE]...] [--released]

  plugins     plugin repositories, against only cloning them (1000; from 10)
  apps        first, idle and 1% changed runs, and the site (10000; from 100)
  large       as many runs as an App's budget takes (100000; from 1000)
  --released  run the released bundle in the part "large" too`;

const args = process.argv.slice(2);
const named = args.filter((arg) => arg !== '--released').map((arg) => arg.split('='));
const sizes =
  named.length > 0
    ? Object.fromEntries(named.map(([part, size]) => [part, Number(size ?? FULL_SIZES[part])]))
    : FULL_SIZES;
if (!Object.entries(sizes).every(([part, size]) => Number.isInteger(size) && size >= SMALLEST[part])) {
  console.error(USAGE);
  process.exit(2);
}

const node = process.env.BUNDLE_NODE ?? process.version;
console.log(
  `Measured on ${cpus().length} cores (${cpus()[0].model}) and Node ${node}. The released bundle is that of commit ${RELEASED}.`,
);
for (const part of Object.keys(FULL_SIZES).filter((name) => name in sizes)) {
  const start = Date.now();
  const targets = await parts[part](sizes[part], { released: args.includes('--released') });
  printTargets(targets);
  console.error(`(${part} took ${figure((Date.now() - start) / 60_000, 1)} minutes.)`);
  if (!targets.every(({ met }) => met)) process.exitCode = 1;
}
