import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const plugIns = ['kafka', 'mysql', 'redis', 'reader-cassandra', 'reader-elastic', 's3', 'hdfs', 'catalog'];

/** The packages that each package's source may import. */
const arrows = {
  core: [],
  ...Object.fromEntries(plugIns.map((name) => [name, ['core']])),
  dataframe: ['core'],
  'engine-embedded': ['core', 'dataframe'],
  'engine-spark': ['core', 'dataframe'],
  session: ['core', 'dataframe', 'engine-embedded', 'engine-spark', 'catalog'],
  testing: ['core', 'session'],
  cli: ['core', 'session'],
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

export default [
  { ignores: ['**/dist/', '.nx/', 'bundle/'] },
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
];
