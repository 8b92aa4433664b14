import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, lowest first. Each may import only those before it. */
const LAYERS = [
  'support',
  'scan',
  'findings',
  'parse',
  'sources',
  'registry',
  'ecosystems',
  'enumerate',
  'read',
  'plan',
  'publish',
  'pull-request-check',
  'site',
  'serve',
  'commands',
  'report',
  'action',
  'cli',
];

/** An import leaves its folder by climbing as many levels as the file is deep. */
const noUpwardImports = LAYERS.slice(0, -1).flatMap((layer, position) =>
  [1, 2, 3, 4].map((depth) => ({
    files: [`src/${layer}/${'*/'.repeat(depth - 1)}*.ts`],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `^(\\.\\./){${depth}}(${LAYERS.slice(position + 1).join('|')})/`,
              message: `${layer}/ may import only the folders before it in eslint.config.js.`,
            },
          ],
        },
      ],
    },
  })),
);

export default defineConfig(
  { ignores: ['dist', '.trial'] },
  {
    files: ['**/*.js'],
    ignores: ['examples'],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  {
    // An STF is the body of a function that the engine calls with these names in scope.
    files: ['examples/**/*.js'],
    extends: [js.configs.recommended],
    languageOptions: { sourceType: 'commonjs', globals: { $input: 'readonly', $sources: 'readonly' } },
  },
  {
    // These hand functions to Chromium to run.
    files: ['test/browser/**', 'bench/site.js'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['src/**/*.ts'],
    extends: [js.configs.recommended, typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  noUpwardImports,
);
