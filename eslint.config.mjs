import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The packages that each package's source may import. One that is not listed is a plug-in. */
const arrows = {
  ...Object.fromEntries(readdirSync(new URL('packages', import.meta.url)).map((name) => [name, ['core']])),
  core: [],
  dataframe: ['core'],
  'engine-embedded': ['core', 'dataframe'],
  'engine-spark': ['core', 'dataframe'],
  session: ['core', 'dataframe', 'engine-embedded', 'engine-spark', 'catalog'],
  testing: ['core', 'session'],
  cli: ['core', 'dataframe', 'session'],
};

function importRules([name, allowed]) {
  const forbidden = `^@sparkly/(?!(${allowed.join('|')})($|/))`;
  const message = `@sparkly/${name} may import only: ${allowed.join(', ') || 'no other package'}.`;
  const internals = {
    regex: '^@sparkly/[^/]+/(src|dist)|^(\\.\\./)+[^/.]+/(src|dist)(/|$)',
    message: 'Import a public entry.',
  };
  return {
    files: [`packages/${name}/src/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: forbidden, message }, internals] }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  };
}

/** The embedded engine's folders, from the lowest up. Each imports only from those before it. */
const layers = [
  ['values'],
  ['resolved'],
  ['duckdb'],
  ['compiler'],
  ['typing'],
  ['functions', 'sources'],
  ['analyzer'],
  ['engine'],
];

const zones = layers.flatMap((layer, height) =>
  layer.flatMap((target) =>
    layers
      .slice(height)
      .flat()
      .filter((from) => from !== target)
      .map((from) => ({ target, from, message: `${target}/ may not import ${from}/. See docs/architecture.md.` })),
  ),
);

const engineRules = {
  files: ['packages/engine-embedded/src/**/*.ts'],
  plugins: { 'import-x': importX },
  settings: {
    'import-x/extensions': ['.ts'],
    'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
  },
  rules: {
    'import-x/no-cycle': ['error', { ignoreExternal: true }],
    'import-x/no-restricted-paths': [
      'error',
      { basePath: `${import.meta.dirname}/packages/engine-embedded/src`, zones },
    ],
  },
};

export default [
  { ignores: ['**/dist/', '.nx/', 'bundle/', 'reference/'] },
  js.configs.recommended,
  ...typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.jest } },
    rules: {
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // A late require() keeps start-up quick, and works under jest, where import() needs a flag.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  ...Object.entries(arrows).map(importRules),
  engineRules,
];
