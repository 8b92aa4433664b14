import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ECOSYSTEMS } from '../../src/ecosystems/index.ts';
import { renderLock } from '../../src/registry/lock-file/write.ts';
import { emptyLock } from '../../src/registry/lock.ts';
import { readCatalog } from '../../src/site/catalog/catalog.ts';
import { dataScripts } from '../../src/site/data-scripts.ts';
import { writeSite } from '../../src/site/index.ts';
import { allPages } from '../../src/site/pages/all.ts';
import { siteOf } from '../../src/site/site.ts';
import { UserError } from '../../src/support/errors.ts';
import { COMMON_RULES } from '../../src/findings/rules.ts';
import { scratchFolder, writeFiles } from '../support/folder.js';
import { detail, registryFiles, statusRow } from './registries.js';

const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name))
      .map((path) => [relative(folder, path), readFileSync(path, 'utf8')]),
  );

async function build(root, { site = 'site', ...options } = {}) {
  const sitePath = join(root, site);
  const result = await writeSite({ registryPath: join(root, 'registry'), sitePath, ...options });
  return { ...result, files: filesIn(sitePath) };
}

const built = (details, registry, options) => build(scratchFolder(registryFiles(details, registry)), options);

function dataOf(script) {
  const self = {};
  runInNewContext(script, { self });
  return Object.values(self)[0];
}

const TWO = [detail('acme/one'), detail('acme/two', { tier: 'verified' })];

describe('the files', () => {
  test('are the same on every build, and every link between them holds', async () => {
    const root = scratchFolder(registryFiles(TWO));
    const { apps, warnings, files } = await build(root);
    expect({ apps, warnings }).toEqual({ apps: 2, warnings: [] });
    expect((await built(TWO)).files).toEqual(files);

    const targets = Object.entries(files)
      .filter(([path]) => /\.(html|xml)$/.test(path))
      .flatMap(([path, text]) =>
        [...text.matchAll(/(?:href|src)="(?!https:)([^"]*)"/g)].map(([, link]) =>
          fileURLToPath(new URL(link, pathToFileURL(join(root, 'site', path)))),
        ),
      );
    expect(targets).toContain(join(root, 'site/apps/acme/one.svg'));
    expect(targets.filter((file) => !existsSync(file))).toEqual([]);
  });

  test("no id collides with the site's own paths, or with another id", async () => {
    const ids = [
      'assets/site.js',
      'apps/index',
      'index.html/a',
      'a/b',
      'a/b.html',
      'a/b.svg',
      'constructor/toString',
    ];
    const { files } = await built(ids.map((id) => detail(id)));
    for (const id of ids) expect(files[`apps/${id}.html`]).toContain(`<title>${id} ·`);
    expect(files['assets/site.js']).toBe((await built([])).files['assets/site.js']);
  });

  test('include the index and the listed detail files, and no other file of the registry', async () => {
    const published = registryFiles(TWO);
    const others = {
      'registry/acme/unlisted.yaml': 'a: b',
      'registry/lock.json': '{}',
      'registry/_lock/00.json': '{',
    };
    const { files, warnings } = await build(scratchFolder({ ...published, ...others }));
    expect(warnings).toEqual([]);
    const copies = Object.entries(files).filter(([path]) => path.startsWith('registry/'));
    expect(Object.fromEntries(copies)).toEqual(published);
  });

  test('put verified apps first and then the most starred, under either root key', async () => {
    const starred = [
      detail('a/few', { stars: 9 }),
      detail('a/many', { stars: 10 }),
      detail('a/odd', { stars: '99' }),
    ];
    const { files } = await built([...TWO, ...starred], { rootKey: 'plugins' });
    const ids = ['acme/two', 'a/many', 'a/few', 'acme/one', 'a/odd'];
    expect(dataOf(files['assets/apps.js']).map(({ id }) => id)).toEqual(ids);
    expect(files['index.html'].match(/(?<=href="apps\/)[\w/]+/g)).toEqual(ids);
  });

  test('carry long data in parts, each of which names the next', () => {
    const rows = Array.from({ length: 5 }, (_, i) => ({ id: `a/${i}` }));
    const scripts = dataScripts('apps', rows, 25);
    const self = {};
    const loaded = [];
    for (let path = 'assets/apps.js'; path; path = self['catalog:apps:next']) {
      runInNewContext(scripts.get(path)(), { self });
      loaded.push(path);
    }
    expect(loaded).toEqual(['assets/apps.js', 'assets/apps-2.js', 'assets/apps-3.js']);
    expect(self['catalog:apps']).toEqual(rows);
  });

  test.each([
    [{}, 'next run finds it', 'sources'],
    [{}, 'a public repository', 'kept by hand'],
    [{ topics: [] }, 'Ask to be added', 'Add the topic'],
    [
      {
        owners: new Map([
          ['zeta', 1],
          ['acme', 2],
        ]),
      },
      'belongs to <code>acme</code> or <code>zeta</code>',
      'next run finds it',
    ],
    [{ private: true }, 'root of a repository', 'a public repository'],
    [{ ecosystem: 'agent-plugins' }, 'kept by hand', 'template.yaml'],
  ])('of a registry with %o tell authors "%s", not "%s"', async (settings, said, unsaid) => {
    const written = renderLock({ ...emptyLock('d6e', 'github'), topics: ['d6e-app'], ...settings });
    const { files } = await built([], { lock: JSON.parse(written.get('lock.json')) });
    for (const page of [files['status.html'], files['index.html']]) {
      expect(page).toContain(said);
      expect(page).not.toContain(unsaid);
    }
  });

  test.each(Object.values(ECOSYSTEMS))(
    'explain each rule of $name, and how to publish',
    async ({ name, noun, rules }) => {
      const { files } = await built([], { lock: { ecosystem: name, topics: ['our-topic'] } });
      for (const rule of Object.keys({ ...COMMON_RULES, ...rules })) {
        expect(files['rules.html']).toContain(`id="${rule}"`);
      }
      expect(files['index.html']).toContain(`Publish the first ${noun}`);
      expect(files['index.html']).toContain('<code>our-topic</code>');
    },
  );

  test('hold the 50 newest releases in the feed', async () => {
    const apps = Array.from({ length: 55 }, (_, i) =>
      detail(`a/n${i}`, { latest: { releaseDate: `${2000 + i}-01-02` } }),
    );
    const { files } = await built([...apps, detail('a/undated', { latest: { releaseDate: '2099-02-30' } })]);
    const titles = files['feed.xml'].match(/(?<=<title>)a\/\w+/g);
    expect([titles.length, titles[0], titles.at(-1)]).toEqual([50, 'a/n54', 'a/n5']);
  });

  test('list every app from A to Z, in as many pages as that takes', () => {
    const ids = Array.from({ length: 4001 }, (_, i) => `owner${10_000 + i}/app`);
    const index = `apps:\n${ids.map((id) => `- { namespace: ${id.replace('/', ', name: ')} }`).join('\n')}`;
    const site = siteOf(readCatalog(scratchFolder({ 'index.yaml': index }), expect.unreachable), {});
    const pages = allPages(site).map(([path, render]) => [path, render()]);
    const paths = ['all.html', 'all-2.html', 'all-3.html'];
    expect(pages.map(([path]) => path)).toEqual(paths);
    expect(pages.flatMap(([, page]) => page.match(/(?<=href="apps\/)[\w/]+/g))).toEqual(ids);
    for (const path of paths) expect(pages[1][1]).toContain(`href="${path}"`);
  });

  test('call a repository unchecked only if no run has read any of its apps', async () => {
    const byHand = (id, repo) =>
      detail(id, { repo: `https://github.com/${repo}`, latest: { capabilities: undefined } });
    const { files } = await built([byHand('a/one', 'a/one'), byHand('a/extra', 'a/two'), detail('a/two')]);
    expect(dataOf(files['assets/repositories.js'])).toMatchObject([
      { repo: 'a/one', state: 'unchecked' },
      { repo: 'a/two', state: 'listed', apps: ['a/extra', 'a/two'] },
    ]);
  });

  test('answer for repositories with findings, without any, on another host and on disk', async () => {
    const note = { rule: 'archived', severity: 'warning', message: 'Archived.' };
    const status = [statusRow('ACME/one', 'listed', note), statusRow('acme/bad', 'rejected')];
    const far = 'https://git.example/acme/two';
    const others = [detail('acme/three', { repo: 'file:///apps/third' }), detail('team/far', { repo: far })];
    const { files } = await built([...TWO, ...others], { status });
    expect(dataOf(files['assets/repositories.js'])).toEqual([
      { ...status[0], apps: ['acme/one'] },
      { ...status[1], apps: [] },
      { ...statusRow('acme/two', 'listed'), apps: ['acme/two'] },
      { repo: 'git.example/acme/two', url: far, state: 'listed', findings: [], apps: ['team/far'] },
      { repo: 'local/third', state: 'listed', findings: [], apps: ['acme/three'] },
    ]);
  });
});

describe('the folder', () => {
  test('loses the pages of apps that left, and keeps what an operator added', async () => {
    const root = scratchFolder(registryFiles([...TWO, detail('gone/app')]));
    await build(root);
    writeFiles(root, { ...registryFiles(TWO), 'site/all-2.html': '', 'site/CNAME': 'apps.example' });
    expect((await build(root)).files).toEqual({ ...(await built(TWO)).files, CNAME: 'apps.example' });
  });

  test('of an earlier release is taken over, unless someone put a registry/ in it', async () => {
    const marker = { 'site/.d6e-registry-site': 'It replaces its pages, apps/ and assets/.' };
    const root = scratchFolder({ ...registryFiles(TWO), ...marker, 'site/registry/notes.md': 'Mine' });
    await expect(build(root)).rejects.toThrow('registry/ that no build wrote');
    expect(filesIn(root)['site/registry/notes.md']).toBe('Mine');
    writeFiles(root, { 'site/registry': null });
    expect((await build(root)).files).toEqual((await built(TWO)).files);
  });

  test('gets a warning when the build takes it past the limit of Pages', async () => {
    const root = scratchFolder(registryFiles(TWO));
    await build(root);
    writeFiles(root, { 'site/film.mp4': '' });
    const warningsBeside = async (bytes) => {
      truncateSync(join(root, 'site/film.mp4'), bytes);
      return (await writeSite({ registryPath: join(root, 'registry'), sitePath: join(root, 'site') }))
        .warnings;
    };
    expect(await warningsBeside(999e6)).toEqual([]);
    expect(await warningsBeside(1e9 - 1000)).toEqual([expect.stringMatching(/1001 MB.*Pages allows 1 GB/)]);
  });

  test.each(['.', 'registry', 'docs', 'docs/index.html', 'docs/index.html/below'])(
    '%s is left alone',
    async (site) => {
      const root = scratchFolder({
        ...registryFiles(TWO),
        'docs/index.html': 'Mine',
        'docs/apps/a.md': 'Mine',
      });
      const before = filesIn(root);
      await expect(build(root, { site })).rejects.toThrow(UserError);
      expect(filesIn(root)).toEqual(before);
    },
  );

  test.each([null, '', 'apps: [', 'apps: 3', 'other: []'])('outlives an index of %j', async (index) => {
    const root = scratchFolder(registryFiles(TWO));
    const { files } = await build(root);
    writeFiles(root, { 'registry/index.yaml': index });
    await expect(build(root)).rejects.toSatisfy(
      (error) => error instanceof UserError && /index\.yaml/.test(error.message),
    );
    expect(filesIn(join(root, 'site'))).toEqual(files);
  });
});

describe('odd registries', () => {
  const BOMB = Array.from({ length: 40 }, (_, i) => `k${i + 1}: &k${i + 1} [*k${i}, *k${i}]`).join('\n');

  test.each([
    [null, 'is missing'],
    ['readme: "unclosed', 'is damaged'],
    ['- a list', 'map of keys'],
    [Buffer.from([0x61, 0x3a, 0x20, 0x83, 0x41]), 'neither UTF-8 nor UTF-16'],
    [`k0: &k0 x\n${BOMB}`, 'aliases'],
    [{ symlink: '../../outside.yaml' }, 'outside the registry'],
  ])('a bad detail file costs only its page (%#)', async (content, cause) => {
    const root = scratchFolder({ ...registryFiles(TWO), 'outside.yaml': 'readme: private' });
    writeFiles(root, { 'registry/acme/one.yaml': null });
    const { warnings, files } = await build(writeFiles(root, { 'registry/acme/one.yaml': content }));
    expect(warnings).toEqual([expect.stringMatching(`one.yaml.*${cause}`)]);
    expect(warnings[0]).not.toContain('Nothing was written');
    expect(files['registry/acme/one.yaml']).toBeUndefined();
    expect(files['apps/acme/one.html']).toContain('could not be read');
    expect(files['apps/acme/two.html']).toBe((await built(TWO)).files['apps/acme/two.html']);
  });

  test('bad index rows, a bad status file and a bad lock each cost a warning', async () => {
    const index =
      'apps: [{ namespace: "..", name: x }, 7, { namespace: acme, name: one }, { namespace: acme, name: one }]';
    const broken = { 'registry/index.yaml': index, 'registry/status.yaml': '{', 'registry/lock.json': '{' };
    const { apps, warnings } = await build(scratchFolder({ ...registryFiles(TWO), ...broken }));
    expect(apps).toBe(1);
    expect(warnings).toEqual(
      ['Entry 1', 'Entry 2', 'repeats', 'status.yaml', 'lock.json'].map((part) =>
        expect.stringContaining(part),
      ),
    );
  });

  test.each(['utf16le', 'utf8'])(
    'files saved as %s with a BOM and CRLF read like clean ones',
    async (encoding) => {
      const saved = Object.entries(registryFiles(TWO)).map(([path, text]) => [
        path,
        Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, encoding),
      ]);
      expect((await build(scratchFolder(Object.fromEntries(saved)))).files).toEqual((await built(TWO)).files);
    },
  );

  test('any value may stand in any key of a manual entry', async () => {
    const anything = fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom('\uD800', 'https://a.example/%', ['x']),
    );
    const mangled = (keys) => fc.dictionary(fc.constantFrom(...keys), anything);
    const { name, namespace, versions, ...rest } = detail('acme/one');
    const about = ['stars', 'displayName', 'author', 'license', 'homepage', 'keywords', 'components'];
    const fields = fc.tuple(
      mangled([...Object.keys(rest), 'versions', 'install', 'tools', ...about]),
      mangled([...Object.keys(versions[0]), 'path']),
    );
    const details = fc
      .sample(fields, { seed: 6, numRuns: 300 })
      .map(([top, latest], i) => detail(`${namespace}/${name}${i}`, { ...top, latest }));
    const { apps, warnings, files } = await built(details);
    expect({ apps, warnings }).toEqual({ apps: 300, warnings: [] });
    const pages = Object.keys(files).filter((path) => path.endsWith('.html'));
    expect(pages.filter((path) => /\[object Object\]|undefined|NaN/.test(files[path]))).toEqual([]);
  });
});

test('a deleted repository’s row is not shown for its successor', async () => {
  const gone = { rule: 'repo-gone', severity: 'warning', message: 'It was deleted.' };
  const { files } = await built([detail('acme/tool')], { status: [statusRow('acme/tool', 'removed', gone)] });

  expect(dataOf(files['assets/repositories.js'])).toMatchObject([
    { repo: 'acme/tool', state: 'listed', apps: ['acme/tool'], findings: [] },
  ]);
});
