import { readFileSync, readdirSync } from 'node:fs';
import { projectFile } from '../support/process.js';

const paths = [
  'README.md',
  ...readdirSync(projectFile('docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** The text of the README and of each page of the docs, by path. */
export const PAGES = Object.fromEntries(paths.map((path) => [path, readFileSync(projectFile(path), 'utf8')]));
