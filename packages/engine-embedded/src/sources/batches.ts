import { type DataType, type Row, StructType } from '@sparkly/core';
import { columnsToRows } from '@sparkly/core/spi';
import type { Action, Relation } from './action';

export const someFields = ({ fields }: StructType, positions: readonly number[]): StructType =>
  new StructType(positions.map((position) => fields[position]));

/** Gives the columns of a relation that has only some of a scan's their places in the whole. */
export const placed = ({ sql }: Relation, positions: readonly number[]): string =>
  `SELECT ${positions.map((position, index) => `c${index} AS c${position}`).join(', ') || 'true'} FROM (${sql})`;

export async function* rowBatches(action: Action, relation: Relation): AsyncGenerator<Row[]> {
  for await (const batch of action.read(relation)) yield columnsToRows(relation.schema.names, batch);
}

export const typesOf = ({ fields }: StructType): DataType[] => fields.map(({ dataType }) => dataType);
