// Loaded into a measured process with `--import`. Leaves what it used in the file that USAGE_FILE names.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAT = '/proc/self/stat';
const TICKS_PER_SECOND = 100;

/** Only Linux tells a process what its children used. */
function childSeconds() {
  if (!existsSync(STAT)) return 0;
  const [user, system] = readFileSync(STAT, 'utf8').split(') ').at(-1).split(' ').slice(13, 15);
  return (Number(user) + Number(system)) / TICKS_PER_SECOND;
}

/** On Linux `maxRSS` starts from the parent's size, which holds the whole fake GitHub. */
function peakKilobytes() {
  if (!existsSync(STAT)) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  const usage = {
    nodeSeconds: (user + system) / 1e6,
    gitSeconds: childSeconds(),
    megabytes: (peakKilobytes() * 1024) / 1e6,
  };
  writeFileSync(process.env.USAGE_FILE, JSON.stringify(usage));
});
