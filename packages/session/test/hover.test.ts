import ts from 'typescript';
import { compile } from './compile';

const SUBJECTS = `
  import { Column, DataFrame, F, Observation, SparklySession, Window } from '@sparkly/session';
  declare const df: DataFrame, spark: SparklySession, column: Column, observation: Observation;
  [F, column, df, df.groupBy(), df.na, df.stat, df.write, Window, observation,
    SparklySession, spark, spark.read, spark.catalog, spark.conf, spark.udf];`;

test('every member that an editor offers has hover text, on each overload', () => {
  const { errors, checker, source } = compile(SUBJECTS);
  expect(errors).toEqual([]);
  const isHidden = ({ name, valueDeclaration }) =>
    /^(#|__#|prototype$)/.test(name) ||
    (valueDeclaration &&
      ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const members = source.statements.at(-1).expression.elements.flatMap((subject) =>
    checker
      .getTypeAtLocation(subject)
      .getProperties()
      .filter((member) => !isHidden(member))
      .map((member) => {
        const own = member.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(member) : member;
        const overloads = checker.getTypeOfSymbol(own).getCallSignatures();
        const parts = own.declarations?.length > 1 && overloads.length > 1 ? overloads : [own];
        const isDescribed = parts.every(
          (part) => ts.displayPartsToString(part.getDocumentationComment(checker)).length > 10,
        );
        return { name: `${subject.getText()}.${member.name}`, isDescribed };
      }),
  );
  expect(members.length).toBeGreaterThan(800);
  expect(members.filter(({ isDescribed }) => !isDescribed).map(({ name }) => name)).toEqual([]);
});
