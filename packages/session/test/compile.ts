import { join } from 'node:path';
import ts from 'typescript';

/** Compiles text against the built packages, as a user's project does. */
export function compile(text) {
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
  return {
    errors,
    instantiations: program.getInstantiationCount(),
    checker: program.getTypeChecker(),
    source: program.getSourceFile(path),
  };
}
