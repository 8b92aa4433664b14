import { readFileSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectFile } from '../support/process.js';

test('no two exported types share a name', () => {
  const names = readdirSync(projectFile('src'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => [
      ...readFileSync(projectFile(`src/${file}`), 'utf8').matchAll(
        /^export (?:interface|type|class) (\w+)/gm,
      ),
    ])
    .map(([, name]) => name);
  expect(names).toContain('Offer');
  expect(names.filter((name, position) => names.indexOf(name) < position)).toEqual([]);
});
