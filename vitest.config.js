import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { embedInVite } from './scripts/embed.js';

// These need Chromium, the real plugin clients or an image registry, so `npm test` leaves them out.
const NEEDS_TOOLS = ['browser', 'clients', 'images'];

const project = (name, files) => ({
  plugins: [embedInVite],
  // The workflow parser's source maps name files that it does not ship, which Vite warns of at length.
  logLevel: 'error',
  test: {
    name,
    ...files,
    testTimeout: 180_000,
    hookTimeout: 600_000,
    // Files share a worker's modules, so the source and GitHub's schema are loaded once. Mock no module.
    isolate: false,
    // It imports JSON without an import attribute, which Node refuses.
    server: { deps: { inline: ['@actions/workflow-parser'] } },
  },
});

export default defineConfig({
  test: {
    // By default one core is left idle. One worker more than cores fills in for a test that waits out a time-out.
    maxWorkers: availableParallelism() + 1,
    projects: [
      project('main', {
        include: ['test/**/*.test.js'],
        exclude: NEEDS_TOOLS.map((name) => `test/${name}/**`),
      }),
      ...NEEDS_TOOLS.map((name) => project(name, { include: [`test/${name}/**/*.test.js`] })),
    ],
  },
});
