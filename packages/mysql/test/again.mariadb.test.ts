// The same tests on the second target. `server.ts` picks the server by this file's name.
for (const name of ['conformance', 'read', 'write', 'pairs', 'overwrite'])
  describe(name, () => void jest.requireActual(`./${name}.mysql.test`));
