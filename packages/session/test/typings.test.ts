import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

/** Compiles text against the built packages, as a user's project does. */
function compile(text) {
  const path = join(__dirname, 'typings', 'sample.ts');
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === path ? text : readFile(name));
  const program = ts.createProgram([path], options, host);
  const errors = ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => ({
    line: file.text.slice(0, start).split('\n').length,
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
  return { errors, instantiations: program.getInstantiationCount() };
}

test('each step keeps the row type, and only the wrong lines fail', () => {
  const text = readFileSync(join(__dirname, 'typings', 'rows.ts'), 'utf8');
  const lines = text.split('\n');
  const { errors } = compile(text);
  const isMarked = (line) => line.endsWith('// error');
  expect(errors.filter(({ line }) => !isMarked(lines[line - 1]))).toEqual([]);
  expect([...new Set(errors.map(({ line }) => lines[line - 1]))]).toEqual(lines.filter(isMarked));
});

test('200 columns go through 20 steps, and a wrong name gets a short message', () => {
  const fields = Array.from({ length: 200 }, (_, index) => `c${index}: t.string()`);
  const steps = Array.from(
    { length: 5 },
    (_, n) =>
      `.withColumn('new${n}', F.lit(1)).drop('c${n}').withColumnRenamed('c${n + 10}', 'r${n}').join(wide.select('c99', F.col('c50').alias('j${n}')), 'c99', 'left')`,
  );
  const { errors, instantiations } = compile(`
    import { F, SparklySession, struct, t } from '@sparkly/session';
    const wide = new SparklySession().read.byUrl('parquet:wide', { schema: struct({ ${fields} }) });
    const result = wide${steps.join('')};
    result.select('r4', 'j4', 'c199').collect().then((rows) => rows[0].c199?.length);
    result.select('c0');`);
  expect(errors.map(({ line }) => line)).toEqual([6]);
  expect(errors[0].message).toContain('"c0"');
  expect(errors[0].message.length).toBeLessThan(500);
  // A measure of the compiler's work that does not depend on the machine.
  expect(instantiations).toBeLessThan(500_000);
});
