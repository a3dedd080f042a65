export default {
  testEnvironment: 'node',
  testMatch: ['<rootDir>/{packages/*/test,e2e,examples}/**/*.test.ts'],
  testTimeout: 120_000,
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }] },
  // Tests run the sources, so a change needs no build. Tests that start a process use the build.
  moduleNameMapper: {
    '^@sparkly/([\\w-]+)$': '<rootDir>/packages/$1/src/index.ts',
    '^@sparkly/([\\w-]+)/([\\w-]+)$': '<rootDir>/packages/$1/src/$2',
  },
  modulePathIgnorePatterns: ['<rootDir>/.nx/'],
};
