// Runs the bundle against the fake GitHub and holds the figures to their targets. Exits with 1 on a miss.
// `npm run bench -- 1000` measures only that many apps.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureDiscovery } from './measure.js';
import { measureSite } from './site.js';
import { LARGE, targetsOf } from './targets.js';

const figure = (value, digits = 2) => value.toLocaleString('en', { maximumFractionDigits: digits });

function printTable(header, rows) {
  const widths = header.map((title, i) => Math.max(title.length, ...rows.map((row) => row[i].length)));
  const line = (cells) => `| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`;
  console.log(['', ...[header, widths.map((width) => '-'.repeat(width)), ...rows].map(line)].join('\n'));
}

async function measure(size) {
  console.error(`Measuring ${figure(size)} apps...`);
  const root = mkdtempSync(join(tmpdir(), 'registry-bench-'));
  try {
    const result = await measureDiscovery(root, size);
    return size === LARGE ? { ...result, site: await measureSite(result.registryPath) } : result;
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

function printRuns(results) {
  const names = { first: 'first', idle: 'idle', changed: '1% changed', baseline: 'baseline, any run' };
  const rows = results.flatMap((result) =>
    Object.entries(names).map(([key, name]) => {
      const { requests, points, timeOuts, seconds, gitSeconds, megabytes, outputs, read } = result[key];
      const figures = [read ?? Number(outputs.listed), requests, points, timeOuts, seconds, gitSeconds];
      return [figure(result.size), name, ...figures.map((value) => figure(value)), figure(megabytes, 0)];
    }),
  );
  printTable(
    ['Apps', 'Run', 'Listed', 'Requests', 'Points', 'Time-outs', 'CPU s', 'Of it git', 'Peak MB'],
    rows,
  );

  console.log('\nThe baseline uses REST, so it spends no points. It only fetches and parses each manifest.');
  for (const { size, baseline, site } of results) {
    const { read, refusals, restLeft } = baseline;
    const outcome = `the baseline reached ${figure(read)}, with ${figure(restLeft)} of the hour's requests left`;
    console.log(
      `Of ${figure(size)} repositories ${outcome}.`,
      ...refusals.map((text) => `GitHub said: ${text}.`),
    );
    if (site) console.log(`The site took ${figure(site.cpuSeconds)} CPU seconds to build.`, site.note ?? '');
  }
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [LARGE / 10, LARGE];
if (!sizes.every((size) => Number.isInteger(size) && size >= 100)) {
  console.error('Give each number of apps as a whole number, from 100 up: npm run bench -- 1000');
  process.exit(2);
}

const results = [];
for (const size of sizes) results.push(await measure(size));

console.log(`\n${cpus().length} × ${cpus()[0].model}, Node ${process.env.BUNDLE_NODE ?? process.version}`);
printRuns(results);
const targets = targetsOf(results);
printTable(
  ['Apps', 'Target', 'Measured', 'Limit', 'Met'],
  targets.map(({ size, name, value, limit, met }) => [
    figure(size),
    name,
    figure(value),
    figure(limit),
    met ? 'yes' : 'NO',
  ]),
);
if (!targets.every(({ met }) => met)) process.exitCode = 1;
