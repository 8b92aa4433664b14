import { stringify } from 'yaml';

/** The text of a valid d6e manifest for `namespace/name`. `fields` replace its keys; undefined drops one. */
export function manifest(id, fields = {}) {
  const [namespace, name] = id.split('/');
  return stringify({
    name,
    namespace,
    version: 'v1.0.0',
    description: `The ${name} app.`,
    stfs: [{ name: 'main', runtime: 'js', description: 'Does the work.', source: 'stfs/main.js' }],
    ...fields,
  });
}

/** The files of a d6e app that raises no finding once its version is tagged. */
export const appFiles = (id, fields) => ({
  'template.yaml': manifest(id, fields),
  'stfs/main.js': 'return { total: $input.amount };\n',
  'README.md': `# ${id}\n`,
});

/**
 * Creates a repository with the topic that holds the app `id`, tagged with its version. The repository is
 * named `id` too, unless `repo` says otherwise. `tag: false` leaves it untagged.
 */
export function publishApp(github, id, { repo = id, fields, files, ...settings } = {}) {
  return github.create(repo, {
    topics: ['d6e-app'],
    tag: fields?.version ?? 'v1.0.0',
    files: { ...appFiles(id, fields), ...files },
    ...settings,
  });
}

/** Pushes and tags a version of the app `id`, and returns its commit. */
export function release(repo, id, version, { fields, files, tag = version } = {}) {
  const commit = repo.push({ 'template.yaml': manifest(id, { version, ...fields }), ...files });
  if (tag) repo.tag(tag);
  return commit;
}
