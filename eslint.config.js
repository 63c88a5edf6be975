import js from '@eslint/js';
import astro from 'eslint-plugin-astro';
import { defineConfig, includeIgnoreFile } from 'eslint/config';
import { builtinModules } from 'node:module';
import { fileURLToPath } from 'node:url';
import ts from 'typescript-eslint';

const LAYERS = ['core', 'functions', 'infra', 'cli', 'site', 'bench', 'scripts', 'test'];
const PLATFORM = {
  regex: `^(node:|@aws-sdk/|aws-cdk-lib|(${builtinModules.join('|')})$)`,
  message: 'core runs in Lambda, the CLI and the browser alike.',
};

/** Each folder of core may import only those before it, and the files at core's top. */
const CORE_FOLDERS = [
  'region',
  'problem',
  'criteria',
  'search',
  'catalog',
  'study',
  'sheets',
  'report',
  'analysis',
  'library',
];
const THROUGH_THE_LIBRARY = {
  regex: '/core/(?!(library|study|catalog)/)',
  message: 'A front end presents what core/library, core/study and core/catalog answer.',
};

/** Lets a layer import only itself and the layers named. */
function layer(name, allowed, ...patterns) {
  const others = LAYERS.filter((other) => other !== name && !allowed.includes(other));
  const upward = {
    regex: `^(\\.\\./)+(${others.join('|')})/`,
    message: `${name} may import only ${[name, ...allowed].join(', ')}.`,
  };
  return {
    files: [`${name}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [upward, ...patterns] }],
      // That rule does not see `import()`.
      'no-restricted-syntax': [
        'error',
        ...[upward, ...patterns].map(({ regex, message }) => ({
          selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002f')}/]`,
          message,
        })),
      ],
    },
  };
}

/** Keeps the files of core that match from the folders at `firstBarred` and after. */
function inCore(files, firstBarred) {
  const barred = CORE_FOLDERS.slice(firstBarred);
  const upward = {
    regex: `^(\\.\\.?/)+((${barred.join('|')})/|index\\.ts$)`,
    message: `In core, imports point one way: ${CORE_FOLDERS.join(' < ')}.`,
  };
  return { ...layer('core', [], PLATFORM, upward), files: [files], ignores: ['core/index.ts'] };
}

export default defineConfig(
  includeIgnoreFile(fileURLToPath(new URL('.gitignore', import.meta.url))),
  js.configs.recommended,
  ts.configs.strict,
  astro.configs.recommended,
  {
    files: ['**/*.{ts,tsx}'],
    ignores: ['test/**', 'core/search/kernels/assembly/**'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', URL: 'readonly' } } },
  // `astro check` knows the DOM's types, which this rule does not.
  { files: ['**/*.astro'], rules: { 'no-undef': 'off' } },
  { rules: { eqeqeq: 'error' } },
  layer('core', [], PLATFORM),
  inCore('core/*.ts', 0),
  CORE_FOLDERS.slice(0, -1).map((folder, i) => inCore(`core/${folder}/**`, i + 1)),
  layer('functions', ['core']),
  layer('infra', ['functions', 'core']),
  layer('cli', ['functions', 'core'], THROUGH_THE_LIBRARY),
  layer('site', ['core']),
  {
    ...layer('site', ['core'], THROUGH_THE_LIBRARY),
    // All that runs in a browser.
    files: ['site/{app,plots}/**', 'site/lib/{format,goal-words,links,paths,project,xml}.ts'],
  },
  // The one file that implements the renderer that publish is handed.
  { ...layer('site', ['core', 'functions']), files: ['site/build/entry.ts'] },
  {
    files: ['core/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch'],
    },
  },
);
