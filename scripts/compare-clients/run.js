// Usage: npm run compare-clients -- FOLDER [--out FOLDER] [--seed N]
// FOLDER holds clones named OWNER+NAME. For each, every real client installs all that the author's own
// marketplace offers, and then all that ours offers.
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { installClients } from '../../test/clients/clients.js';
import { CLIENTS } from '../../test/clients/loaded.js';
import { mirror } from './mirror.js';
import { ourPublisher } from './ours.js';
import { compare, sampleWarnings, summarise } from './report.js';
import { Trials } from './trials.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    out: { type: 'string', default: join(tmpdir(), 'd6e-app-registry-comparison') },
    seed: { type: 'string', default: '1' },
  },
});
const [corpus] = positionals;
const isClone = (name) => name.includes('+') && existsSync(join(corpus, name, '.git'));
const clones = corpus && existsSync(corpus) ? readdirSync(corpus).filter(isClone).sort() : [];
if (clones.length === 0) {
  console.error('Name a folder that holds git clones, each called OWNER+NAME.');
  process.exit(2);
}

installClients();
const out = resolve(values.out);
const publish = await ourPublisher(out);
const [rows, warnings] = [[], []];
for (const clone of clones) {
  const repository = mirror(resolve(corpus, clone), out);
  console.error(repository.name);
  const { files, findings } = await publish(repository);
  warnings.push(...findings.filter(({ severity }) => severity === 'warning'));
  for (const tool of Object.keys(CLIENTS)) {
    const trials = new Trials(repository, tool, out);
    const [theirs, ours] = [await trials.theirs(), await trials.ours(files[tool])];
    rows.push(...compare(theirs, ours).map((row) => ({ tool, repository: repository.name, ...row })));
    if (ours.error) rows.push({ tool, repository: repository.name, outcome: 'fails', detail: ours.error });
  }
}

writeFileSync(join(out, 'results.json'), JSON.stringify({ rows, warnings }, null, 2));
const { text, passed } = summarise(rows);
console.log(
  `${text}\n\n${sampleWarnings(warnings, values.seed)}\n\nAll results: ${join(out, 'results.json')}`,
);
process.exitCode = passed ? 0 : 1;
