// What the project promises of its speed and cost.

const atMost = (name, value, limit) => ({ name, value, limit, met: value <= limit });
const below = (name, value, limit) => ({ name, value, limit, met: value < limit });
const exactly = (name, value, limit) => ({ name, value, limit, met: value === limit });

const per100 = (count, size) => (count * 100) / size;

export function appTargets({ size, valid, releases, now, released }) {
  const { first, idle, changed } = now;
  const routine = (name, run) => [
    atMost(`${name}: share of the released CPU time`, now[run].seconds / released[run].seconds, 0.5),
    atMost(`${name}: peak MB`, now[run].megabytes, 250),
    atMost(`${name}: requests, against the released`, now[run].requests, released[run].requests),
  ];
  return [
    exactly('first: apps listed in one run', first.listed, valid),
    atMost('first: modelled server seconds per 10,000', (first.serverSeconds * 10_000) / size, 2700),
    atMost('first: requests per 100', per100(first.requests, size), 6),
    atMost('first: points', first.points, 900),
    atMost('first: share of the released CPU time', first.seconds / released.first.seconds, 0.7),
    atMost('first: peak MB', first.megabytes, 600),
    exactly('idle: commits', idle.commits, 0),
    ...routine('idle', 'idle'),
    exactly('1% changed: apps updated', Number(changed.outputs.updated), releases),
    ...routine('1% changed', 'changed'),
  ];
}

/** A figure that could not be measured counts as a miss. */
export const siteTargets = (site, first) => [
  below("site: share of a first run's CPU time", site.cpuSeconds / first.seconds, 0.5),
  below('site: first page, KB', (site.firstPageBytes ?? NaN) / 1000, 200),
  atMost('site: slowest keystroke, ms', site.keystrokeMs ?? NaN, 100),
];

export const largeTargets = ({ valid, filling, idle, idleOfTenth, largestBytes }) => [
  exactly('apps listed', idle.listed, valid),
  atMost('peak MB of any run', Math.max(...[...filling, idle].map(({ megabytes }) => megabytes)), 2000),
  atMost('largest file, MB', largestBytes / 1e6, 50),
  exactly('idle: commits', idle.commits, 0),
  atMost('idle: CPU time against a tenth of the apps', idle.seconds / idleOfTenth.seconds, 11),
];

export const pluginTargets = ({ size, first, idle, cloning, hosts, credentials }) => [
  exactly('first: plugins listed', first.listed, size),
  exactly('first: hosts found in a called script', hosts, size),
  exactly('first: credentials found in an unnamed file', credentials.found, credentials.hidden),
  atMost('first: points per 100', per100(first.points, size), 2),
  atMost('first: peak MB', first.megabytes, 400),
  atMost('first: CPU time against only cloning', first.seconds / cloning.seconds, 3),
  exactly('idle: git requests', idle.gitRequests, 0),
  exactly('idle: commits', idle.commits, 0),
];
