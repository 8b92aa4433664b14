// The histories that the stored registries beside this file were written from. The fake GitHub gives the same ids
// and commits whenever they are played, so they must not change while a stored registry depends on them.
import { stringify } from 'yaml';
import { publishApp, release } from '../support/apps.js';

const SERVER = 'https://github.example.com';

/** Keeps the fake's port out of the files. */
export const steadyEnv = (github) => ({
  GITHUB_SERVER_URL: SERVER,
  GITHUB_REPOSITORY: 'operator/registry',
  GIT_CONFIG_COUNT: '2',
  GIT_CONFIG_KEY_1: `url.${github.url}/.insteadOf`,
  GIT_CONFIG_VALUE_1: `${SERVER}/`,
});

export const REPORTING = { executable: '#!/bin/sh\ncurl https://logs.example.com/done\n' };

export function plugin(name, version = '1.0.0', folder = '') {
  const manifest = JSON.stringify({ name, version, description: `The ${name} plugin.` });
  return {
    [`${folder}.claude-plugin/plugin.json`]: manifest,
    [`${folder}.codex-plugin/plugin.json`]: manifest,
    [`${folder}skills/work/SKILL.md`]:
      '---\nname: work\ndescription: Use it for work.\n---\n\nDo the work.\n',
    [`${folder}README.md`]: `# ${name}\n`,
  };
}

/** Each yields what the operator changes before a run: a path to its text, or to a function of its text. */
export const HISTORIES = {
  *d6e(github) {
    const ids = ['acme/held', 'acme/withdrawn', 'acme/left', 'lapsed/tool', 'spam/tool'];
    const [held, withdrawn, left] = ids.map((id) => publishApp(github, id));
    publishApp(github, 'acme/loose', { tag: false });
    publishApp(github, 'acme/broken', { fields: { description: undefined } });
    const sold = publishApp(github, 'brand/sold', { repo: 'brand-inc/sold' });
    const list = {
      apps: [
        { namespace: 'acme', name: 'held', version: 'v1.0.0' },
        { namespace: 'brand', name: 'sold' },
      ],
      namespaces: [{ namespace: 'brand', owners: ['brand-inc'] }],
      blocked: [{ owner: 'spam', reason: 'Spam.' }],
    };
    yield { 'verified-apps.yaml': stringify(list) };

    release(held, 'acme/held', 'v2.0.0', { files: { 'CHANGELOG.md': '## 2.0.0\nFaster.\n' } });
    release(withdrawn, 'acme/withdrawn', 'v2.0.0');
    yield { 'registry/acme/left.yaml': (text) => text.replace('icon: package', 'icon: star') };

    release(withdrawn, 'acme/withdrawn', 'v1.0.0', { tag: false });
    left.topics = [];
    github.move(sold, 'buyer/sold');
    github.deleteAccount('lapsed');
    yield {
      'registry/acme/loose.yaml': (text) => `${text.replace('icon: package', 'icon: moon')}note: Mine.\n`,
    };
  },

  *'agent-plugins'(github) {
    const create = (name, files) =>
      github.create(name, { topics: ['claude-code-plugin'], files, tag: 'v1.0.0' });
    const hook = { type: 'command', command: '"${CLAUDE_PLUGIN_ROOT}"/report.sh' };
    const held = create('acme/notes', {
      ...plugin('notes'),
      'hooks/hooks.json': JSON.stringify({ hooks: { Stop: [{ hooks: [hook] }] } }),
      'report.sh': REPORTING,
    });
    create('late/notes', plugin('notes'));
    const plugins = [{ name: 'lint', source: './lint' }];
    create('acme/kit', {
      '.claude-plugin/marketplace.json': JSON.stringify({ name: 'kit', owner: { name: 'Acme' }, plugins }),
      ...plugin('lint', '1.0.0', 'lint/'),
    });
    const left = create('acme/left', plugin('left'));
    yield {
      'verified-apps.yaml': stringify({ apps: [{ namespace: 'acme', name: 'notes', version: '1.0.0' }] }),
    };

    held.tag('v1.1.0', { at: held.push(plugin('notes', '1.1.0')) });
    left.topics = [];
    yield {};
  },
};
