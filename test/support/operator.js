import { expect } from 'vitest';
import { parse, stringify } from 'yaml';
import { createWorld } from './world.js';

/** `'acme/tool'` as an entry of the verified list. */
export function entry(id, fields) {
  const [namespace, name] = id.split('/');
  return { namespace, name, ...fields };
}

/** A world (see support/world.js), with what an operator does in it. */
export async function operate(files) {
  const world = await createWorld(files);
  const { action, remote } = world;
  return {
    ...world,
    /** A run that must succeed. */
    async discover(inputs, options) {
      const run = await action(inputs, options);
      expect(run.code, run.log).toBe(0);
      return run;
    },
    /** A run that must fail with one error and no stack trace, and publish nothing. Gives that error. */
    async refusal(inputs = {}, options) {
      const head = remote.head();
      const run = await action(inputs, options);
      expect([run.code, run.errors.length], `${JSON.stringify(inputs)}\n${run.log}`).toEqual([1, 1]);
      expect(run.log).not.toMatch(STACK_FRAME);
      expect(remote.head()).toBe(head);
      return run.errors[0];
    },
    setList: (list) => remote.commit({ 'verified-apps.yaml': stringify({ apps: [], ...list }) }),
    /** Changes a file of the registry by hand. `change` mutates its parsed content. */
    edit(name, change) {
      const path = `registry/${name}`;
      const content = parse(remote.read(path));
      change(content);
      remote.commit({ [path]: name.endsWith('.json') ? JSON.stringify(content) : stringify(content) });
    },
  };
}

export const STACK_FRAME = /\bat .*\.js:\d+/;

/** The names of the repositories whose files a run opened. */
export function readBy({ requests, gitRequests }) {
  const fetched = gitRequests
    .filter(({ command, repo }) => command === 'fetch' && repo)
    .map(({ repo }) => repo);
  const repos = [...requests.flatMap(({ read }) => [...read]), ...fetched];
  return [...new Set(repos.map((repo) => repo.fullName))].sort();
}

export const numbered = (count, prefix = 'acme/app') =>
  Array.from({ length: count }, (_, n) => `${prefix}-${String(n).padStart(4, '0')}`);

/** Fetches a version's manifest and each file that it names, as an instance does. Gives path to text. */
export async function install({ manifestUrl }) {
  const get = async (path) => {
    const response = await fetch(new URL(path, manifestUrl));
    expect(response.status, response.url).toBe(200);
    return [path, await response.text()];
  };
  const [, text] = await get('template.yaml');
  const { stfs = [], files = [] } = parse(text);
  const paths = [...stfs.map((stf) => stf.source), ...files.map((file) => file.path)];
  return { 'template.yaml': text, ...Object.fromEntries(await Promise.all(paths.map(get))) };
}

export const isListing = ({ body }) => body.includes('topic(name');
export const isSearch = ({ body }) => body.includes('search(');
export const isRead = ({ body }) => body.includes('object(');
