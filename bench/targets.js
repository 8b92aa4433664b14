// What the project promises of its speed and cost.

export const LARGE = 10_000;

const atMost = (name, value, limit) => ({ name, value, limit, met: value <= limit });
const below = (name, value, limit) => ({ name, value, limit, met: value < limit });
const exactly = (name, value, limit) => ({ name, value, limit, met: value === limit });

function discoveryTargets({ size, valid, releases, first, idle, changed }) {
  const perHundred = ({ requests }) => (requests * 100) / size;
  const targets = [
    exactly('first: apps listed in one run', Number(first.outputs.listed), valid),
    atMost('idle: requests per 100', perHundred(idle), 1.1),
    exactly('idle: commits', Number(idle.committed), 0),
    exactly('1% changed: apps updated', Number(changed.outputs.updated), releases),
    atMost('1% changed: requests per 100', perHundred(changed), 1.2),
    below("1% changed: share of a first run's CPU", changed.seconds / first.seconds, 0.5),
  ];
  if (size === LARGE) {
    targets.push(
      atMost('first: requests per 100', perHundred(first), 9),
      atMost('first: points', first.points, 900),
      atMost('first: peak MB', first.megabytes, 600),
    );
  }
  return targets;
}

function growthTargets(result, results) {
  const tenth = results.find(({ size }) => size * 10 === result.size);
  if (!tenth) return [];
  return ['first', 'idle', 'changed'].map((run) =>
    atMost(`${run}: CPU against a tenth of the apps`, result[run].seconds / tenth[run].seconds, 11),
  );
}

/** A figure that could not be measured counts as a miss. */
function siteTargets({ site, first }) {
  if (!site) return [];
  return [
    below("site: share of a first run's CPU", site.cpuSeconds / first.seconds, 0.5),
    below('site: first page, KB', site.firstPageBytes / 1000, 200),
    atMost('site: slowest keystroke, ms', site.keystrokeMs ?? NaN, 100),
  ];
}

export const targetsOf = (results) =>
  results.flatMap((result) =>
    [...discoveryTargets(result), ...growthTargets(result, results), ...siteTargets(result)].map((row) => ({
      size: result.size,
      ...row,
    })),
  );
