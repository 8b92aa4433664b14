import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { CHECK_RULES } from '../../src/pull-request-check/rules.ts';
import { createProgram } from '../../src/cli/program.ts';
import { ECOSYSTEMS } from '../../src/ecosystems/index.ts';
import revisions from '../../src/ecosystems/revisions.json';
import { COMMON_RULES } from '../../src/findings/rules.ts';
import { projectFile } from '../support/process.js';
import { PAGES } from './pages.js';

const REFERENCE = PAGES['docs/reference.md'];
const sectionOf = (title) => REFERENCE.split(/^## /m).find((section) => section.startsWith(`${title}\n`));
const rowsOf = (text) =>
  [...text.matchAll(/^\| `([\w-]+)[^`]*` \|([^|]*)\|(.*)/gm)].map(([, name, second, rest]) => ({
    name,
    second: second.trim(),
    rest,
  }));

test("the reference has the Action's inputs with their defaults, and its outputs", () => {
  const { inputs, outputs } = parse(readFileSync(projectFile('action.yml'), 'utf8'));
  const rows = rowsOf(sectionOf('Inputs'));
  expect(rows.map(({ name }) => name)).toEqual(Object.keys(inputs));
  for (const { name, second } of rows) expect(/^`(.*)`$/.exec(second)?.[1], name).toBe(inputs[name].default);
  expect(rowsOf(sectionOf('Outputs')).map(({ name }) => name)).toEqual(Object.keys(outputs));
});

test('the reference has every command with its flags', () => {
  const documented = rowsOf(sectionOf('Commands')).map(({ name, rest }) => [
    name,
    [...rest.match(/--[a-z-]+/g), '--json'].sort(),
  ]);
  const offered = createProgram().commands.map((command) => [
    command.name(),
    command.options.map(({ long }) => long).sort(),
  ]);
  expect(documented).toEqual(offered);
});

test('the docs have every rule with its severity, and no other', () => {
  const tables = [COMMON_RULES, CHECK_RULES, ...Object.values(ECOSYSTEMS).map(({ rules }) => rules)];
  const inCode = tables.flatMap(Object.entries).map(([rule, { severity }]) => `${rule} ${severity}`);
  const rows = Object.values(PAGES)
    .flatMap(rowsOf)
    .filter(({ second }) => /^(error|warning)$/.test(second));
  expect(new Set(rows.map(({ name, second }) => `${name} ${second}`))).toEqual(new Set(inCode));
});

test('each ecosystem has a folder, a row in the table and a revision', () => {
  const folders = readdirSync(projectFile('src/ecosystems'), { withFileTypes: true }).filter(
    (entry) => entry.isDirectory() && entry.name !== 'common',
  );
  const names = folders.map(({ name }) => name).sort();
  expect(
    Object.values(ECOSYSTEMS)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(names);
  expect(Object.keys(revisions)).toEqual(names);
});

test('every link between pages leads somewhere, and the README links to every page', () => {
  const anchorsOf = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  for (const [page, text] of Object.entries(PAGES)) {
    for (const [link, file, anchor] of text
      .replace(/```[^]*?```|`[^`]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
      const target = file ? posix.join(posix.dirname(page), file) : page;
      expect(existsSync(projectFile(target)), `${page} ${link}`).toBe(true);
      if (anchor) expect(anchorsOf(PAGES[target]), `${page} ${link}`).toContain(anchor);
    }
    if (page !== 'README.md') expect(PAGES['README.md']).toContain(`](${page})`);
  }
});
