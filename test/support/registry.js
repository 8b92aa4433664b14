import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parse } from 'yaml';

/** Every file below a folder, as path to text. */
export function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  return Object.fromEntries(files.map((file) => [relative(folder, file), readFileSync(file, 'utf8')]));
}

/** Reads a registry's published files as a consumer would. `locate` gives its folder, up to date. */
export function registryReader(locate) {
  // A test asks the same files many questions.
  const parsed = new Map();
  function yaml(name) {
    const file = join(locate(), name);
    if (!existsSync(file)) return undefined;
    const text = readFileSync(file, 'utf8');
    if (!parsed.has(text)) parsed.set(text, parse(text));
    return structuredClone(parsed.get(text));
  }
  const rows = () => {
    const index = yaml('index.yaml');
    return index.apps ?? index.plugins;
  };
  const idOf = ({ namespace, name }) => `${namespace}/${name}`;
  const statusRows = () => yaml('status.yaml')?.repositories ?? [];

  return {
    rows,
    statusRows,
    /** `namespace/name` of each listed app, in the index's order. */
    ids: () => rows().map(idOf),
    row: (id) => rows().find((row) => idOf(row) === id),
    /** `namespace/name` to tier. */
    tiers: () => Object.fromEntries(rows().map((row) => [idOf(row), row.tier])),
    detail: (id) => yaml(`${id}.yaml`),
    /** Version to the commit in its `manifestUrl`. */
    pins: (id) =>
      Object.fromEntries(
        yaml(`${id}.yaml`).versions.map(({ version, manifestUrl }) => [
          version,
          /[0-9a-f]{40}/.exec(manifestUrl)?.[0],
        ]),
      ),
    status: (repo) => statusRows().find((row) => row.repo === repo),
    /** Repository to its state and rules, as in `'stale: schema, untagged'`. */
    verdicts: () =>
      Object.fromEntries(
        statusRows().map(({ repo, state, findings }) => {
          const rules = [...new Set(findings.map(({ rule }) => rule))].sort();
          return [repo, `${state}: ${rules.join(', ')}`];
        }),
      ),
    files: () => snapshot(locate()),
  };
}
