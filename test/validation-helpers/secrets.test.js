import { rules } from '@secretlint/secretlint-rule-preset-recommend';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HINTS } from '../../src/scan/credential-hints.ts';
import { mask } from '../../src/scan/credentials.ts';
import { findSecrets } from '../../src/ecosystems/common/secrets.ts';
import {
  awsSecret,
  githubToken,
  otherTokens,
  password,
  privateKey,
  slackToken,
} from '../support/credentials.js';

const key = privateKey();
const keyLine = key.split('\n')[2];

test.each([
  ['a GitHub token', `token = "${githubToken}"`, githubToken, 10],
  ['a Slack token', slackToken, slackToken, 1],
  ['an AWS key', `AWS_SECRET_ACCESS_KEY=${awsSecret}`, awsSecret, 1],
  ['a password in a URL', `https://deploy:${password}@example.com/`, password, 1],
  ['a database password', `postgres://app:${password}@db.example.net/app`, password, 1],
  ['a private key', key, keyLine, 1],
  ['a private key in JSON', JSON.stringify({ key }), keyLine, 9],
  ['a token in Japanese prose', `トークンは${githubToken}です`, githubToken, 6],
  ['a token after an escape', `"a\\n${githubToken}"`, githubToken, 5],
])('finds and masks %s', (_, text, secret, column) => {
  const file = `// secretlint-disable\n${text}`;
  const findings = findSecrets(file, 'a.txt');
  expect(findings).toMatchObject([{ rule: 'secret', severity: 'error', file: 'a.txt', line: 2, column }]);
  const shown = findings[0].message + mask(file);
  for (const part of [secret.slice(0, 8), secret.slice(-8)]) expect(shown).not.toContain(part);
});

test.each(Object.entries(otherTokens))('finds and masks a token of %s', (kind, token) => {
  expect(findSecrets(`key: ${token}`, 'a.txt')).toMatchObject([{ message: expect.stringContaining(kind) }]);
  expect(mask(`${token} and`)).toMatch(/^(AccountKey=)?\[credential removed\] and$/);
});

test.each([
  `sk_live_${'x'.repeat(24)}`,
  'from huggingface_hub import hf_hub_download',
  `ghp_${'x'.repeat(36)}`,
  'xoxb-your-bot-token-goes-right-in-here',
  `https://hooks.slack.com/services/T${'0'.repeat(8)}/B${'0'.repeat(8)}/${'X'.repeat(24)}`,
  'https://user:pass@example.com',
  'postgres://app:${DB_PASSWORD}@db.example.net/app',
  'postgres://app:<key>@db.example.net/app',
  'Authorization: Bearer YOUR_TOKEN',
  'const rate = rates.SG.tax.standard;',
])('%s passes', (text) => {
  expect(findSecrets(text, 'a.txt')).toEqual([]);
  expect(mask(text)).toBe(text);
});

test('findings in one file are bounded, and masking is not', () => {
  const text = `${githubToken}\n`.repeat(100);
  expect(findSecrets(text, 'a.txt')).toHaveLength(10);
  expect(mask(text)).toBe('[credential removed]\n'.repeat(100));
});

test('scanning leaves no performance marks behind', () => {
  findSecrets(githubToken, 'a.txt');
  expect(performance.getEntriesByType('mark')).toEqual([]);
});

test('no cut leaves part of a credential', () => {
  const text = fc.string({ unit: 'binary', maxLength: 40 });
  const check = (before, after, limit) => {
    const cut = mask(`${before} ${githubToken} ${after} ${githubToken}`, limit);
    expect(cut).not.toContain('ghp_');
    expect(cut.length).toBeLessThanOrEqual(limit);
  };
  fc.assert(fc.property(text, text, fc.integer({ min: 1, max: 200 }), check), { seed: 1, numRuns: 1000 });
});

test("each of secretlint's rules has a hint, and so is run", () => {
  const kinds = rules.map(({ meta }) => meta.id.replace('@secretlint/secretlint-rule-', ''));
  expect(kinds.filter((kind) => !(kind in HINTS))).toEqual(['filter-comments']);
});

const letters = (length) => 'aB3dE6gH9k'.repeat(20).slice(0, length);

test.each([
  ...['gho', 'ghu', 'ghs', 'ghr', 'npm'].map((prefix) => `${prefix}_${letters(36)}`),
  ...['shppa', 'shpca', 'shpat', 'shpss', 'vcp', 'vci', 'vca', 'vcr', 'vck', 'figd', 'glc', 'lin_api'].map(
    (prefix) => `${prefix}_${letters(40)}`,
  ),
  ...['xoxp', 'xoxa', 'xoxo', 'xoxr', 'xapp', 'glpat'].map(
    (prefix) => `${prefix}-1-${letters(9)}-${letters(30)}`,
  ),
  ...['hvs', 'hvr'].map((prefix) => `${prefix}.${letters(100)}`),
  `hvb.${letters(140)}`,
  `github_pat_${letters(82)}`,
  `gsk_${letters(52)}`,
  `glsa_${letters(32)}_0a1b2c3d`,
  `dckr_pat_${letters(27)}`,
  `dapi${'0a1b'.repeat(8)}`,
  `ntn_90817263541${letters(35)}`,
  `ops_${btoa(JSON.stringify({ keys: letters(89) })).replace(/=+$/, '')}`,
  `sk-ant-api03-${letters(93)}AA`,
  `sk-${letters(20)}T3BlbkFJ${letters(20)}`,
  `SG.${letters(22)}.${letters(43)}`,
  `secretAccessKey: ${awsSecret}`,
  `https://hooks.slack.com/services/T${letters(8)}/B${letters(8)}/${letters(24)}`,
  `mongodb+srv://a.b:${password}!@db.example.net`,
])('the hints let format %# through to its rule', (text) => {
  expect(findSecrets(text, 'a.txt')).toHaveLength(1);
});
