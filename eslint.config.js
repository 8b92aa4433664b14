import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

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
);
