// What GitHub's runner does around an Action: check out, describe the event, pass inputs, collect results.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { git } from './git.js';
import { projectFile, runNode } from './process.js';

const REPOSITORY = 'operator/registry';
const ACTION = parse(readFileSync(projectFile('action.yml'), 'utf8'));

/** The commit that an event runs on, its ref, and its payload. */
function describeEvent(event, remote, pullRequest) {
  if (event === 'pull_request') {
    const { number, base, head, merge } = pullRequest;
    const branches = { base: { ref: 'main', sha: base }, head: { ref: 'proposal', sha: head } };
    return {
      sha: merge,
      ref: `refs/pull/${number}/merge`,
      env: { GITHUB_BASE_REF: 'main', GITHUB_HEAD_REF: 'proposal' },
      payload: { action: 'opened', number, pull_request: { number, ...branches } },
    };
  }
  if (event === 'merge_group') {
    const { number, base, merge } = pullRequest;
    const ref = `refs/heads/gh-readonly-queue/main/pr-${number}-${base}`;
    const group = { base_ref: 'refs/heads/main', base_sha: base, head_ref: ref, head_sha: merge };
    return { sha: merge, ref, payload: { action: 'checks_requested', merge_group: group } };
  }
  return { sha: remote.head(), ref: 'refs/heads/main', payload: {} };
}

/** As actions/checkout does it: one commit deep, on a branch unless the ref is a pull request's. */
export function checkOut(folder, remote, { sha = remote.head(), ref = 'refs/heads/main' } = {}) {
  const branch = /^refs\/heads\/(.+)/.exec(ref)?.[1];
  const tracking = branch ? `refs/remotes/origin/${branch}` : ref.replace('refs/', 'refs/remotes/');
  // What `git init` and `git remote add` would write, without their processes.
  for (const name of ['objects', 'refs']) mkdirSync(join(folder, '.git', name), { recursive: true });
  const origin = `[remote "origin"]\nurl = ${remote.url}\nfetch = +refs/heads/*:refs/remotes/origin/*\n`;
  writeFileSync(join(folder, '.git/config'), `[core]\nrepositoryformatversion = 0\n${origin}`);
  writeFileSync(join(folder, '.git/HEAD'), 'ref: refs/heads/master\n');
  git(folder, 'fetch', '--quiet', '--no-tags', '--no-auto-gc', '--depth=1', 'origin', `+${sha}:${tracking}`);
  git(folder, 'checkout', '--quiet', '--force', ...(branch ? ['-B', branch] : []), tracking);
  return folder;
}

function inputVariables(declared, given, token) {
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(declared, name));
  if (unknown) throw new Error(`action.yml has no input "${unknown}".`);
  const variables = Object.entries(declared).map(([name, input]) => {
    const fallback = String(input.default ?? '').replace('${{ github.token }}', token);
    return [`INPUT_${name.toUpperCase()}`, String(given[name] ?? fallback)];
  });
  return Object.fromEntries(variables);
}

const parseOutputs = (text) =>
  Object.fromEntries(
    [...text.matchAll(/^(.+)<<(.+)\n([^]*?)\n\2$/gm)].map(([, name, , value]) => [name, value]),
  );

/** Each workflow command that the runner would obey, in either syntax, as `{ command, message, file, ... }`. */
function parseCommands(log) {
  return log.split(/\r\n|\r|\n/).flatMap((line) => {
    const match = /^\s*::([\w-]+) ?(.*?)::(.*)$/s.exec(line) ?? /##\[([\w.-]+) ?(.*?)\](.*)$/s.exec(line);
    if (!match) return [];
    const unescape = (text) => text.replace(/%(?:0D|0A|3A|2C|25)/g, decodeURIComponent);
    const pairs = match[2].split(',').filter(Boolean);
    const properties = pairs.map((pair) => pair.split(/=(.*)/s, 2).map(unescape));
    return [{ ...Object.fromEntries(properties), command: match[1], message: unescape(match[3]) }];
  });
}

export async function runAction({ folder, github, remote, baseEnv }, inputs, options) {
  const { pullRequest, event = pullRequest ? 'pull_request' : 'workflow_dispatch', ...rest } = options;
  const { payload, prepare, env, bundle = projectFile(ACTION.runs.main), ...processOptions } = rest;
  const trigger = describeEvent(event, remote, pullRequest);
  const workspace = checkOut(join(folder, 'workspace'), remote, trigger);
  await prepare?.(workspace);

  const [eventFile, outputFile, summaryFile] = ['event.json', 'output', 'summary'].map((name) =>
    join(folder, name),
  );
  const fullName = env?.GITHUB_REPOSITORY ?? REPOSITORY;
  const [login, name] = fullName.split('/');
  const ownerId = github.findAccount(login)?.id ?? 1;
  const repository = { name, full_name: fullName, default_branch: 'main', owner: { login, id: ownerId } };
  writeFileSync(eventFile, JSON.stringify({ repository, ...trigger.payload, ...payload }));
  writeFileSync(outputFile, '');
  writeFileSync(summaryFile, '');

  const result = await runNode(bundle, [], {
    ...processOptions,
    cwd: workspace,
    env: {
      ...baseEnv,
      CI: 'true',
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: workspace,
      GITHUB_REPOSITORY: fullName,
      GITHUB_REPOSITORY_OWNER: login,
      GITHUB_REPOSITORY_OWNER_ID: String(ownerId),
      GITHUB_WORKFLOW_REF: `${fullName}/.github/workflows/discover.yml@${trigger.ref}`,
      GITHUB_RUN_ID: '1',
      GITHUB_RUN_NUMBER: '1',
      GITHUB_EVENT_NAME: event,
      GITHUB_EVENT_PATH: eventFile,
      GITHUB_SHA: trigger.sha,
      GITHUB_REF: trigger.ref,
      GITHUB_REF_NAME: trigger.ref.replace(/^refs\/\w+\//, ''),
      GITHUB_REF_TYPE: 'branch',
      GITHUB_OUTPUT: outputFile,
      GITHUB_STEP_SUMMARY: summaryFile,
      RUNNER_TEMP: folder,
      ...trigger.env,
      ...inputVariables(ACTION.inputs, inputs, github.token),
      ...env,
    },
  });
  const commands = parseCommands(result.log);
  const messages = (kind) => commands.filter(({ command }) => command === kind).map(({ message }) => message);
  return {
    ...result,
    workspace,
    commands,
    errors: messages('error'),
    warnings: messages('warning'),
    outputs: parseOutputs(readFileSync(outputFile, 'utf8')),
    summary: readFileSync(summaryFile, 'utf8'),
  };
}
