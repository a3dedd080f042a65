// Runs a script over one chunk of rows. The chunk's first column says which script, and the arguments follow.
import duckdb, { type DataChunk, type Vector } from '@duckdb/node-bindings';
import { constantOf, isBound, type TypedOf } from '../resolved/expressions';
import type { Raw } from '../values/raw';
import { bytesIn, readVector } from './vector-reader';
import { copyInto, writeValidity, writeVector } from './vector-writer';

/** The kinds whose values a `Map` tells apart exactly. It takes 0.0 for -0.0. */
const KEYS = /^(string|\w*int|date|timestamp\w*|decimal)$/;
/** After a chunk with few repeats, this many run without looking for them. */
const CHUNKS_BETWEEN_TRIALS = 15;

/** The result for each row, computed once for each distinct key. It also tells whether that was worth it. */
function onceForEach(keys: readonly Raw[], compute: (row: number) => Raw): [results: Raw[], paid: boolean] {
  const known = new Map<Raw, Raw>();
  const results = keys.map((key, row) => {
    let result = known.get(key);
    if (result === undefined) known.set(key, (result = compute(row)));
    return result;
  });
  return [results, known.size < keys.length * 0.7];
}

export function chunkRunner({ script, args, type }: TypedOf<'script'>): (input: DataChunk, output: Vector) => void {
  const { run, takesNulls, overBytes } = script;
  const places = [...args.keys()].filter((place) => !isBound(script, args[place]));
  const values = args.map((arg) => constantOf(arg) as Raw);
  const isAlwaysNull = !takesNulls && values.includes(null);
  const mayRepeat = script.isPure && places.length === 1 && KEYS.test(args[places[0]].type.kind);
  let chunksToSkip = 0;

  const runOver = (input: DataChunk, output: Vector): void => {
    const count = duckdb.data_chunk_get_size(input);
    const each = <Column>(read: (vector: Vector, count: number, of: typeof type) => Column): Column[] =>
      places.map((place, index) => read(duckdb.data_chunk_get_vector(input, index + 1), count, args[place].type));
    if (overBytes) {
      // A vector may come with the nulls of its last use.
      writeValidity(output, new Array<Raw>(count));
      return copyInto(output, overBytes(each(bytesIn), count));
    }
    const columns = each(readVector);
    const compute = (row: number): Raw => {
      for (let index = 0; index < columns.length; index++)
        if ((values[places[index]] = columns[index][row]) === null && !takesNulls) return null;
      return isAlwaysNull ? null : run(...(values as never[]));
    };
    if (mayRepeat && chunksToSkip-- <= 0) {
      const [results, paid] = onceForEach(columns[0], compute);
      chunksToSkip = paid ? 0 : CHUNKS_BETWEEN_TRIALS;
      return writeVector(output, results, type);
    }
    const results = new Array<Raw>(count);
    for (let row = 0; row < count; row++) results[row] = compute(row);
    writeVector(output, results, type);
  };
  return script.isPure ? withoutStacks(runOver) : runOver;
}

/** A built-in throws for each bad value. Taking the stack would cost the most, and it would show only DuckDB's call. */
function withoutStacks<Args extends unknown[]>(work: (...args: Args) => void): (...args: Args) => void {
  return (...args) => {
    const { stackTraceLimit } = Error;
    Reflect.set(Error, 'stackTraceLimit', 0);
    try {
      work(...args);
    } finally {
      Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
    }
  };
}
