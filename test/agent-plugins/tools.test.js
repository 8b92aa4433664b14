import { readFileSync, readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { agentPlugins } from '../../src/ecosystems/agent-plugins/index.ts';
import { REACH_RULES } from '../../src/ecosystems/agent-plugins/reach/rules.ts';
import { TOOLS } from '../../src/ecosystems/agent-plugins/tools/index.ts';
import { projectFile } from '../support/process.js';

const docs = () => readFileSync(projectFile('docs/agent-plugins.md'), 'utf8');

it('has one row in the table for each module in the folder', () => {
  const modules = readdirSync(projectFile('src/ecosystems/agent-plugins/tools')).filter((name) =>
    /export const \w+: Tool =/.test(
      readFileSync(projectFile(`src/ecosystems/agent-plugins/tools/${name}`), 'utf8'),
    ),
  );
  expect(TOOLS.map(({ id }) => `${id}.ts`).sort()).toEqual(modules.sort());
});

it("documents each tool's topic and files", () => {
  for (const { topic, manifest, catalog } of TOOLS) {
    for (const fact of [topic, manifest, catalog.file].filter(Boolean))
      expect(docs()).toContain(`\`${fact}\``);
  }
});

it('documents exactly its own rules', () => {
  const rows = [...docs().matchAll(/^\| `([a-z-]+)` \| (error|warning) \|/gm)].map(([, rule, severity]) => [
    rule,
    severity,
  ]);
  // Those about what a plugin runs have a page of their own.
  const own = Object.entries(agentPlugins.rules).filter(([rule]) => !(rule in REACH_RULES));
  expect(rows).toEqual(own.map(([rule, { severity }]) => [rule, severity]));
});

it('looks for the tags that could freeze a version', () => {
  expect(agentPlugins.tagsFor('notes', '1.2.0')).toEqual(
    expect.arrayContaining([
      'notes--v1.2.0',
      'v1.2.0',
      '1.2.0',
      'notes-v1.2.0',
      'notes@1.2.0',
      'release-1.2.0',
    ]),
  );
  expect(agentPlugins.tagsFor('notes', '1.0 beta')).toEqual([]);
});
