import fc from 'fast-check';
import { beforeAll, expect, it } from 'vitest';
import { isSafeId } from '../../src/registry/formats.ts';
import { hostileRepository, publishAll } from './hostile.js';
import { CODEX_MARKETPLACE, CURSOR_MARKETPLACE, MARKETPLACE, SETTINGS } from './plugins.js';

let result;
beforeAll(async () => {
  result = await publishAll(fc.sample(hostileRepository, { seed: 11, numRuns: 600 }), SETTINGS);
});

const hasError = ({ findings }) => findings.some(({ severity }) => severity === 'error');

it('gives every malformed repository a verdict', () => {
  for (const inspection of result.inspections) {
    expect(inspection.offers.length > 0 || hasError(inspection)).toBe(true);
    const names = inspection.offers.map(({ name }) => name.toLowerCase());
    expect(new Set(names).size).toBe(names.length);
    for (const offer of inspection.offers) {
      expect(offer.findings.filter(({ rule }) => rule === 'check-failed')).toEqual([]);
      expect(isSafeId(`owner/${offer.name}`)).toBe(true);
      expect(offer.release === undefined).toBe(hasError(offer));
      expect(JSON.stringify(offer.release?.contents ?? {}).length).toBeLessThan(10_000);
    }
  }
});

// The real clients read such files in test/clients/.
it.each([MARKETPLACE, CODEX_MARKETPLACE, CURSOR_MARKETPLACE])('lets none of them spoil %s', (file) => {
  const text = result.files.get(file);
  const { plugins } = JSON.parse(text);
  expect(plugins.length).toBeGreaterThan(50);
  expect(text).not.toMatch(/(?<!\\)\\u[\da-f]{4}/);
  expect(new Set(plugins.map(({ name }) => name.toLowerCase().replace(/[._-]+/g, '-'))).size).toBe(
    plugins.length,
  );
  for (const { name, description, category = '', version = '', source } of plugins) {
    expect([name, description, category, version].map((field) => typeof field)).toEqual(
      Array(4).fill('string'),
    );
    expect(source).toMatchObject({
      source: source.path ? 'git-subdir' : 'url',
      sha: expect.stringMatching(/^[\da-f]{40}$/),
    });
  }
});
