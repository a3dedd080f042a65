// Finds the schema of JSON records from all that a read will cover, so that no late field is lost.
import { InvalidOptionError, StructField, StructType, types } from '@sparkly/core';
import { isRecord, JsonType, parseJson } from '@sparkly/core/spi';
import type { Client } from './client';
import { askedColumns, refuseClash, SIDES } from './columns';
import type { ParseMode } from './decoding';
import { readRange } from './fetch';
import { textOf, unreadable, type Side } from './formats';
import type { Range } from './offsets';
import type { Options } from './options';

/** The sides that are JSON, and that no function of the user's decodes. */
export const jsonSides = (options: Options): Side[] =>
  SIDES.filter((side) => /^(json|row)$/.test(options[`${side}Format`] ?? '') && !options[`${side}Deserializer`]);

function rowSchema({ url }: Client, found: Record<Side, JsonType>, firstFailure?: Error): StructType {
  const { options } = url;
  const row = found.value.type();
  if (row.kind !== 'struct') {
    throw (
      firstFailure ??
      new InvalidOptionError(
        `${url} has no records to infer a schema from. Give a \`schema\`, such as 'id bigint, name string'.`,
      )
    );
  }
  refuseClash(row.fields, askedColumns(options));
  if (options.keyColumn === undefined || row.names.includes(options.keyColumn)) return row;
  const keyType = options.keyFormat === 'bytes' ? types.binary : found.key.type();
  return new StructType([new StructField(options.keyColumn, keyType), ...row.fields]);
}

export async function inferSchema(client: Client, ranges: readonly Range[], mode: ParseMode): Promise<StructType> {
  const { options } = client.url;
  const [sides, isRow] = [jsonSides(options), options.valueFormat === 'row'];
  const found = { key: new JsonType(), value: new JsonType() };
  let firstFailure: Error | undefined;
  for (const range of ranges) {
    for await (const records of readRange(client, range)) {
      for (const side of sides) {
        for (const record of records) {
          try {
            const json = record[side] && parseJson(textOf(record[side]));
            if (isRow && side === 'value' && json !== null && !isRecord(json)) throw new Error('it is no JSON object');
            found[side].add(json);
          } catch (cause) {
            firstFailure ??= unreadable(side, record, range, cause);
            if (mode === 'FAILFAST') throw firstFailure;
          }
        }
      }
    }
  }
  if (isRow) return rowSchema(client, found, firstFailure);
  return new StructType(sides.map((side) => new StructField(side, found[side].type())));
}
