import { StructField, StructType, types, type StreamBatch } from '@sparkly/core';
import { findField } from '@sparkly/core/formats';
import { didYouMean } from '@sparkly/core/spi';
import { createPlan, type CommandOf, type Expression, type PartitionSpec, type Plan } from '@sparkly/dataframe/spi';
import { analysisError } from '../../errors';
import type { Action, Relation } from '../action';
import { checkNamesDiffer } from '../files/read';
import { overwritesDynamically } from '../files/write';
import type { Context, DataTable } from './context';
import { shownName } from './names';
import { schemaOfRecord, type Partition } from './records';
import { writeRows } from './table-data';

/** The columns that a `PARTITION` clause gives values, each cast to its type. */
function fixedValues({ name, record }: DataTable, spec: PartitionSpec): { field: StructField; value: Expression }[] {
  const schema = schemaOfRecord(record);
  return spec.flatMap(({ column, value }) => {
    const field = findField(schema, column);
    if (!field || !record.partitionBy.includes(field.name)) {
      throw analysisError(
        'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA',
        `\`${column}\` is not a partition column of ${shownName(name)}.`,
      );
    }
    if (!value) return [];
    // Spark takes a partition value as text, whatever its literal's type.
    const text: Expression = { kind: 'cast', child: value, type: types.string };
    return [{ field, value: { kind: 'cast', child: text, type: field.dataType } }];
  });
}

/** The test for the partitions that a `PARTITION` clause names. All pass an empty one. */
export async function partitionTest(
  action: Action,
  table: DataTable,
  spec: PartitionSpec,
): Promise<(partition: Partition) => boolean> {
  const fixed = fixedValues(table, spec);
  if (fixed.length === 0) return () => true;
  const columns = fixed.map(({ value }): Expression => ({ kind: 'cast', child: value, type: types.string }));
  const query = await action.prepare(createPlan({ kind: 'project', input: createPlan({ kind: 'oneRow' }), columns }));
  const [row] = await action.run((await query.open()).sql);
  const positions = fixed.map(({ field }) => table.record.partitionBy.indexOf(field.name));
  return (partition) => positions.every((position, index) => partition[position] === (row[`c${index}`] || null));
}

/** The table's columns that the query's columns go into, in the query's order. */
function targets(
  table: DataTable,
  free: StructType,
  given: StructType,
  names: readonly string[] | undefined,
  byName: boolean,
): StructField[] {
  const fields = (names ?? free.names).map((name) => {
    const field = findField(free, name);
    if (field) return field;
    const condition = byName ? 'INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS' : 'UNRESOLVED_COLUMN.WITH_SUGGESTION';
    throw analysisError(
      condition,
      `${shownName(table.name)} has no column \`${name}\` to write to.${didYouMean(name, free.names)}`,
    );
  });
  checkNamesDiffer(new StructType(fields));
  if (fields.length === given.fields.length) return fields;
  const reason = fields.length > given.fields.length ? 'NOT_ENOUGH_DATA_COLUMNS' : 'TOO_MANY_DATA_COLUMNS';
  const lists = `It takes (${fields.map(({ name }) => name).join(', ')}), and the rows have (${given.names.join(', ')}).`;
  throw analysisError(
    `INSERT_COLUMN_ARITY_MISMATCH.${reason}`,
    `The rows do not fit ${shownName(table.name)}. ${lists}`,
  );
}

/** `overwriteMode` is the writer's option `partitionOverwriteMode`. */
export type Insertion = Omit<CommandOf<'insert'>, 'kind' | 'name'> & {
  readonly overwriteMode?: string;
  readonly batch?: StreamBatch;
};

export async function insertRows(context: Context, table: DataTable, request: Insertion): Promise<void> {
  const { action, views } = context;
  const schema = schemaOfRecord(table.record);
  const fixed = fixedValues(table, request.partition);
  const columns: Expression[] = [{ kind: 'star' }, ...fixed.map(({ value }) => value)];
  const plan: Plan = fixed.length ? createPlan({ kind: 'project', input: request.query, columns }) : request.query;
  const query = await action.prepare(plan, views);
  const given = new StructType(query.schema.fields.slice(0, query.schema.fields.length - fixed.length));
  const free = new StructType(schema.fields.filter(({ name }) => !fixed.some(({ field }) => field.name === name)));
  const named = targets(table, free, given, request.byName ? given.names : request.columns, request.byName);
  const filled = [...named, ...fixed.map(({ field }) => field)].map(({ name }) => name);

  async function compute(): Promise<Relation> {
    const { sql } = await query.openToWrite();
    const positions = schema.names.map((name) => filled.indexOf(name));
    const select = positions.map(
      (position, index) => `${position < 0 ? 'CAST(NULL AS BOOLEAN)' : `c${position}`} AS c${index}`,
    );
    const fields = positions.map(
      (position, index) => query.schema.fields[position] ?? new StructField(schema.names[index], types.void),
    );
    return action.storeAs({ schema: new StructType(fields), sql: `SELECT ${select.join(', ')} FROM (${sql})` }, schema);
  }

  const dynamic =
    fixed.length < table.record.partitionBy.length && overwritesDynamically(action, request.overwriteMode);
  const replaced = !request.overwrite
    ? () => false
    : dynamic
      ? 'written'
      : await partitionTest(action, table, request.partition);
  await writeRows(context, table, replaced, compute, request.batch);
}
