import { createHash } from 'node:crypto';

const TARGET = 0.97;
const SAMPLE_SIZE = 30;

const loads = (plugin) => plugin?.components.length > 0;
const without = (items, others) => items.filter((item) => !others.includes(item));

/** A row for each plugin that loads from the author's file, and for each other one in ours. */
export function compare(theirs, ours) {
  const unmatched = new Set(without(Object.keys(ours.plugins), Object.keys(theirs.plugins)));
  const rows = [];
  for (const [name, { components }] of Object.entries(theirs.plugins)) {
    if (components.length === 0) {
      if (ours.plugins[name]) unmatched.add(name);
      continue;
    }
    // We list a plugin under its manifest's name, which may not be its entry's.
    const isTwin = (other) => String(ours.plugins[other].components) === String(components);
    const ourName = ours.plugins[name] ? name : [...unmatched].find(isTwin);
    const twin = ours.plugins[ourName];
    if (!loads(twin)) {
      rows.push({ name, outcome: 'missing' });
      if (twin) unmatched.add(ourName);
      continue;
    }
    unmatched.delete(ourName);
    const detail = [
      ...without(components, twin.components).map((item) => `-${item}`),
      ...without(twin.components, components).map((item) => `+${item}`),
    ].join(', ');
    rows.push({ name, outcome: detail ? 'differs' : 'same', detail });
  }
  for (const name of unmatched) {
    const plugin = ours.plugins[name];
    rows.push({
      name,
      outcome: loads(plugin) ? 'extra' : plugin.error ? 'fails' : plugin.needsLogin ? 'unseen' : 'empty',
      detail: plugin.error,
    });
  }
  return rows;
}

export function summarise(rows) {
  const table = [
    "| Client | Repositories | Loads from the authors' | The same from ours | Differs | Missing | Only ours | Ours fails | Ours is empty | Needs a login |",
    `|${' --- |'.repeat(10)}`,
  ];
  let passed = true;
  for (const tool of new Set(rows.map((row) => row.tool))) {
    const own = rows.filter((row) => row.tool === tool);
    const counts = ['same', 'differs', 'missing', 'extra', 'fails', 'empty', 'unseen'].map(
      (wanted) => own.filter(({ outcome }) => outcome === wanted).length,
    );
    const [same, differs, missing, , fails, empty] = counts;
    const total = same + differs + missing;
    passed &&= same >= TARGET * total && fails + empty === 0;
    const repositories = new Set(own.map(({ repository }) => repository)).size;
    table.push(`| ${[tool, repositories, total, ...counts].join(' | ')} |`);
  }
  const problems = rows
    .filter(({ outcome }) => !['same', 'extra', 'unseen'].includes(outcome))
    .map(({ tool, repository, name = '', outcome, detail = '' }) =>
      `${tool} ${repository} ${name}: ${outcome} ${detail}`.replace(/[\p{C}\s]+/gu, ' ').slice(0, 300),
    );
  return { text: [...problems.sort(), '', ...table].join('\n'), passed };
}

export function sampleWarnings(warnings, seed) {
  const lines = new Set(
    warnings.map(
      ({ repository, rule, file, line, message }) => `${repository} ${file}:${line} ${rule}: ${message}`,
    ),
  );
  const rank = (line) => createHash('sha256').update(`${seed} ${line}`).digest('hex');
  const sample = [...lines].sort((a, b) => rank(a).localeCompare(rank(b))).slice(0, SAMPLE_SIZE);
  return [`${sample.length} of ${lines.size} warnings, by seed ${seed}:`, ...sample].join('\n');
}
