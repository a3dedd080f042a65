import { types } from '@sparkly/core';
import { toBuffer } from '@sparkly/core/spi';
import { unsupported } from '../errors';
import { integer, placeholders, sql, text } from '../resolved/build';
import { constantOf, type Script, type Typed } from '../resolved/expressions';
import { cast } from '../typing/casts';
import { isAtomic, mismatch } from '../typing/coercion';
import { badValue, failure } from '../typing/mode';
import type { Raw } from '../values/raw';
import { concatArrays, joinList } from './arrays';
import {
  all,
  type Call,
  compute,
  define,
  type Definition,
  type FunctionTable,
  mostlyNative,
  native,
  resultType,
  typedSql,
} from './definition';
import { randomFraction } from './maths';
import { coerce, wrongType } from './parameters';
import { quickLower, quickReverse, quickSubstringIndex, quickTitleCase, quickUpper } from './shortcuts/text';

const LONGEST = 2 ** 31 - 1;
const isBinary = ({ type }: Typed): boolean => type.kind === 'binary';

/** A function of text that also takes bytes. */
function textOrBytes(parameters: string, returns: string, template: string, ofBytes: Script['run']): Definition {
  return define(parameters, (args, call) => {
    const isText = args.some(({ type }) => type.kind === 'string');
    const values = args.map((arg) => (isText && isBinary(arg) ? cast(arg, types.string, call.session) : arg));
    const type = resultType(returns, values);
    return isText ? typedSql(type, template, ...values) : compute(call, type, ofBytes, ...values);
  });
}

function substring([value, position, length]: Typed[], call: Call): Typed {
  if (isBinary(value)) {
    const run = (bytes: Uint8Array, at: number, count: number): Raw => {
      const start = at > 0 ? at - 1 : at < 0 ? bytes.length + at : 0;
      return bytes.subarray(Math.max(start, 0), Math.max(start + count, 0));
    };
    return compute(call, types.binary, run, value, position, length);
  }
  const [at, count] = [position, length].map((bound) => (constantOf(bound) ?? -1) as number);
  if (at >= 1 && count >= 0) return sql(types.string, 'substring($0, $1, $2)', value, position, length);
  const start = '(CASE WHEN $1 > 0 THEN $1 - 1 WHEN $1 < 0 THEN length($0) + $1 ELSE $1 END)';
  const template = `substring($0, greatest(${start}, 0) + 1, greatest(least(${start}, 0) + CAST($2 AS BIGINT), 0))`;
  return sql(types.string, `CASE WHEN $1 IS NOT NULL AND $2 IS NOT NULL THEN ${template} END`, value, position, length);
}

function concat(args: Typed[], call: Call): Typed {
  if (args.some(({ type }) => type.kind === 'array')) return concatArrays(args, call);
  const odd = args.find(({ type }) => !isAtomic(type) && type.kind !== 'void' && type.kind !== 'interval');
  if (odd) throw wrongType(call, odd, 'text, bytes or arrays');
  const type = args.length > 0 && args.every(isBinary) ? types.binary : types.string;
  return args.length === 0
    ? text('')
    : sql(type, placeholders(args, ' || '), ...args.map((arg) => cast(arg, type, call.session)));
}

function concatWith([separator, ...parts]: Typed[]): Typed {
  const lists = parts.map(({ type }, index) => (type.kind === 'array' ? `$${index + 1}` : `[$${index + 1}]`));
  const joined =
    parts.every(({ type }) => type.kind === 'string') && parts.length > 0
      ? `concat_ws($0, ${placeholders(parts, ', ', 1)})`
      : `CASE WHEN $0 IS NOT NULL THEN ${joinList(`flatten([${lists.join(', ')}]::VARCHAR[][])`, '$0', separator)} END`;
  return { ...sql(types.string, joined, separator, ...parts), nullable: separator.nullable };
}

function pad(side: 'lpad' | 'rpad'): Definition {
  const ofBytes = (bytes: Uint8Array, length: number, filler: Uint8Array = new Uint8Array(1)): Raw => {
    if (length <= bytes.length || filler.length === 0) return bytes.subarray(0, Math.max(length, 0));
    const parts = [Buffer.alloc(length - bytes.length, filler), bytes];
    return Buffer.concat(side === 'lpad' ? parts : parts.reverse());
  };
  const padded = textOrBytes(
    '',
    '$0',
    `CASE WHEN $2 = '' THEN substring($0, 1, CASE WHEN $1 < 0 THEN 0 ELSE $1 END) ELSE ${side}($0, $1, $2) END`,
    ofBytes,
  );
  return define(
    'string|binary int string|binary?',
    ([value, length, filler], call) =>
      padded.build([value, length, ...(filler ? [filler] : isBinary(value) ? [] : [text(' ')])], call),
    {
      display: ([value, length, filler]) =>
        `${side}(${value.name}, ${length.name}, ${filler?.name ?? (isBinary(value) ? "X'00'" : ' ')})`,
    },
  );
}

/** DuckDB decodes the whole string to trim it, so it gets only those that need it. */
function withoutSpaces(name: string, value: Typed): Typed {
  const template = `CASE WHEN prefix($0, ' ') OR suffix($0, ' ') THEN ${name}($0, ' ') ELSE $0 END`;
  return sql(types.string, { template, namesFrom: 0 }, value);
}

function trim(name: string, side: string): Definition {
  return define(
    'string string?',
    (args) => (args.length > 1 ? sql(types.string, `${name}($1, $0)`, ...args) : withoutSpaces(name, args[0])),
    {
      display: ([first, second]) =>
        second ? `TRIM(${side} ${first.name} FROM ${second.name})` : `${name}(${first.name})`,
    },
  );
}

function overlay([value, replacement, position, length]: Typed[], call: Call): Typed {
  const covered = call.invoke('if', call.invoke('>=', length, integer(0)), length, call.invoke('length', replacement));
  const before = call.invoke('substring', value, integer(1), call.invoke('-', position, integer(1)));
  const after = call.invoke('substring', value, call.invoke('+', position, covered));
  return sql(
    value.type,
    'CASE WHEN $1 IS NOT NULL THEN $0 END',
    call.invoke('concat', before, replacement, after),
    length,
  );
}

/** The position of the nth occurrence from a start. A negative start searches backwards from the end. */
function occurrence(value: string, part: string, start: number, count = 1): number {
  if (part === '' || start === 0 || count < 1)
    throw unsupported('instr with empty text, a start of 0 or an occurrence below 1');
  const characters = [...value];
  const positions = [...characters.keys()].filter((at) =>
    characters
      .slice(at, at + part.length)
      .join('')
      .startsWith(part),
  );
  const reached =
    start > 0
      ? positions.filter((at) => at >= start - 1)
      : positions.filter((at) => at <= characters.length + start).reverse();
  return (reached[count - 1] ?? -1) + 1;
}

function substringIndex(value: string, separator: string, count: number): string {
  if (separator === '' || count === 0) return '';
  let at = count > 0 ? -1 : value.length - separator.length + 1;
  for (let left = Math.abs(count); left > 0; left--) {
    at = count > 0 ? value.indexOf(separator, at + 1) : at > 0 ? value.lastIndexOf(separator, at - 1) : -1;
    if (at < 0) return value;
  }
  return count > 0 ? value.slice(0, at) : value.slice(at + separator.length);
}

function pick([index, ...given]: Typed[], call: Call): Typed {
  const choices = given.map((choice) => (given.every(isBinary) ? choice : coerce(choice, ['string'], call)));
  const outside = badValue(call.mode, 'INVALID_ARRAY_INDEX', `The index of elt must be from 1 to ${choices.length}.`);
  const branches = choices.map((_, at) => `WHEN $0 = ${at + 1} THEN $${at + 1}`);
  return sql(
    choices[0].type,
    `CASE ${branches.join(' ')} WHEN $0 IS NOT NULL THEN $${choices.length + 1} END`,
    index,
    ...choices,
    outside,
  );
}

/** Letters whose title case is not their upper case with the rest lowered. */
const TITLES: Record<string, string> = { ǆ: 'ǅ', ǉ: 'ǈ', ǌ: 'ǋ', ǳ: 'ǲ', ŉ: 'ʼN' };

function titleCase(value: string): string {
  return value.replace(/([^ ])[^ ]*/gu, (word, first: string) => {
    const lower = first.toLowerCase();
    const [head, ...rest] = first.toUpperCase();
    const title = TITLES[lower] ?? (/[\u10d0-\u10ff]/.test(first) ? first : head + rest.join('').toLowerCase());
    return title + word.toLowerCase().slice(lower.length);
  });
}

const ALPHANUMERICS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

function randomText([length, seed]: Typed[]): Typed {
  if ((constantOf(length) as number) < 0)
    throw mismatch('VALUE_OUT_OF_RANGE', 'The length of randstr cannot be negative.');
  const character = `substring('${ALPHANUMERICS}', CAST(hash($1, place) % ${ALPHANUMERICS.length} AS INTEGER) + 1, 1)`;
  return sql(
    types.string,
    `array_to_string(list_transform(range($0), lambda place: ${character}), '')`,
    length,
    randomFraction(seed),
  );
}

function reverse([value]: Typed[], call: Call): Typed {
  if (value.type.kind === 'array') return sql(value.type, 'list_reverse($0)', value);
  if (isBinary(value)) return compute(call, types.binary, (bytes: Uint8Array) => Buffer.from(bytes).reverse(), value);
  return mostlyNative('string', 'string', (given: string) => [...given].reverse().join(''), quickReverse).build(
    [value],
    call,
  );
}

function splitPart(args: Typed[]): Typed {
  if (constantOf(args[1]) && constantOf(args[2])) return sql(types.string, 'split_part($0, $1, $2)', ...args);
  const template = `CASE WHEN $0 IS NULL OR $1 IS NULL OR $2 IS NULL THEN NULL WHEN $2 = 0 THEN $3
    ELSE coalesce(list_extract(CASE WHEN $1 = '' THEN [$0] ELSE string_split($0, $1) END, $2), '') END`;
  return sql(
    types.string,
    template,
    ...args,
    failure('INVALID_INDEX_OF_ZERO', 'Parts are counted from 1, or from -1 at the end.'),
  );
}

const BOTH = 'string|binary';
const size = (measure: string, factor: number): Definition =>
  define(BOTH, ([value]) =>
    typedSql(types.int, `${isBinary(value) ? 'octet_length' : measure}($0) * ${factor}`, value),
  );

export const table: FunctionTable = {
  ...all(
    { nulls: 'given' },
    {
      'upper ucase': mostlyNative('string', 'string', (value: string) => value.toUpperCase(), quickUpper),
      'lower lcase': mostlyNative('string', 'string', (value: string) => value.toLowerCase(), quickLower),
      initcap: mostlyNative('string', 'string', titleCase, quickTitleCase),
      'length len char_length character_length': size('length', 1),
      octet_length: size('strlen', 1),
      bit_length: size('strlen', 8),
      'substring substr': define(`${BOTH} int int=${LONGEST}`, substring),
      left: define(`${BOTH} int`, ([value, length], call) => substring([value, integer(1), length], call)),
      right: native('string int', 'string', 'right($0, CASE WHEN $1 < 0 THEN 0 ELSE $1 END)'),
      concat: define('any...', concat),
      '||': define('any any', concat, { display: 'concat' }),
      trim: trim('trim', 'BOTH'),
      ltrim: trim('ltrim', 'LEADING'),
      rtrim: trim('rtrim', 'TRAILING'),
      btrim: define('string string?', (args) =>
        args.length > 1 ? sql(types.string, 'trim($0, $1)', ...args) : withoutSpaces('trim', args[0]),
      ),
      lpad: pad('lpad'),
      rpad: pad('rpad'),
      repeat: native('string int', 'string', 'repeat($0, $1)'),
      space: native('int', 'string', "repeat(' ', $0)"),
      replace: native('string string string=""', 'string', 'replace($0, $1, $2)'),
      translate: native('string string string', 'string', 'translate($0, $1, $2)'),
      overlay: define(`${BOTH} ${BOTH} int int=-1`, overlay),
      contains: textOrBytes(`${BOTH} ${BOTH}`, 'boolean', 'contains($0, $1)', (all: Uint8Array, part: Uint8Array) =>
        toBuffer(all).includes(part as Buffer),
      ),
      startswith: textOrBytes(
        `${BOTH} ${BOTH}`,
        'boolean',
        'starts_with($0, $1)',
        (all: Uint8Array, part: Uint8Array) => toBuffer(all).indexOf(part) === 0,
      ),
      endswith: textOrBytes(
        `${BOTH} ${BOTH}`,
        'boolean',
        'suffix($0, $1)',
        (all: Uint8Array, part: Uint8Array) =>
          all.length >= part.length &&
          toBuffer(all)
            .subarray(all.length - part.length)
            .equals(part),
      ),
      instr: define(
        'string string int? int?',
        (args, call) =>
          args.length > 2
            ? compute(call, types.int, occurrence, ...args)
            : typedSql(types.int, 'instr($0, $1)', ...args),
        {
          display: (args) => `instr(${args.map(({ name }) => name).join(', ')}${args.length === 3 ? ', 1' : ''})`,
        },
      ),
      'locate position': native(
        'string string int=1',
        'int',
        `CASE WHEN $2 IS NULL THEN 0 WHEN $0 IS NULL OR $1 IS NULL THEN NULL WHEN $2 < 1 THEN 0 WHEN $0 = '' THEN 1
          ELSE coalesce(nullif(instr(substring($1, $2), $0), 0) + $2 - 1, 0) END`,
      ),
      find_in_set: native(
        'string string',
        'int',
        "CASE WHEN $0 IS NOT NULL AND $1 IS NOT NULL THEN coalesce(list_position(string_split($1, ','), $0), 0) END",
      ),
      substring_index: mostlyNative('string string int', 'string', substringIndex, quickSubstringIndex),
      ascii: native('string', 'int', 'ascii($0)'),
      'char chr': native('bigint', 'string', "CASE WHEN $0 < 0 THEN '' ELSE chr(CAST($0 % 256 AS INTEGER)) END"),

      quote: native('string', 'string', `'''' || replace($0, '''', '\\''') || ''''`),
    },
  ),
  reverse: define('string|array|binary', reverse, { nulls: 'given' }),
  concat_ws: define('string strings|string...', concatWith, { nulls: 'built' }),
  split_part: define('string string int', splitPart),
  elt: define('int any any...', pick, { followsAnsi: true }),
  randstr: define('!int !seed?', randomText, { nulls: 'never' }),
};
