import { type Filter, type StructField, StructType, type Value } from '@sparkly/core';
import { type DataFile, groupBy } from '@sparkly/core/formats';
import { typeToSql } from '@sparkly/core/spi';
import { storageType } from '../../duckdb/storage';
import type { Action } from '../action';
import { textColumns } from './format-reader';

function condition(action: Action, filter: Filter, columns: readonly StructField[]): string[] {
  const index = columns.findIndex(({ name }) => name === filter.column);
  if (index < 0) return [];
  const literal = (value: Value): string => action.literal(value, columns[index].dataType);
  if (filter.op === 'in')
    return filter.values.length ? [`c${index} IN (${filter.values.map(literal).join(', ')})`] : [];
  if ('value' in filter) return [`c${index} ${filter.op} ${literal(filter.value)}`];
  return [`c${index} IS ${filter.op === 'isNull' ? 'NULL' : 'NOT NULL'}`];
}

/** The typed partition values of the files that the filters may keep, in the files' order. */
export async function keptPartitions(
  action: Action,
  files: readonly DataFile[],
  columns: readonly StructField[],
  filters: readonly Filter[],
): Promise<Map<DataFile, readonly Value[]>> {
  if (columns.length === 0 || files.length === 0) return new Map(files.map((file) => [file, []]));
  const folders = groupBy(files, ({ partition }) => JSON.stringify(partition));
  const text = textColumns(columns.length + 1);
  const values = columns.map((_, index) => folders.map(([{ partition }]) => partition[index][1]));
  const loaded = await action.load(text, [
    { length: folders.length, columns: [...values, folders.map((_, index) => String(index))] },
  ]);
  const typed = columns.map(({ dataType }, index) => {
    const cast =
      dataType.kind === 'void'
        ? `CAST(NULL AS ${storageType(dataType)})`
        : action.compileExpression(`cast(c${index} AS ${typeToSql(dataType)})`, text);
    return `${cast} AS c${index}`;
  });
  const where = ['true', ...filters.flatMap((filter) => condition(action, filter, columns))].join(' AND ');
  const sql = `SELECT * FROM (SELECT ${typed.join(', ')}, c${columns.length} FROM (${loaded.sql})) WHERE ${where}`;
  const kept = new Map<DataFile, readonly Value[]>();
  for await (const batch of action.read({ schema: new StructType([...columns, text.fields[columns.length]]), sql })) {
    for (let row = 0; row < batch.length; row++) {
      const found = batch.columns.map((column) => column[row]);
      for (const file of folders[Number(found[columns.length])]) kept.set(file, found);
    }
  }
  return new Map(files.flatMap((file) => (kept.has(file) ? [[file, kept.get(file) ?? []]] : [])));
}
