import { SparklyError } from '@sparkly/core';
import type { Engine } from '../engine';
import type { Expression } from '../plan/expression';
import { createPlan, type PlanOf } from '../plan/plan';
import { tablesIn } from '../plan/references';
import { sqlParser } from '../sql-parser';
import type { Name, Statement } from '../sql/command';

/** Whether some SQL uses the temporary view of a lower-case name. */
export type Uses = (name: string) => boolean;

/** An engine with a parser of its own gets text that ours cannot read as it is. */
function parsedFor<Parsed>(engine: Engine, text: string, parse: () => Parsed): Parsed | undefined {
  if (engine.sqlDialect) return parse();
  try {
    // Spark replaces such variables before it parses, in strings too.
    return text.includes('${') ? undefined : parse();
  } catch (error) {
    if (error instanceof SparklyError) return undefined;
    throw error;
  }
}

function among(tables: readonly Name[]): Uses {
  const names = new Set(tables.flatMap((name) => (name.length === 1 ? name[0].toLowerCase() : [])));
  return (name) => names.has(name);
}

function tablesOf(statement: Statement, engine: Engine): Name[] {
  if (statement.kind === 'query') return tablesIn(statement.plan);
  if (statement.kind === 'inserts') return statement.all.flatMap((insert) => tablesOf(insert, engine));
  // Spark can drop or replace only a view that it has been given.
  const readsTarget = !engine.sqlDialect || !['drop', 'createView', 'rename'].includes(statement.kind);
  return [
    ...('name' in statement && readsTarget ? [statement.name] : []),
    ...('like' in statement && statement.like ? [statement.like] : []),
    ...('query' in statement && statement.query ? tablesIn(statement.query) : []),
  ];
}

export function parseSql(
  { text, parameters, settings }: PlanOf<'sql'>,
  engine: Engine,
): { parsed?: Statement; uses: Uses } {
  const parsed = parsedFor(engine, text, () =>
    sqlParser().parseStatement(text, parameters, engine.sqlDialect?.(settings)),
  );
  return {
    parsed,
    uses:
      parsed && parsed.kind !== 'executeImmediate' ? among(tablesOf(parsed, engine)) : sqlParser().possibleNames(text),
  };
}

export function parseSqlExpression(text: string, engine: Engine): { parsed?: Expression; uses: Uses } {
  const parsed = parsedFor(engine, text, () => sqlParser().parseExpression(text, engine.sqlDialect?.()));
  if (!parsed) return { uses: sqlParser().possibleNames(text) };
  return { parsed, uses: among(tablesIn(createPlan({ kind: 'values', rows: [[parsed]] }))) };
}
