// What git is told. It goes through the environment, so that the token is in no command line or file.
import { devNull } from 'node:os';
import type { GitLimits } from './limits.ts';

export const REMOTE = 'app';

export interface Address {
  url: string;
  /** Given only for a repository that GitHub's API named. */
  authorised?: { serverUrl: string; token: string };
}

type Setting = [key: string, value: string];

/** These would send git to the registry's own checkout, whose configuration holds its credentials. */
const ABOUT_A_CHECKOUT =
  /^GIT_(DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|NAMESPACE|CONFIG|(SHALLOW|GRAFT)_FILE|(ALTERNATE_)?OBJECT_DIRECTOR\w+)$/;

/** A credential helper that passes on a variable would hand the token to any host that asks. */
export const runnerEnvironment = (token: string): NodeJS.ProcessEnv =>
  Object.fromEntries(
    Object.entries(process.env).filter(
      ([name, value]) =>
        !ABOUT_A_CHECKOUT.test(name) && (value?.trim() !== token || name.startsWith('GIT_CONFIG_')),
    ),
  );

const SETTINGS: Setting[] = [
  ['core.hooksPath', devNull],
  // Git would send its headers on to the new host.
  ['http.followRedirects', 'false'],
  // The empty value drops the headers that are set for every host alike.
  ['http.extraHeader', ''],
  ['protocol.version', '2'],
  // One pack for each fetch, which a limit on a file's size then bounds.
  ['fetch.unpackLimit', '1'],
  ['fetch.writeCommitGraph', 'false'],
  ['pack.threads', '1'],
  ['pack.writeReverseIndex', 'false'],
  ['core.bigFileThreshold', '16m'],
  ['core.fsync', 'none'],
];

function authorisation({ serverUrl, token }: NonNullable<Address['authorised']>): Setting[] {
  const key = `http.${serverUrl}/.extraHeader`;
  // GitHub refuses a second such header, which the runner may have set.
  return [
    [key, ''],
    [key, `Authorization: Basic ${Buffer.from(`x-access-token:${token}`).toString('base64')}`],
  ];
}

/** For commands that reach the host. The runner's proxy, certificates and `insteadOf` still apply. */
export function onlineEnvironment(
  runner: NodeJS.ProcessEnv,
  { url, authorised }: Address,
  limits: GitLimits,
): NodeJS.ProcessEnv {
  const settings: Setting[] = [
    ...SETTINGS,
    [`remote.${REMOTE}.url`, url],
    // Git would otherwise write these to the clone, and then fetch each file that a reader misses.
    [`remote.${REMOTE}.promisor`, 'true'],
    [`remote.${REMOTE}.partialCloneFilter`, 'blob:none'],
    ...(authorised ? authorisation(authorised) : []),
  ];
  const env: NodeJS.ProcessEnv = {
    ...runner,
    LC_ALL: 'C',
    GIT_TERMINAL_PROMPT: '0',
    GIT_ASKPASS: '',
    GCM_INTERACTIVE: 'never',
    // Every address is http or https, so only the runner's `insteadOf` can lead to the others.
    GIT_ALLOW_PROTOCOL: 'https:http:ssh:file',
    GIT_HTTP_LOW_SPEED_LIMIT: '1',
    GIT_HTTP_LOW_SPEED_TIME: String(limits.stallSeconds),
  };
  let count = Number(runner.GIT_CONFIG_COUNT) || 0;
  for (const [key, value] of settings) {
    env[`GIT_CONFIG_KEY_${count}`] = key;
    env[`GIT_CONFIG_VALUE_${count++}`] = value;
  }
  return { ...env, GIT_CONFIG_COUNT: String(count) };
}

/** For reading what has been fetched: no configuration, no credentials and no network. */
export const offlineEnvironment = (runner: NodeJS.ProcessEnv): NodeJS.ProcessEnv => ({
  PATH: runner.PATH ?? runner.Path,
  LC_ALL: 'C',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: devNull,
  GIT_ALLOW_PROTOCOL: 'none',
});
