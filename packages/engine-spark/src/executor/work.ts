import { type StructType, UdfError, type Row, type Value, type WriteTask } from '@sparkly/core';
import {
  batchConverter,
  columnsToRows,
  converterFor,
  messageOf,
  reopenSource,
  scanFromJson,
  scanPartition,
  showValue,
  writeRemotePartition,
  type ColumnBatch,
} from '@sparkly/core/spi';
import { exportedFunction, rebuildFunction } from '@sparkly/dataframe/spi';
import type { PortableCode } from './portable-code';
import { FILLER_COLUMN, type Task } from './task';

export type Input = AsyncGenerator<ColumnBatch & { readonly names: string[] }>;
export type Work = (input: Input, place: Omit<WriteTask, 'state'>) => AsyncIterable<ColumnBatch>;
type TaskOf<Kind> = Extract<Task, { kind: Kind }>;
type Callable = (...args: unknown[]) => unknown;

function load(code: PortableCode, exports: unknown): Callable {
  return (
    'module' in code
      ? exportedFunction(exports, code.export, code.module)
      : rebuildFunction(code.source, code.values, code.helpers)
  ) as Callable;
}

async function* rowsOf(input: Input): AsyncGenerator<Row[]> {
  for await (const batch of input) {
    if (batch.length > 0) yield columnsToRows(batch.names[0] === FILLER_COLUMN ? [] : batch.names, batch);
  }
}

function udf(task: TaskOf<'udf'>, { fields: [result] }: StructType, exports: unknown): Work {
  const run = load(task.code, exports);
  const convert = converterFor(result.dataType, result.name, { timeZone: task.timeZone });
  const call = (args: Value[]): Value => {
    let value;
    try {
      // Spreading is slow beside a small function, and one argument is the usual case.
      value = args.length === 1 ? run(args[0]) : run(...args);
    } catch (cause) {
      throw new UdfError(`${task.label} threw: ${messageOf(cause)}`, { cause });
    }
    return convert(value);
  };
  const callOnEach = ({ length, columns }: ColumnBatch): Value[] => {
    const results = new Array<Value>(length);
    const args = new Array<Value>(columns.length);
    for (let row = 0; row < length; row++) {
      let hasNull = false;
      for (let index = 0; index < args.length; index++)
        if ((args[index] = columns[index][row]) === null) hasNull = true;
      results[row] = hasNull && !task.callOnNull ? null : call(args);
    }
    return results;
  };
  return async function* (input) {
    if (!task.hasArguments) yield { length: 1, columns: [[call([])]] };
    for await (const batch of input) yield { length: batch.length, columns: [callOnEach(batch)] };
  };
}

function map(task: TaskOf<'map'>, schema: StructType, exports: unknown): Work {
  const run = load(task.code, exports);
  async function* results(input: Input): AsyncGenerator<readonly unknown[]> {
    try {
      for await (const rows of run(rowsOf(input)) as AsyncIterable<unknown>) {
        if (!Array.isArray(rows)) throw new TypeError(`It must yield arrays of rows, not ${showValue(rows)}.`);
        yield rows;
      }
    } catch (cause) {
      throw new UdfError(`${task.label} threw: ${messageOf(cause)}`, { cause });
    }
  }
  return async function* (input) {
    const convert = batchConverter(schema, { timeZone: task.timeZone });
    for await (const rows of results(input)) if (rows.length > 0) yield { length: rows.length, columns: convert(rows) };
  };
}

function scan(task: TaskOf<'scan'>): Work {
  return async function* (input, { signal }) {
    const source = await reopenSource(task.remote);
    try {
      const request = { ...scanFromJson(source, task.scan), signal };
      for await (const {
        columns: [positions],
      } of input) {
        for (const position of positions) {
          for await (const { length, columns } of scanPartition(source, request, task.partitions[Number(position)])) {
            // Spark needs a column to count rows by.
            yield { length, columns: columns.length > 0 ? columns : [new Array(length).fill(null)] };
          }
        }
      }
    } finally {
      await source.close();
    }
  };
}

function write(task: TaskOf<'write'>): Work {
  return async function* (input, place) {
    const result = await writeRemotePartition(task.remote, rowsOf(input), place);
    yield { length: 1, columns: [[JSON.stringify(result ?? null)]] };
  };
}

const WORK = { udf, map, scan, write };

/** `exports` are those of the bundled module, if there is one. */
export function prepareWork(task: Task, schema: StructType, exports: unknown): Work {
  return WORK[task.kind](task as never, schema, exports);
}
