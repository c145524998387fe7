import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src may import only those before it. */
const FLOW = [
  'common',
  'config',
  'document',
  'routes',
  'fetcher',
  'model',
  'builder',
  'grouper',
  'shaping',
  'printer',
  'writers',
  'formatter',
  'output',
  'compare',
  'changes',
  'usage',
  'setup',
  'cli',
];
const PURE = [
  'document',
  'routes',
  'model',
  'builder',
  'grouper',
  'shaping',
  'printer',
  'writers',
  'compare',
  'changes',
];

/** The same holds for the folders inside `usage`. */
const USAGE = 'source guesses values libraries calls match flow types rules impact baseline verify fix'.split(' ');

function importRules(folder, index, inner) {
  const later = [
    ...FLOW.slice(index + 1).map((name) => `${name}/`),
    ...(['setup', 'cli'].includes(folder) ? [] : ['generate.js', 'scan.js', 'diff.js']),
  ];
  const patterns = [
    later.length > 0 && {
      regex: `^(\\.\\./)+(${later.join('|')})`,
      message: `Imports run one way: ${FLOW.join(', ')}.`,
    },
    inner && {
      regex: `^(\\.\\./)+(${[...USAGE.slice(USAGE.indexOf(inner) + 1).map((name) => `${name}/`), 'survey.js'].join('|')})`,
      message: `Inside usage, imports run one way: ${USAGE.join(', ')}.`,
    },
    PURE.includes(folder) && { regex: '^(node:(fs|https?|net)|fs-extra|node-fetch)', message: 'This stage is pure.' },
    !['config', 'setup', 'cli'].includes(folder) && {
      regex: 'config/options',
      importNames: ['Settings'],
      message: 'A stage takes the options that it uses.',
    },
    folder !== 'builder' && { regex: 'builder/drafts', message: 'Only the builder changes a model.' },
  ].filter(Boolean);
  return {
    files: [inner ? `src/${folder}/${inner}/**/*.ts` : `src/${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  // The fixtures hold samples of generated code, and checks that only compile beside a generated folder.
  { ignores: ['dist', 'generated', 'fixtures'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Importing TypeScript as an ES module takes twice as long as requiring it.
      '@typescript-eslint/no-require-imports': ['error', { allowAsImport: true }],
      '@typescript-eslint/no-unused-vars': ['error', { varsIgnorePattern: '^_' }],
      'no-console': 'error',
      'no-restricted-properties': ['error', { object: 'process', property: 'exit' }],
    },
  },
  FLOW.map((folder, index) => importRules(folder, index)),
  USAGE.map((inner) => importRules('usage', FLOW.indexOf('usage'), inner)),
);
