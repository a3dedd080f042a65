import { types } from '@sparkly/core';
import { messageOf, toBuffer } from '@sparkly/core/spi';
import { analysisError, executionError, unsupported } from '../errors';
import { constantOf, type Typed } from '../resolved/expressions';
import { withNullableParts } from '../typing/casts';
import { mismatch } from '../typing/coercion';
import { avroCodec } from '../values/avro-binary';
import { avroReading } from '../values/avro-reading';
import { avroSchemaOf, parseAvroSchema } from '../values/avro-schema';
import { avroWriter } from '../values/avro-writing';
import type { Raw } from '../values/raw';
import { at, compute, define, type Call, type FunctionTable } from './definition';

/** Null if the argument is left out or null. */
function schemaText(given: Typed | undefined, call: Call): string | null {
  const text = given ? constantOf(given) : null;
  if (typeof text === 'string' || text === null) return text;
  throw mismatch('TYPE_CHECK_FAILURE_WITH_HINT', `The schema of ${call.name} must be a constant string of JSON.`);
}

function isPermissive(given: Typed | undefined): boolean {
  const pairs = given && given.type.kind !== 'void' ? constantOf(given) : [];
  if (!Array.isArray(pairs) || (pairs.length > 0 && given?.type.simpleString() !== 'map<string,string>'))
    throw mismatch('TYPE_CHECK_FAILURE_WITH_HINT', 'The options of from_avro must be a constant map of strings.');
  const { mode = 'FAILFAST', ...others } = Object.fromEntries(
    (pairs as string[][]).map(([name, value]) => [name.toLowerCase(), value]),
  );
  const [other] = Object.keys(others);
  if (other) throw unsupported(`the option ${other} of from_avro`);
  if (mode.toUpperCase() === 'DROPMALFORMED')
    throw analysisError('PARSE_MODE_UNSUPPORTED', 'from_avro cannot drop rows. Use PERMISSIVE or FAILFAST.');
  // Spark takes a mode that it does not know as PERMISSIVE.
  return mode.toUpperCase() !== 'FAILFAST';
}

function fromAvro([bytes, given, options]: Typed[], call: Call): Typed {
  const text = schemaText(given, call) ?? '';
  const [schema, givesNulls] = [parseAvroSchema(text), isPermissive(options)];
  const [{ decode }, { type, read }] = [avroCodec(schema), avroReading(schema)];
  const run = (value: Uint8Array): Raw => {
    try {
      return read(decode(toBuffer(value)) as never);
    } catch (error) {
      if (givesNulls) return type.kind === 'struct' ? type.fields.map(() => null) : null;
      const frame =
        value[0] === 0
          ? " If it is from a schema registry, skip that frame's five bytes with substring(value, 6)."
          : '';
      throw executionError(
        'MALFORMED_AVRO_MESSAGE',
        `A value is not Avro of this schema: ${messageOf(error)}.${frame} Use the mode PERMISSIVE to get nulls.`,
      );
    }
  };
  return compute(
    { ...call, name: `from_avro ${givesNulls} ${text}` },
    givesNulls ? withNullableParts(type) : type,
    run,
    bytes,
  );
}

function toAvro([value, given]: Typed[], call: Call): Typed {
  const text = schemaText(given, call);
  const schema = text === null ? avroSchemaOf(value.type, value.nullable) : parseAvroSchema(text);
  if (value.type.kind === 'void') return compute(call, types.binary, () => null, value);
  const [{ encode }, write] = [avroCodec(schema), avroWriter(value.type, schema)];
  const name = `to_avro ${value.type.simpleString()} ${JSON.stringify(schema)}`;
  return compute({ ...call, name }, types.binary, (raw: Raw) => encode(write(raw)), value);
}

export const table: FunctionTable = {
  from_avro: define('binary any any?', fromAvro, { folds: at(1, 2) }),
  to_avro: define('any any?', toAvro, {
    display: ([value, schema]) => `to_avro(${value.name}, ${schema?.name ?? 'NULL'})`,
    folds: at(1),
    nulls: 'given',
  }),
};
