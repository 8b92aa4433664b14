// Our marketplace files for one repository by itself, so that no names collide. They come from the source as it
// is now, by the two calls that a run makes.
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ENTRY = `
  export { agentPlugins } from './ecosystems/agent-plugins/index.ts';
  export { TOOLS } from './ecosystems/agent-plugins/tools/index.ts';
  export { FolderTree } from './sources/folder/tree.ts';
  export { stockOf } from '../test/agent-plugins/plugins.js';`;

export async function ourPublisher(out) {
  const outfile = join(out, 'ours.cjs');
  const resolveDir = fileURLToPath(new URL('../../src', import.meta.url));
  await build({ stdin: { contents: ENTRY, resolveDir }, bundle: true, platform: 'node', outfile });
  const { agentPlugins, TOOLS, FolderTree, stockOf } = (await import(pathToFileURL(outfile))).default;

  return async ({ name, folder, pin, url }) => {
    const { offers, findings } = await agentPlugins.inspect(new FolderTree(folder), { address: url });
    const listings = offers
      .filter(({ release }) => release)
      .map(({ name: plugin, release: { texts, contents } }) => ({
        row: {
          namespace: 'author',
          name: plugin,
          description: texts.description,
          tier: 'unverified',
          category: 'other',
        },
        repository: { id: 1, ownerId: 1, name, url, remote: `${url}.git` },
        about: texts.about ?? {},
        commit: pin,
        contents,
      }));
    const marketplace = { name: 'ours', tier: 'all', home: { owner: 'operator', name: 'ours' } };
    const { files } = agentPlugins.publish(stockOf(listings, { marketplace }));
    return {
      files: Object.fromEntries(
        TOOLS.map(({ id, catalog: { file } }) => [id, { path: file, text: files.get(file) }]),
      ),
      findings: [...findings, ...offers.flatMap((offer) => offer.findings)].map((finding) => ({
        repository: name,
        ...finding,
      })),
    };
  };
}
