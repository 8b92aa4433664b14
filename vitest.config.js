import { defineConfig } from 'vitest/config';
import { embedInVite } from './scripts/embed.js';

// These need Chromium, the real plugin clients or an image registry, so `npm test` leaves them out.
const NEEDS_TOOLS = ['browser', 'clients', 'images'];

const project = (name, files) => ({ extends: true, test: { name, ...files } });

export default defineConfig({
  plugins: [embedInVite],
  // The workflow parser's source maps name files that it does not ship, which Vite warns of at length.
  logLevel: 'error',
  test: {
    testTimeout: 180_000,
    hookTimeout: 600_000,
    // It imports JSON without an import attribute, which Node refuses.
    server: { deps: { inline: ['@actions/workflow-parser'] } },
    projects: [
      project('main', {
        include: ['test/**/*.test.js'],
        exclude: NEEDS_TOOLS.map((name) => `test/${name}/**`),
      }),
      ...NEEDS_TOOLS.map((name) => project(name, { include: [`test/${name}/**/*.test.js`] })),
    ],
  },
});
