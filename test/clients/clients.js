// The real Claude Code, Codex, Copilot CLI and Gemini CLI, run with no network, no login and nothing of the machine's own.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

export const PACKAGES = [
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
 * `{ ok, stdout, log }`; `succeed` throws unless it works, and gives what it printed; `start` gives the process.
 */
export function newUser(home, repositories) {
  mkdirSync(join(home, '.codex'), { recursive: true });
  writeFileSync(
    join(home, '.gitconfig'),
    `[url "${pathToFileURL(repositories)}/"]\n\tinsteadOf = https://github.com/\n\tinsteadOf = git@github.com:\n`,
  );
  // Claude Code runs npm for a plugin with a lockfile, which would wait a minute for the network.
  writeFileSync(join(home, '.npmrc'), 'offline=true\nignore-scripts=true\n');
  const PATH = [join(CACHE, 'node_modules/.bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(
    delimiter,
  );

  // Copilot CLI unpacks 235 MB on its first start.
  const env = { PATH, HOME: home, COPILOT_PKG_CACHE_HOME: join(CACHE, 'copilot') };
  const offline = (command) => [process.getuid() === 0 ? '-n' : '-rn', 'sh', '-c', command];

  const start = (command) =>
    spawn('unshare', offline(`exec ${command}`), {
      cwd: home,
      env,
      detached: true,
      stdio: ['pipe', 'pipe', 'ignore'],
    });

  function run(command, cwd = home) {
    const options = { cwd, env, encoding: 'utf8', maxBuffer: Infinity };
    // Unlike Node's own limit, this ends all that the client started.
    const words = ['--signal=KILL', '150', 'unshare', ...offline(command)];
    const { error, signal, status, stdout, stderr } = spawnSync('timeout', words, options);
    if (signal) throw new Error(`${command} did not end in time.`);
    if (error) throw error;
    return { ok: status === 0, stdout, log: stdout + stderr };
  }

  function succeed(command, cwd) {
    const { ok, stdout, log } = run(command, cwd);
    if (!ok) throw new Error(`${command} failed:\n${log}`);
    return stdout;
  }

  return { home, run, succeed, start };
}

/** Commits text files as the repository `name` in the folder that stands for GitHub. */
export function hostFiles(repositories, name, files) {
  const folder = join(repositories, `${name}.git`);
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const identity = [
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgSign=false',
  ];
  for (const words of [['init'], ['add', '--all'], ['commit', '--message=Files']])
    execFileSync('git', [...identity, ...words], { cwd: folder, stdio: 'pipe' });
  return `https://github.com/${name}.git`;
}
