// `import text from './file?embedded'` gives the site's script or stylesheet as one minified string,
// so that the bundles need no files beside them. Each of the two plugins teaches that to one tool.
import { relative, resolve } from 'node:path';
import { build } from 'esbuild';

const SUFFIX = /\?embedded$/;

async function compile(path) {
  const { outputFiles } = await build({
    entryPoints: [path.replace(SUFFIX, '')],
    bundle: true,
    // Browsers refuse module scripts on a page that was opened from disk.
    format: 'iife',
    target: ['chrome111', 'firefox121', 'safari16.4'],
    minify: true,
    write: false,
  });
  return outputFiles[0].text;
}

export const embedInEsbuild = {
  name: 'embed',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: SUFFIX }, ({ path, resolveDir }) => ({
      path: relative('.', resolve(resolveDir, path)),
      namespace: 'embedded',
    }));
    onLoad({ filter: SUFFIX, namespace: 'embedded' }, async ({ path }) => ({
      contents: await compile(resolve(path)),
      loader: 'text',
    }));
  },
};

// The odd id keeps Vite's own CSS and TypeScript plugins away from the result.
const [BEFORE, AFTER] = ['\0embedded:', '.text'];

export const embedInVite = {
  name: 'embed',
  enforce: 'pre',
  resolveId: (path, importer) =>
    SUFFIX.test(path) ? BEFORE + resolve(importer, '..', path.replace(SUFFIX, '')) + AFTER : null,
  load: async (id) =>
    id.startsWith(BEFORE)
      ? `export default ${JSON.stringify(await compile(id.slice(BEFORE.length, -AFTER.length)))};`
      : null,
};
