import { d6e } from '../../src/ecosystems/d6e/index.ts';
import { FolderTree } from '../../src/sources/folder/tree.ts';
import { scratchFolder } from '../support/folder.js';

/** Four lines, so what a test adds starts on line 5. */
export const HEAD = 'name: tool\nnamespace: acme\nversion: v1.0.0\ndescription: Works.\n';

export const treeOf = (manifest, files) =>
  new FolderTree(scratchFolder({ 'template.yaml': manifest, 'README.md': '# Tool\n', ...files }));

export const inspect = (manifest, files) => d6e.inspect(treeOf(manifest, files));

export const findingsIn = ({ findings, offers }) => [
  ...findings,
  ...offers.flatMap((offer) => offer.findings),
];

/** Each finding as `rule line:column`, with the file unless it is the manifest. */
export const brief = (inspection) =>
  findingsIn(inspection).map(
    ({ rule, file, line, column }) =>
      `${rule} ${file === 'template.yaml' ? '' : `${file}:`}${line}:${column}`,
  );

/** A manifest that names these files. The first path is at 8:11. */
export const naming = (...paths) =>
  `${HEAD}files:\n${paths.map((path, i) => `  - name: f${i}\n    description: Data.\n    path: ${JSON.stringify(path)}\n`).join('')}`;

/** A manifest with one STF, whose runtime is at 8:14 and whose further lines start at 9. */
export const withStf = (runtime, ...lines) =>
  `${HEAD}stfs:\n  - name: run\n    description: Runs.\n    runtime: ${runtime}\n${lines.map((line) => `    ${line}\n`).join('')}`;
