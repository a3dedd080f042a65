import { ArrayType, type DataType, types } from '@sparkly/core';
import { isVariant } from '@sparkly/core/spi';
import { unsupported } from '../errors';
import { sql, text } from '../resolved/build';
import { constantOf, type Typed } from '../resolved/expressions';
import { shortcutFor, unlessRefused } from '../resolved/shortcuts';
import { withNullableParts } from '../typing/casts';
import { mismatch, typeName } from '../typing/coercion';
import { containsType, isNested } from '../typing/ordering';
import { jsonShape } from '../values/json-inference';
import { type Dialect, type JsonNode, membersOf, quoteJson, readJson, restyle, writeJson } from '../values/json-text';
import { jsonDecoder, jsonEncoder } from '../values/json-values';
import type { Raw } from '../values/raw';
import { shapeText } from '../values/shapes';
import type { TextOptions } from '../values/text-options';
import { at, type Call, compute, define, type FunctionTable, lastOf, typedSql } from './definition';
import { fixedRows } from './generators';
import { type Step, withPathShortcut, withWholeShortcut } from './shortcuts/json-paths';
import { withReadingShortcut } from './shortcuts/json-reading';
import { quickJson } from './shortcuts/json-writing';
import { BadRecords, optionsOf, typeFromText, withOptions } from './text-formats';

const LENIENT = { controlCharacters: true };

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
  if (step === undefined)
    return typeof node === 'string' && !quotes ? node : writeJson(node, quotes ? quoteJson : undefined);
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
  const [exact, path] = [compute(call, types.string, run, ...args), constantOf(args[1])];
  const steps = typeof path === 'string' ? unlessRefused(() => parsePath(path)) : undefined;
  return steps ? withPathShortcut(exact, args[0], steps) : exact;
}

function tuple([json, ...names]: Typed[], call: Call): Typed {
  if ([json, ...names].some(({ type }) => type.kind !== 'string'))
    throw mismatch('NON_STRING_TYPE', 'Every argument of json_tuple must be a string.');
  const run = (given: string, name: string): Raw => {
    const member = membersOf(readJson(given, LENIENT))?.findLast(([key, value]) => key === name && value !== null);
    return member ? follow(member[1], [], false)! : null;
  };
  const member = (name: Typed): Typed => {
    const [exact, key] = [compute(call, types.string, run, json, name), constantOf(name)];
    return typeof key === 'string' ? withPathShortcut(exact, json, [key], true) : exact;
  };
  return fixedRows([names.map(member)], 'c', call);
}

const OPTIONS = `allowBackslashEscapingAnyCharacter allowComments allowNonNumericNumbers allowNumericLeadingZeros
  allowSingleQuotes allowUnquotedControlChars allowUnquotedFieldNames dropFieldIfAllNull ignoreNullFields inferTimestamp
  multiLine prefersDecimal pretty primitivesAsString samplingRatio sortKeys writeNonAsciiCharacterAsCodePoint`;

const dialectOf = (options: TextOptions): Dialect => ({
  anyEscape: options.flag('allowBackslashEscapingAnyCharacter'),
  bareNames: options.flag('allowUnquotedFieldNames'),
  comments: options.flag('allowComments'),
  controlCharacters: options.flag('allowUnquotedControlChars'),
  leadingZeros: options.flag('allowNumericLeadingZeros'),
  nonNumbers: options.flag('allowNonNumericNumbers', true),
  onlyDoubleQuotes: !options.flag('allowSingleQuotes', true),
});

function requireWholeValue(type: DataType, { name }: Call): void {
  if (isNested(type) || isVariant(type)) return;
  throw mismatch('INVALID_JSON_SCHEMA', `${name} needs a struct, an array, a map or a variant, not ${typeName(type)}.`);
}

function fromJson([json, schema, given]: Typed[], call: Call): Typed {
  const type = withNullableParts(typeFromText(schema, call));
  requireWholeValue(type, call);
  if (containsType(type, (part) => part.kind === 'map' && part.keyType.kind !== 'string'))
    throw mismatch(
      'INVALID_JSON_MAP_KEY_TYPE',
      `The keys of a map in JSON are strings, but the schema is ${typeName(type)}.`,
    );
  const options = optionsOf(given, OPTIONS, call);
  const [bad, dialect] = [new BadRecords(type, options, call), dialectOf(options)];
  let hasMismatch = false;
  const decode = jsonDecoder(type, options, () => (hasMismatch = true));
  const run = (source: string): Raw => {
    if (/^[ \t\r\n]*$/.test(source)) return null;
    hasMismatch = false;
    const node = readJson(source, dialect);
    const isSingle = type.kind === 'array' && type.elementType.kind === 'struct' && membersOf(node);
    const value =
      node === undefined || (node === null && !isVariant(type)) ? undefined : decode(isSingle ? [node] : node);
    if (value !== undefined && !hasMismatch)
      return bad.position < 0 ? value : (value as Raw[]).with(bad.position, null);
    return bad.result(source, value);
  };
  const exact = compute(withOptions(call, options), type, run, json);
  return withReadingShortcut(exact, json, options, bad.position, call.session);
}

const asCodePoints = (json: string): string =>
  json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

function toJson([value, given]: Typed[], call: Call): Typed {
  requireWholeValue(value.type, call);
  const options = optionsOf(given, OPTIONS, call);
  const encode = jsonEncoder(value.type, options);
  const style = { pretty: options.flag('pretty'), sortsKeys: options.flag('sortKeys') };
  const [isStyled, isAscii] = [style.pretty || style.sortsKeys, options.flag('writeNonAsciiCharacterAsCodePoint')];
  if ((isStyled || isAscii) && containsType(value.type, isVariant))
    throw unsupported('the layout options of to_json for a variant');
  const run = (raw: Raw): string => {
    const json = isStyled ? restyle(readJson(encode(raw))!, style) : encode(raw);
    return isAscii ? asCodePoints(json) : json;
  };
  const exact = compute(withOptions(call, options, value.type), types.string, run, value);
  return isStyled || isAscii ? exact : shortcutFor(exact, quickJson(value, options, call.session));
}

function schemaOfJson([json, given]: Typed[], call: Call): Typed {
  const source = constantOf(json) as string | null;
  if (source === null) throw mismatch('UNEXPECTED_NULL', 'schema_of_json needs JSON, not null.');
  const options = optionsOf(given, OPTIONS, call);
  const node = source.trim() === '' ? null : readJson(source, dialectOf(options));
  if (node === undefined) throw unsupported('schema_of_json of malformed JSON');
  return text(shapeText(jsonShape(node, options), 'STRUCT'));
}

function arrayLength([json]: Typed[], call: Call): Typed {
  const run = (source: string): Raw => {
    const node = readJson(source, LENIENT);
    return Array.isArray(node) ? node.length : null;
  };
  return withWholeShortcut(
    compute(call, types.int, run, json),
    json,
    '[',
    typedSql(types.int, 'json_array_length($0)', json),
  );
}

function objectKeys([json]: Typed[], call: Call): Typed {
  const type = new ArrayType(types.string);
  const run = (source: string): Raw => membersOf(readJson(source, LENIENT))?.map(([key]) => key) ?? null;
  return withWholeShortcut(compute(call, type, run, json), json, '{', sql(type, 'json_keys($0)', json));
}

export const table: FunctionTable = {
  get_json_object: define('onlyString onlyString', valueAtPath),
  json_tuple: define('any any any...', tuple, { kind: 'generator' }),
  from_json: define('onlyString any any?', fromJson, {
    display: ([json], { type }) => (type.kind === 'map' ? 'entries' : `from_json(${json.name})`),
    folds: at(1, 2),
  }),
  to_json: define('any any?', toJson, { display: 'to_json($0)', folds: at(1) }),
  schema_of_json: define('!onlyString any?', schemaOfJson, {
    display: 'schema_of_json($0)',
    nulls: 'never',
    folds: at(1),
  }),
  json_array_length: define('onlyString', arrayLength),
  json_object_keys: define('onlyString', objectKeys),
};
