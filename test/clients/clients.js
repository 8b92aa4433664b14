// The real Claude Code, Codex, Copilot CLI and Gemini CLI, run with no network, no login and nothing of the machine's own.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

const PACKAGES = [
  '@anthropic-ai/claude-code@2.1.353',
  '@openai/codex@0.177.3',
  '@github/copilot@1.0.102',
  '@google/gemini-cli@0.72.0',
];

/** About 800 MB, so it is kept between runs. */
const CACHE = process.env.CLIENTS_CACHE ?? join(tmpdir(), 'd6e-app-registry-clients');

export function installClients() {
  const marker = join(CACHE, `${PACKAGES.join('+').replaceAll('/', '-')}.installed`);
  if (existsSync(marker)) return;
  mkdirSync(CACHE, { recursive: true });
  const flags = ['--prefix', CACHE, '--save-exact', '--ignore-scripts', '--no-audit', '--no-fund'];
  execFileSync('npm', ['install', ...flags, ...PACKAGES], { cwd: CACHE, stdio: 'pipe' });
  // The one install script that is needed: it links the native program into place.
  execFileSync(process.execPath, ['install.cjs'], {
    cwd: join(CACHE, 'node_modules/@anthropic-ai/claude-code'),
  });
  writeFileSync(marker, '');
}

/**
 * A new user, for whom https://github.com/ is the folder `repositories`. `run` takes a shell command and gives
 * `{ ok, stdout, log }`; `succeed` throws unless it works, and gives what it printed.
 */
export function newUser(home, repositories) {
  mkdirSync(join(home, '.codex'), { recursive: true });
  writeFileSync(
    join(home, '.gitconfig'),
    `[url "${pathToFileURL(repositories)}/"]\n\tinsteadOf = https://github.com/\n`,
  );
  const PATH = [join(CACHE, 'node_modules/.bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(
    delimiter,
  );

  function run(command, cwd = home) {
    const offline = process.getuid() === 0 ? '-n' : '-rn';
    const options = {
      cwd,
      env: { PATH, HOME: home },
      encoding: 'utf8',
      maxBuffer: Infinity,
      timeout: 150_000,
    };
    const { error, status, stdout, stderr } = spawnSync('unshare', [offline, 'sh', '-c', command], options);
    if (error) throw error;
    return { ok: status === 0, stdout, log: stdout + stderr };
  }

  function succeed(command, cwd) {
    const { ok, stdout, log } = run(command, cwd);
    if (!ok) throw new Error(`${command} failed:\n${log}`);
    return stdout;
  }

  return { home, run, succeed };
}
