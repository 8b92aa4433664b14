// Registries written straight to disk, so that tests can hold what no run would publish.
import { dump } from 'js-yaml';

export const COMMIT = '0123456789abcdef0123456789abcdef01234567';

/** A detail file as discovery writes it. `latest` is laid over its one version. */
export function detail(id, { latest, ...fields } = {}) {
  const [namespace, name] = id.split('/');
  const version = {
    version: 'v1.0.0',
    releaseDate: '2026-04-09',
    manifestUrl: `https://raw.githubusercontent.com/${id}/${COMMIT}/template.yaml`,
    changelog: 'First release.',
    resources: { stfs: 1, files: 0, effects: 0, workflows: 0 },
    commit: COMMIT,
    capabilities: { hosts: [], images: [], env: [] },
    ...latest,
  };
  return {
    name,
    namespace,
    description: `The ${name} app.`,
    tier: 'unverified',
    repo: `https://github.com/${id}`,
    category: 'other',
    icon: 'package',
    screenshots: [],
    versions: [version],
    readme: `# ${name}`,
    ...fields,
  };
}

const rowOf = ({ namespace, name, description, tier, category, icon, tools, stars, versions }) => ({
  ...{ namespace, name, description, tier, category, icon, tools, stars },
  latestVersion: versions?.at?.(-1)?.version,
});

const yaml = (value) => dump(value, { skipInvalid: true, noRefs: true, lineWidth: -1 });

/** The files of a registry in `registry/`, by path. */
export const registryFiles = (details, { status, lock, rootKey = 'apps' } = {}) => ({
  'registry/index.yaml': yaml({ [rootKey]: details.map(rowOf) }),
  ...Object.fromEntries(details.map((app) => [`registry/${app.namespace}/${app.name}.yaml`, yaml(app)])),
  ...(status && { 'registry/status.yaml': yaml({ repositories: status }) }),
  ...(lock && { 'registry/lock.json': JSON.stringify(lock) }),
});

/** A page as a reader of English is shown it. */
export const inEnglish = (markup) => markup.replace(/<x-ja>[^]*?<\/x-ja>|<\/?x-en>/g, '');

export const statusRow = (repo, state, ...findings) => ({
  repo,
  url: `https://github.com/${repo}`,
  state,
  findings,
});
