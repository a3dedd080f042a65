import { AnalysisError, StructField, StructType, types, type DataType, type Row, type Value } from '@sparkly/core';
import type { Column } from '../column';
import type { DataFrame } from '../data-frame';
import { array } from '../functions/collection';
import { createPlan, type Probe } from '../plan/plan';
import { columnNamed, frameLike, NUMERIC_KINDS, withSchema, type AnyFrame } from './deferred';

const LIMIT_OPTION = 'spark.sql.transposeMaxValues';
const DEFAULT_LIMIT = 500;

const family = ({ kind }: DataType): string =>
  NUMERIC_KINDS.includes(kind) ? 'number' : /^(date|timestamp)/.test(kind) ? 'time' : kind;

async function commonType(frame: AnyFrame, fields: readonly StructField[], probe: Probe): Promise<DataType> {
  if (fields.length === 0) return types.string;
  if (new Set(fields.map(({ dataType }) => family(dataType)).filter((name) => name !== 'void')).size > 1) {
    const listed = fields.map(({ name, dataType }) => `${name} ${dataType.simpleString()}`).join(', ');
    throw new AnalysisError(`transpose() needs one type for all values, but has ${listed}. Cast them.`, {
      condition: 'TRANSPOSE_NO_LEAST_COMMON_TYPE',
    });
  }
  const all = frame.select(array(fields.map(({ name }) => columnNamed(name))).getItem(0));
  return (await probe.schema(all.plan)).fields[0].dataType;
}

/** The names of the new columns are values, so the rows come to this process. */
export function transposed(frame: AnyFrame, given: Column | undefined): DataFrame<Row> {
  return withSchema(frame, async (schema, probe) => {
    const index = given ?? columnNamed(schema.names[0]);
    const [key] = (await probe.schema(frame.select(index).plan)).fields;
    if (['array', 'map', 'struct'].includes(key.dataType.kind)) {
      throw new AnalysisError(`The index of transpose() cannot be ${key.dataType.simpleString()}. Cast it to string.`, {
        condition: 'TRANSPOSE_INVALID_INDEX_COLUMN',
      });
    }
    const fields = schema.fields.filter(({ name }) => name.toLowerCase() !== key.name.toLowerCase());
    const type = await commonType(frame, fields, probe);
    const limit = Number((await frame.runner.engine.getOption(LIMIT_OPTION)) ?? DEFAULT_LIMIT);
    const values = fields.map(({ name }) => columnNamed(name).cast(type));
    const sorted = frame
      .filter(index.isNotNull())
      .sort(index)
      .limit(limit + 1);
    const rows = await probe.rows(sorted.select(index.cast('string'), ...values).plan);
    if (rows.length > limit) {
      throw new AnalysisError(
        `transpose() would make over ${limit} columns. Filter the rows, or raise ${LIMIT_OPTION}.`,
        {
          condition: 'TRANSPOSE_EXCEED_ROW_LIMIT',
        },
      );
    }
    const made = rows.map(([name]) => new StructField(name as string, type));
    const columns: Value[][] = [fields.map(({ name }) => name), ...rows.map((row) => row.slice(1))];
    const result = new StructType([new StructField('key', types.string, false), ...made]);
    return frameLike(frame, createPlan({ kind: 'localRows', schema: result, length: fields.length, columns }));
  });
}
