export const figure = (value, digits = 2) =>
  value === undefined ? '' : value.toLocaleString('en', { maximumFractionDigits: digits });

const row = (cells) => `| ${cells.join(' | ')} |`;

const printHeader = (words, figures) =>
  console.log(
    `\n${row([...words, ...figures])}\n${row([...words.map(() => '---'), ...figures.map(() => '---:')])}`,
  );

const COLUMNS = {
  Listed: ['listed'],
  Requests: ['requests'],
  Points: ['points'],
  'Server s': ['serverSeconds', 0],
  'CPU s': ['seconds', 1],
  'Of it git': ['gitSeconds', 1],
  'Peak MB': ['megabytes', 0],
};

/** Starts a table. The function that it gives prints a run as soon as it has ended, and passes it on. */
export function runTable(title) {
  console.log(`\n### ${title}`);
  printHeader(['Run', 'Bundle'], Object.keys(COLUMNS));
  return (name, run) => {
    console.log(
      row([
        name,
        run.bundle ?? '',
        ...Object.values(COLUMNS).map(([key, digits]) => figure(run[key], digits)),
      ]),
    );
    return run;
  };
}

export function printTargets(targets) {
  printHeader(['Target'], ['Measured', 'Limit', 'Met']);
  for (const { name, value, limit, met } of targets)
    console.log(row([name, figure(value), figure(limit), met ? 'yes' : '**no**']));
}
