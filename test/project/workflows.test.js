import { readFileSync, readdirSync } from 'node:fs';
import { NoOperationTraceWriter, convertWorkflowTemplate, parseWorkflow } from '@actions/workflow-parser';
import { parseAction } from '@actions/workflow-parser/actions/action-parser';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { projectFile } from '../support/process.js';
import { PAGES } from './pages.js';

const read = (path) => readFileSync(projectFile(path), 'utf8');
const problemsOf = ({ context }) => context.errors.getErrors().map(({ message }) => message);

const OWN = readdirSync(projectFile('.github/workflows')).map((name) => [
  name,
  read(`.github/workflows/${name}`),
]);
const TO_PASTE = Object.entries(PAGES).flatMap(([page, text]) =>
  [...text.matchAll(/```yaml\n([^]*?)```/g)]
    .filter(([, block]) => /^jobs:/m.test(block))
    .map(([, block]) => [page, block]),
);

async function workflowProblems(content) {
  const result = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter());
  if (result.value) await convertWorkflowTemplate(result.context, result.value);
  return problemsOf(result);
}

test.each([...OWN, ...TO_PASTE])(
  "GitHub's parser accepts the workflow in %s, whose inputs exist",
  async (_name, content) => {
    expect(await workflowProblems(content)).toEqual([]);
    const steps = Object.values(parse(content).jobs).flatMap((job) => job.steps ?? []);
    const given = steps
      .filter(({ uses }) => /^\.\/|d6e-app-registry@/.test(uses))
      .flatMap((step) => Object.keys(step.with ?? {}));
    expect(Object.keys(parse(read('action.yml')).inputs)).toEqual(expect.arrayContaining(given));
  },
);

test.each([...OWN, ...TO_PASTE])(
  '%s pins this Action to its release, and does not grant actions: write',
  (_name, content) => {
    const major = `v${JSON.parse(read('package.json')).version.split('.')[0]}`;
    for (const [, ref] of content.matchAll(/d6e-app-registry@(\S+)/g)) expect(ref).toBe(major);
    expect(content).not.toMatch(/actions: write/);
  },
);

test('that parser refuses a bad expression', async () => {
  expect(
    await workflowProblems(read('.github/workflows/discover.yml').replace('inputs.full', 'input.full')),
  ).not.toEqual([]);
});

test("GitHub's parser accepts action.yml", () => {
  expect(
    problemsOf(
      parseAction({ name: 'action.yml', content: read('action.yml') }, new NoOperationTraceWriter()),
    ),
  ).toEqual([]);
});

test('the check can be a required one, on a read-only token', () => {
  const { on, permissions } = parse(read('.github/workflows/check.yml'));
  expect([on, permissions]).toEqual([{ pull_request: null, merge_group: null }, { contents: 'read' }]);
});
