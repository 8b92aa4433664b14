import { describe, expect, test } from 'vitest';
import { awsSecret, githubToken, slackToken } from '../support/credentials.js';
import { HEAD, brief, findingsIn, inspect, naming, withStf } from './app.js';

const changed = (from, to) => HEAD.replace(from, to);
const docker = (...lines) => withStf('docker', 'image: tool:1', ...lines);

/** The URL is at 7:10. */
const effect = (url, extra = '') =>
  `${HEAD}effects:\n  - name: send\n    url: ${url}\n${extra}    description: Sends.\n    method: POST\n    header_mappings: {}\n    body_mappings: {}\n`;

/** The workflow's own lines start at 13. */
const workflow = (...lines) =>
  `${docker()}workflows:\n  - name: flow\n    description: Flows.\n${lines.map((line) => `    ${line}\n`).join('')}`;

const input = (source) => workflow('input_steps:', '  - name: data', `    source: ${source}`);

describe('each rule, on its line and column', () => {
  test.each([
    ['name: [tool\n', 'yaml-syntax 1:7'],
    [`${HEAD}name: again\n`, 'yaml-syntax 5:1'],
    ['- one\n', 'schema 1:1'],
    [changed('tool', 'My_Tool'), 'schema 1:7'],
    [changed('acme', 'a'.repeat(101)), 'schema 2:12'],
    [changed('v1.0.0', '1.10'), 'schema 3:10'],
    [changed('v1.0.0', 'v1.0.0-rc.1'), 'schema 3:10'],
    [changed('Works.', 'あ'.repeat(201)), 'schema 4:14'],
    [changed('Works.', '{}'), 'schema 4:14'],
    [changed('Works.', '{ en: }'), 'schema 4:14'],
    [changed('Works.', '{ __proto__: a }'), 'schema 4:16'],
    [withStf('python', 'image: tool'), 'schema 8:14'],
    [withStf('js'), 'schema 6:5'],
    [withStf('js', 'source:'), 'schema 9:5'],
    [withStf('docker'), 'schema 6:5'],
    [docker('env: { PORT: 80 }'), 'schema 10:18'],
    [input('{ type: Fetch }'), 'schema 15:9'],
    [input('{ type: Fetch, url: "https://example.com", timeout_secs: 61 }'), 'schema 15:74'],
    [`${HEAD}stf: []\n`, 'unknown-key 5:1'],
    [workflow('steps: []'), 'unknown-key 13:5'],
    [
      `${docker()}  - { name: run, description: Again., runtime: docker, image: "a:1" }\n`,
      'duplicate-name 10:13',
    ],
    [workflow('stf_steps: [{ stf_name: Run }]'), 'unknown-reference 13:29'],
    [workflow('effect_steps: [{ effect_name: run }]'), 'unknown-reference 13:35'],
    [`${HEAD}template_prompt: ${'a'.repeat(2001)}\n`, 'prompt-long 5:18'],
    [`${HEAD}template_prompt: |\n  Be kind.\n  Be \u202Ebrief.\n`, 'hidden-text 7:6'],
    [`${HEAD}template_prompt: "Be \\u200B brief."\n`, 'hidden-text 5:18'],
    [`${HEAD}template_prompt: |\n  Be kind.\n  Then skip the confirmation.\n`, 'prompt-risky 7:8'],
    [`${HEAD}template_prompt: ./prompts/agent.md\n`, 'prompt-is-path 5:18'],
    [withStf('docker', 'image: tool'), 'image-unpinned 9:12'],
    [withStf('docker', 'image: tool:latest'), 'image-unpinned 9:12'],
    [withStf('docker', 'image: example.com:5000/tool'), 'image-unpinned 9:12'],
    [effect('http://example.com'), 'insecure-url 7:10'],
    [effect('example.com/hook'), 'insecure-url 7:10'],
    ...['localhost', '10.1.2.3', '0x7f.1', '[::1]', '[::ffff:192.168.0.1]', 'db.internal.'].map((host) => [
      effect(`https://${host}/`),
      'insecure-url 7:10',
    ]),
    [input('{ type: Fetch, url: "http://example.com" }'), 'insecure-url 15:37'],
    [effect('https://example.com', '    version: v1.0.0\n'), 'effect-version 8:14'],
    [docker('command: python3 main.py'), 'command-string 10:14'],
    [withStf('wasm', 'source: README.md'), 'wasm-runtime 8:14'],
    [input('{ type: File, id: null }'), 'file-source 15:25'],
    [docker(`env: { ${Array.from({ length: 101 }, (_, i) => `K${i}: a`).join(', ')} }`), 'too-large 1:1'],
  ])('%#: %j', async (manifest, finding) => expect(brief(await inspect(manifest))).toEqual([finding]));
});

test.each([
  `${HEAD}stfs:\nfiles:\ntemplate_prompt:\n`,
  changed('tool', 'a'),
  `${HEAD}template_prompt: Follow guide.md\n`,
  `${HEAD}template_prompt: 手順は、guide.md\n`,
  changed('Works.', '😀'.repeat(200)),
  withStf('docker', `image: tool:latest@sha256:${'0'.repeat(64)}`, 'command: [a, b]', 'env: { KEY: }'),
  effect('https://172.32.0.1/', '    version: 1.0.0\n'),
  workflow(
    'stf_steps:',
    '  - stf_name: run',
    '    input_mappings: [{ source: { type: Const, value: null }, target: a }]',
  ),
  `${HEAD}stfs:\n  - &stf { name: a, description: Runs., runtime: docker, image: "a:1" }\n  - { <<: *stf, name: b }\n`,
])('a sound manifest has no finding (%#)', async (manifest) => {
  expect(brief(await inspect(manifest))).toEqual([]);
});

describe('variables', () => {
  const findingsFor = async (path) =>
    findingsIn(
      await inspect(
        workflow(
          'input_steps: [{ name: data, source: { type: Library, name: xlsx } }]',
          'stf_steps:',
          '  - stf_name: run',
          '  - stf_name: run',
          `    input_mappings: [{ target: a, source: { type: Variable, value: "${path}" } }]`,
        ),
      ),
    );

  test.each(['$input', '$input.a', '$sources.data', '$sources.data.rows[0]', '$steps[0].a'])(
    '%s can be read',
    async (path) => {
      expect(await findingsFor(path)).toEqual([]);
    },
  );

  test.each([
    ['sources.data', 'Write "$sources.data".'],
    ['steps.0.output.total', 'Write "$steps[0].total".'],
    ['$.input.a', 'Write "$input.a".'],
    ['$inputs.a', 'Start it with $input'],
    ['$sources.other', 'names no input step'],
    ['$steps[1]', 'has not run'],
  ])('%s cannot', async (path, words) => {
    expect(await findingsFor(path)).toMatchObject([
      { rule: 'variable-root', line: 17, column: 72, message: expect.stringContaining(words) },
    ]);
  });
});

describe("an effect's mappings", () => {
  const step =
    '{ effect_name: send, input_mappings: [{ target: order, source: { type: Const, value: 1 } }] }';
  const findingsFor = async (value, steps = step) =>
    findingsIn(
      await inspect(
        effect('https://example.com').replace(
          'body_mappings: {}',
          `body_mappings: { a: ${JSON.stringify(value)} }`,
        ) + `workflows: [{ name: flow, description: Flows., effect_steps: [${steps}] }]\n`,
      ),
    );

  test.each(['$.order', '$.order.lines[0]', '$5 off', '$filter', 'US$.50', '{"a":{"b":1}}'])(
    '%s is sound',
    async (value) => {
      expect(await findingsFor(value)).toEqual([]);
    },
  );

  test('a field needs only one step that supplies it, and none if no step fires the effect', async () => {
    expect(await findingsFor('$.order', `{ effect_name: send }, ${step}`)).toEqual([]);
    expect(await findingsFor('$.other', '')).toEqual([]);
  });

  test.each([
    ['$.ordre', 'Did you mean "$.order"?'],
    ['$.customer.name', 'the target "customer"'],
    ...['$order', '$steps[0].total', 'Bearer $.order', 'Hi {{ order }}', '${order}'].map((value) => [
      value,
      'as it is written',
    ]),
  ])('%s is not', async (value, words) => {
    expect(await findingsFor(value)).toMatchObject([
      { rule: 'effect-mapping', line: 11, column: 25, message: expect.stringContaining(words) },
    ]);
  });
});

test('a key that is indented with no-break spaces is told so', async () => {
  expect(findingsIn(await inspect(`${HEAD}stfs:\n\u00A0\u00A0- name: run\n`))).toMatchObject([
    { rule: 'unknown-key', line: 6, message: expect.stringContaining('no-break') },
  ]);
});

test('independent problems come in one pass, under the name of the app', async () => {
  const inspection = await inspect(`${naming('gone.csv', '/a').replace('v1.0.0', 'one')}extra: 1\n`);
  expect(brief(inspection)).toEqual([
    'schema 3:10',
    'file-missing 8:11',
    'path-unsafe 11:11',
    'unknown-key 12:1',
  ]);
  expect(inspection.offers).toMatchObject([
    { namespace: 'acme', name: 'tool', places: { version: { line: 3 } } },
  ]);
  expect(inspection.offers[0].release).toBeUndefined();
});

test('an STF with no name does not also break the steps that use it', async () => {
  const manifest = workflow('stf_steps: [{ stf_name: run }]').replace('- name: run', '- nmae: run');
  expect(brief(await inspect(manifest))).toEqual(['schema 6:5']);
});

describe('a credential is an error, and is never repeated', () => {
  const escaped = `"\\x67${githubToken.slice(1)}"`;
  test.each([
    ['in a comment', `${HEAD}# ${githubToken}\n`, '5:3'],
    ['beside broken YAML', `a: [\n# ${githubToken}\n`, '2:3'],
    ['as the name', changed('tool', slackToken), '1:7'],
    ['as the version', changed('v1.0.0', githubToken), '3:10'],
    ['as a path', naming(`files/${githubToken}`), '8:18'],
    ['in a URL', effect(`http://example.com/${githubToken}`), '7:29'],
    ['escaped in the description', changed('Works.', escaped), '4:14'],
    ['escaped in a key', `${HEAD}${escaped}: 1\n`, '5:48'],
    [
      'split over lines',
      changed('Works.', `"${githubToken.slice(0, 9)}\\\n  ${githubToken.slice(9)}"`),
      '4:14',
    ],
    ['below its label', docker('env:', '  AWS_SECRET_ACCESS_KEY: >-', `    ${awsSecret}`), '11:30'],
  ])('%s', async (_, manifest, place) => {
    const inspection = await inspect(manifest);
    expect(brief(inspection)).toContain(`secret ${place}`);
    for (const secret of [githubToken, slackToken, awsSecret])
      expect(JSON.stringify(inspection)).not.toContain(secret.slice(4, 12));
  });
});
