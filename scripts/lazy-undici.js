// The Actions toolkit imports undici at once, though only a run behind a proxy uses it. Loading it is a fifth
// of a small run's CPU time, so the toolkit gets a module that loads it on first use.
const NAMESPACE = 'lazy-undici';

const contents = `module.exports = {
  get ProxyAgent() { return require('undici').ProxyAgent; },
  get fetch() { return require('undici').fetch; },
};`;

export const lazyUndici = {
  name: NAMESPACE,
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^undici$/ }, ({ importer }) =>
      /node_modules[\\/]@actions/.test(importer) ? { path: 'undici', namespace: NAMESPACE } : undefined,
    );
    onLoad({ filter: /^undici$/, namespace: NAMESPACE }, () => ({ contents, resolveDir: '.' }));
  },
};
