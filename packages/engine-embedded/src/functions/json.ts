import { ArrayType, type DataType, type Json, parseSchema, typeFromJson, types } from '@sparkly/core';
import { quoteIfNeeded } from '@sparkly/core/spi';
import { analysisError, executionError, unsupported } from '../errors';
import { text } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { withNullableParts } from '../typing/casts';
import { mismatch, typeName } from '../typing/coercion';
import { containsType, isNested } from '../typing/ordering';
import { digitsOf, isWhole, type JsonNode, membersOf, readJson, writeJson } from '../values/json-text';
import { jsonDecoder, jsonEncoder, type JsonOptions } from '../values/json-values';
import type { Raw } from '../values/raw';
import { zoneOf } from '../values/zones';
import { at, type Call, compute, define, type FunctionTable, javascript, lastOf } from './definition';
import { fixedRows } from './generators';

const LENIENT = { controlCharacters: true };

/** A name, a position, or `*` for every element. */
type Step = string | number | { readonly all: true };

function parsePath(path: string): Step[] | undefined {
  const pieces = /^\$((?:\.[^.[]+|\['[^'?]+'\]|\[(?:\d+|\*)\])*)$/
    .exec(path)?.[1]
    .match(/\.[^.[]+|\['[^'?]+'\]|\[[^\]]+\]/g);
  if (path !== '$' && !pieces) return undefined;
  if (/\s|\.\*|'\*'|\[\*\].*\[\*\]/.test(path.replace(/\['[^*']+'\]/g, '')))
    throw unsupported(`the JSON path '${path}'`);
  return (pieces ?? []).map((piece) => {
    if (piece === '[*]') return { all: true };
    return piece[0] === '.' ? piece.slice(1) : piece[1] === "'" ? piece.slice(2, -2) : Number(piece.slice(1, -1));
  });
}

/** The text at a path. A string keeps its quotes only among the results of a `*`. */
function follow(node: JsonNode, [step, ...rest]: readonly Step[], quotes: boolean): string | undefined {
  if (step === undefined) return typeof node === 'string' && !quotes ? node : writeJson(node);
  if (typeof step === 'string') {
    const found = membersOf(node)?.map(([name, member]) =>
      name === step && member !== null ? follow(member, rest, quotes) : undefined,
    );
    return found?.find((result) => result !== undefined);
  }
  if (!Array.isArray(node)) return undefined;
  if (typeof step === 'number') {
    if (typeof rest[0] === 'object') throw unsupported('a JSON path with * right after a position');
    return step < node.length ? follow(node[step], rest, quotes) : undefined;
  }
  const found = node.flatMap((item) => follow(item, rest, true) ?? []);
  return found.length > 1 ? `[${found.join(',')}]` : found[0];
}

function valueAtPath(args: Typed[], call: Call): Typed {
  const stepsOf = lastOf(parsePath);
  const run = (json: string, path: string): Raw => {
    const [node, steps] = [readJson(json, LENIENT), stepsOf(path)];
    return (node !== undefined && steps ? follow(node, steps, false) : undefined) ?? null;
  };
  return compute(call, types.string, run, ...args);
}

function tuple([json, ...names]: Typed[], call: Call): Typed {
  if ([json, ...names].some(({ type }) => type.kind !== 'string'))
    throw mismatch('NON_STRING_TYPE', 'Every argument of json_tuple must be a string.');
  const run = (given: string, name: string): Raw => {
    const member = membersOf(readJson(given, LENIENT))?.findLast(([key, value]) => key === name && value !== null);
    return member ? follow(member[1], [], false)! : null;
  };
  return fixedRows([names.map((name) => compute(call, types.string, run, json, name))], 'c', call);
}

function optionsOf(
  given: Typed | undefined,
  known: readonly string[],
  call: Call,
): JsonOptions & { mode?: string; label: string } {
  const pairs =
    given && given.type.simpleString() === 'map<string,string>'
      ? (constantOf(given) as string[][] | undefined)
      : undefined;
  if (given && !pairs && given.type.simpleString() !== 'map<void,void>')
    throw analysisError('INVALID_OPTIONS', `The options of ${call.name} must be a constant map of strings.`);
  const options = Object.fromEntries((pairs ?? []).map(([name, value]) => [name.toLowerCase(), value]));
  const other = Object.keys(options).find(
    (name) => ![...known, 'dateformat', 'timestampformat', 'timestampntzformat', 'timezone'].includes(name),
  );
  if (other) throw unsupported(`the option ${other} of ${call.name}`);
  const { now, zone } = call.session;
  return {
    ...options,
    now,
    zone: options.timezone ? zoneOf(options.timezone) : zone,
    label: `${call.name} ${JSON.stringify(options)}`,
  };
}

function schemaOf(given: Typed): DataType {
  const source = constantOf(given);
  if (typeof source !== 'string')
    throw analysisError('INVALID_SCHEMA.NON_STRING_LITERAL', 'The schema of from_json must be a constant string.');
  const type = withNullableParts(
    source.trim().startsWith('{') ? typeFromJson(JSON.parse(source) as Json) : parseSchema(source),
  );
  if (!isNested(type))
    throw mismatch(
      'INVALID_JSON_SCHEMA',
      `The schema of from_json must be a struct, an array or a map, not ${typeName(type)}.`,
    );
  if (type.kind === 'struct' && type.names.includes('_corrupt_record'))
    throw unsupported('a column for corrupt records in from_json');
  return type;
}

function fromJson([json, schema, given]: Typed[], call: Call): Typed {
  const type = schemaOf(schema);
  const options = optionsOf(given, ['mode'], call);
  const failsFast = options.mode?.toUpperCase() === 'FAILFAST';
  if (options.mode?.toUpperCase() === 'DROPMALFORMED')
    throw analysisError('PARSE_MODE_UNSUPPORTED', 'from_json cannot drop rows. Use PERMISSIVE or FAILFAST.');
  let hasMismatch = false;
  const decode = jsonDecoder(type, options, () => (hasMismatch = true));
  // Where a part deep in an array or a map does not suit, what Spark keeps depends on where its reader stood.
  const isDeep = (of: DataType): boolean =>
    (of.kind === 'array' && isNested(of.elementType)) || (of.kind === 'map' && (of !== type || isNested(of.valueType)));
  const run = (source: string): Raw => {
    if (source.trim() === '') return null;
    hasMismatch = false;
    const node = readJson(source, { nonNumbers: true });
    const isSingle = type.kind === 'array' && type.elementType.kind === 'struct' && membersOf(node);
    const value = node === undefined || node === null ? undefined : decode(isSingle ? [node] : node);
    if (value !== undefined && !hasMismatch) return value;
    if (failsFast)
      throw executionError(
        'MALFORMED_RECORD_IN_PARSING',
        `A value is not JSON of ${typeName(type)}. Use the mode PERMISSIVE to get nulls.`,
      );
    if (node && typeof node === 'object' && !digitsOf(node) && containsType(type, isDeep))
      throw unsupported('JSON that only partly suits a schema with nested arrays or maps');
    return value ?? (type.kind === 'struct' ? type.fields.map(() => null) : null);
  };
  return compute({ ...call, name: options.label }, type, run, json);
}

function toJson([value, given]: Typed[], call: Call): Typed {
  if (!isNested(value.type))
    throw mismatch('INVALID_JSON_SCHEMA', `to_json needs a struct, an array or a map, not ${typeName(value.type)}.`);
  const options = optionsOf(given, ['ignorenullfields'], call);
  return compute(
    { ...call, name: `${options.label} ${value.type.simpleString()}` },
    types.string,
    jsonEncoder(value.type, options),
    value,
  );
}

/** The type, in SQL, that holds all of some values. */
function inferredType(given: readonly JsonNode[]): string {
  const nodes = given.filter((node) => node !== null);
  if (nodes.length === 0) return 'STRING';
  if (nodes.every(Array.isArray)) return `ARRAY<${inferredType(nodes.flat())}>`;
  if (nodes.every((node) => typeof node === 'boolean')) return 'BOOLEAN';
  if (nodes.every(digitsOf)) {
    const digits = nodes.map((node) => digitsOf(node)!);
    if (digits.some((number) => isWhole(number) && number.length > 18))
      throw unsupported('inferring the type of very large numbers in JSON');
    return digits.every(isWhole) ? 'BIGINT' : 'DOUBLE';
  }
  if (!nodes.every(membersOf)) return 'STRING';
  const members = nodes.flatMap((node) => membersOf(node)!);
  if (members.length === 0) throw unsupported('inferring the type of an empty JSON object');
  const names = [...new Set(members.map(([name]) => name))].sort();
  const field = (name: string): string =>
    `${quoteIfNeeded(name)}: ${inferredType(members.filter(([other]) => other === name).map(([, node]) => node))}`;
  return `STRUCT<${names.map(field).join(', ')}>`;
}

function schemaOfJson([json, options]: Typed[]): Typed {
  const source = constantOf(json);
  const node = typeof source === 'string' ? readJson(source, { nonNumbers: true }) : undefined;
  if (options || node === undefined) throw unsupported('schema_of_json with options, or of malformed JSON');
  return text(inferredType([node]));
}

export const table: FunctionTable = {
  get_json_object: define('onlyString onlyString', valueAtPath),
  json_tuple: define('any any any...', tuple, { kind: 'generator' }),
  from_json: define('onlyString any any?', fromJson, {
    display: ([json], { type }) => (type.kind === 'map' ? 'entries' : `from_json(${json.name})`),
    folds: at(1, 2),
  }),
  to_json: define('any any?', toJson, { display: 'to_json($0)', folds: at(1) }),
  schema_of_json: define('!onlyString any?', schemaOfJson, { display: 'schema_of_json($0)', nulls: 'never' }),
  json_array_length: javascript('onlyString', 'int', (json: string) => {
    const node = readJson(json, LENIENT);
    return Array.isArray(node) ? node.length : null;
  }),
  json_object_keys: javascript(
    'onlyString',
    () => new ArrayType(types.string),
    (json: string) => membersOf(readJson(json, LENIENT))?.map(([key]) => key) ?? null,
  ),
};
