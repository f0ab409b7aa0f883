import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { checker } from './scripts/lint/checker.js';
import { imports } from './scripts/lint/imports.js';

const NODE_ONLY = Object.keys(globals.node).filter((name) => !(name in globals['shared-node-browser']));

// No rule here needs type information, so one folder is linted in a moment and without a build.
export default defineConfig(
  globalIgnores(['**/dist/', '**/.turbo/']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-new-func': 'error',
      'prefer-const': ['error', { destructuring: 'all' }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  // CommonJS starts sooner.
  { files: ['apps/{cli,cluster}/bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{packages,apps}/*/**/*.{ts,js}'],
    plugins: { ksmt: { rules: { checker, imports } } },
    rules: { 'ksmt/imports': 'error' },
  },
  {
    files: ['{packages,apps}/*/src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', 400],
    },
  },
  { files: ['{packages,apps}/check/src/**/*.ts'], rules: { 'ksmt/checker': 'error' } },
  {
    files: ['packages/*/src/**/*.ts'],
    rules: {
      'no-console': 'error',
      'no-restricted-globals': ['error', ...NODE_ONLY, 'window', 'document'],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
          message: 'A library keeps no global mutable state.',
        },
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Runs must repeat exactly: use a seeded generator.' },
      ],
    },
  },
);
