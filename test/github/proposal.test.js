import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { withSummary } from '../../src/publish/proposal-text.ts';
import { proposalBody } from '../../src/report/proposal.ts';
import { faults, firstTimes } from '../support/github/faults.js';
import { git } from '../support/git.js';
import { checkOut } from '../support/runner.js';
import { INDEX, LOCK, startPublishing } from './stores.js';

const BRANCH = 'd6e-registry/main/registry';

test('one pull request is kept current, and pushed to only when it has to be', async () => {
  const { github, remote, run } = await startPublishing('pull-request');
  remote.protect('signatures', 'refs/heads/*');
  expect(await run({ [LOCK]: '0' })).toMatchObject({ state: 'needless' });
  expect(remote.refs()).toEqual(['refs/heads/main']);

  // The answer to opening it is lost.
  github.intercept = firstTimes(
    1,
    faults.cutOff,
    ({ method, path }) => method === 'POST' && path.endsWith('/pulls'),
  );
  const first = await run({ [INDEX]: 'one', [LOCK]: '1' });
  expect(first).toMatchObject({
    state: 'opened',
    url: github.pulls[0].html_url,
    commit: remote.head(BRANCH),
  });

  remote.commit({ 'NOTES.md': 'The base moves.' });
  expect(await run({ [INDEX]: 'one', [LOCK]: '2' })).toMatchObject({ state: 'unchanged' });
  expect(await run({}, { halted: new Error() })).toMatchObject({
    state: 'withheld',
    warnings: { length: 1 },
  });
  expect(remote.head(BRANCH)).toBe(first.commit);
  expect(github.requests.filter(({ method }) => method === 'PATCH')).toEqual([]);

  expect(
    await run({ [INDEX]: 'one' }, { meanwhile: () => remote.commit({ 'list.yaml': '# A block' }) }),
  ).toBe('moved');
  expect(await run({ [INDEX]: 'one' }, { summary: 'Later.' })).toMatchObject({ state: 'updated' });
  expect(remote.git('rev-parse', `${BRANCH}^@`)).toBe(remote.head());
  expect(github.pulls).toMatchObject([{ state: 'open', body: expect.stringContaining('Later.') }]);

  expect(await run({ [LOCK]: '3' })).toMatchObject({ state: 'closed' });
  expect(github.pulls).toMatchObject([{ state: 'closed' }]);
  expect(remote.refs()).toEqual([`refs/heads/${BRANCH}`, 'refs/heads/main']);
});

test('what a person does to a proposal is never lost', async () => {
  const { github, remote, run, folder } = await startPublishing('pull-request');
  // As with a personal token.
  github.signsCommits = false;
  await run({ [INDEX]: 'one' });
  const [pull] = github.pulls;
  Object.assign(pull, { title: 'Mine', body: `Wait for Friday.\r\n${pull.body.replaceAll('\n', '\r\n')}` });

  // "Update branch" writes nothing.
  remote.commit({ 'NOTES.md': 'The base moves.' });
  const clone = checkOut(`${folder}/person`, remote);
  git(clone, 'fetch', '--quiet', '--unshallow', 'origin', BRANCH);
  git(clone, 'checkout', '--quiet', 'FETCH_HEAD');
  git(clone, 'merge', '--quiet', '--no-edit', 'main');
  git(clone, 'push', '--quiet', 'origin', `HEAD:${BRANCH}`);
  expect(await run({ [INDEX]: 'two' }, { summary: 'Two.' })).toMatchObject({ state: 'updated' });
  expect(pull).toMatchObject({
    title: 'Mine',
    body: withSummary('Wait for Friday.', 'Two.').replace('\n\n', '\n'),
  });

  const edited = remote.commit({ 'registry/acme/tool.yaml': 'icon: star' }, BRANCH);
  for (const files of [{ [INDEX]: 'three' }, {}]) {
    expect(await run(files)).toMatchObject({
      state: 'withheld',
      warnings: [expect.stringContaining('by a person')],
    });
    expect([remote.head(BRANCH), pull.state]).toEqual([edited, 'open']);
  }

  // Closed, and then pushed to, so that no pull request holds the last commit.
  pull.state = 'closed';
  const stray = remote.commit({ 'registry/acme/tool.yaml': 'icon: moon' }, BRANCH);
  const kept = `${BRANCH}-kept-${stray.slice(0, 7)}`;
  expect(await run({ [INDEX]: 'three' })).toMatchObject({
    state: 'opened',
    warnings: [expect.stringContaining(kept)],
  });
  expect([remote.head(kept), github.pulls.length]).toEqual([stray, 2]);

  // A push that arrives after the run has looked.
  let late;
  github.intercept = ({ path }) =>
    void (path.endsWith('/git/commits') && (late = remote.commit({ a: 'b' }, BRANCH)));
  expect(await run({ [INDEX]: 'four' })).toBe('moved');
  expect(remote.head(BRANCH)).toBe(late);
});

test('an amended commit counts as a person’s, and a closed proposal is opened anew', async () => {
  const { github, remote, run } = await startPublishing('pull-request');
  await run({ [INDEX]: 'one' });
  github.pulls[0].state = 'closed';
  expect(await run({ [INDEX]: 'one' })).toMatchObject({ state: 'opened', url: expect.stringMatching(/2$/) });

  const message = `${remote.git('log', '-1', '--format=%B', BRANCH)}\n`;
  const tree = remote.git('rev-parse', `${remote.commit({ [INDEX]: 'mended' }, BRANCH)}^{tree}`);
  remote.git(
    'update-ref',
    `refs/heads/${BRANCH}`,
    remote.writeCommit({ tree, parents: [remote.head()], message }),
  );
  expect(await run({ [INDEX]: 'two' })).toMatchObject({ state: 'withheld' });
});

test('a missing permission or a rule on the proposal’s branch is named', async () => {
  const { github, remote, run } = await startPublishing('pull-request');
  remote.protect('pulls', 'refs/heads/*');
  await expect(run({ [INDEX]: 'one' })).rejects.toThrow(/Exclude "d6e-registry/);

  github.intercept = () => () => ({
    status: 403,
    body: { message: 'Resource not accessible by integration' },
  });
  await expect(run({ [INDEX]: 'one' })).rejects.toThrow(/not accessible.*pull-requests: write/);
});

test('a body keeps what people wrote anywhere in it, and fits', () => {
  const first = withSummary(null, 'Old.');
  expect(withSummary(`Above\n${first}\nBelow`, 'New.')).toBe(`Above\n${withSummary(null, 'New.')}\nBelow`);
  for (const edited of [
    first.replace('Old.', 'Old. Mine!'),
    first.replace(/<!--[^\n]*end -->/, 'Mine!'),
    'Mine!',
  ]) {
    const body = withSummary(withSummary(edited, 'New.'), 'Newer.');
    expect(body).toMatch(/Mine![^]*Newer\./);
    expect(body).not.toContain('New.');
  }
  const long = withSummary('x'.repeat(30_000), '| a row |\n'.repeat(9000));
  expect(long).toMatch(/\| a row \|\n\nCut here/);
  expect(long.length).toBeLessThanOrEqual(65_536);
  expect(withSummary('x'.repeat(65_530), 'New.')).toBe('x'.repeat(65_530));
});

test('a stranger’s text mentions nobody, closes nothing and cannot end the section', () => {
  const text =
    '@octocat \\@org/team fixes #1, a/b#2, GH-3, https://github.com/a/b/issues/4 ](@x) <!-- d6e-registry: end -->';
  const url = 'https://github.com/gh-1/pull/blob/5/@a#L6';
  const body = proposalBody([
    { kind: 'paragraph', text },
    { kind: 'table', head: ['Repository'], rows: [[{ text, url }]] },
  ]);

  const html = new MarkdownIt({ html: true, linkify: true }).render(body);
  expect(html.match(/href="[^"]*"/g)).toEqual([`href="${url}"`]);
  const shown = html.replace(/<[^>]*>/g, '');
  expect(shown).not.toMatch(/@\w|#\d|gh-\d|issues\/\d/i);
  expect(shown.replaceAll('\u200B', '')).toContain('@octocat \\@org/team fixes #1');
  expect(withSummary(withSummary(null, body), 'New.')).toBe(withSummary(null, 'New.'));
});
