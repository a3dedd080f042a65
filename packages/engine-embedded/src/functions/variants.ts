import { ArrayType, type DataType, StructField, StructType, types } from '@sparkly/core';
import {
  decodeVariant,
  encodeVariant,
  isVariant,
  sortedFields,
  VARIANT,
  type Variant,
  type VariantBytes,
  variantFromJson,
  type VariantStep,
} from '@sparkly/core/spi';
import { analysisError, executionError } from '../errors';
import type { Typed } from '../resolved/expressions';
import { explicitCast, withNullableParts } from '../typing/casts';
import { fitsVariant, mismatch, typeName } from '../typing/coercion';
import { inMode } from '../typing/mode';
import { isNested } from '../typing/ordering';
import { variantCast, variantMaker, variantReader } from '../typing/variant-casts';
import type { Raw } from '../values/raw';
import { mergeShapes, type Shape, shapeText, variantShape } from '../values/shapes';
import { appendAt, deleteAt, insertAt, setAt, variantSteps, withoutNulls } from '../values/variant-paths';
import { aggregated } from './aggregation';
import {
  asBuilt,
  at,
  type Call,
  compute,
  computeWithNulls,
  define,
  type Definition,
  type FunctionTable,
  javascript,
  lastOf,
} from './definition';
import { fieldColumns, rowsOf } from './generators';
import { typeFromText } from './text-formats';

function parseJson(json: string): Raw {
  const variant = variantFromJson(json, true);
  if (variant !== undefined) return encodeVariant(variant);
  throw executionError(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    `'${json.slice(0, 80)}' is not JSON, or repeats a key. Use try_parse_json to get null.`,
  );
}

const cannotCast = (from: DataType, to: DataType): Error =>
  mismatch('CAST_WITHOUT_SUGGESTION', `${typeName(from)} cannot be converted to ${typeName(to)}.`);

const pathReader = (condition: string, least: number): ((path: string) => VariantStep[]) =>
  lastOf((path: string) => {
    const steps = variantSteps(path);
    if (steps && steps.length >= least) return steps;
    throw executionError(condition, `'${path}' is no path to a part of a variant. Write it like $.name[0]['a b'].`);
  });

/** A bad path is an error in every mode. */
const strictly = (call: Call): Call => ({ ...call, mode: 'ansi' });

function valueAtPath([variant, path, given]: Typed[], call: Call): Typed {
  const type = given ? withNullableParts(typeFromText(given, call)) : VARIANT;
  if (!fitsVariant(type)) throw cannotCast(VARIANT, type);
  const [stepsOf, read] = [pathReader('INVALID_VARIANT_GET_PATH', 0), variantReader(type, call.session, call.mode)];
  const run = (bytes: VariantBytes, source: string): Raw => {
    const found = decodeVariant(bytes, stepsOf(source));
    return found === undefined ? null : read(found);
  };
  return compute(strictly(call), type, run, variant, path);
}

/** `v:a.b` */
function colonPath([variant, path]: Typed[], call: Call): Typed {
  if (isVariant(variant.type)) return call.invoke('variant_get', variant, path);
  throw analysisError(
    'COLUMN_IS_NOT_VARIANT_TYPE',
    `A path after a colon needs a variant, but ${variant.name} is ${typeName(variant.type)}. Use parse_json.`,
  );
}

function toObject([value]: Typed[], call: Call): Typed {
  if (!isNested(value.type) || !fitsVariant(value.type)) throw cannotCast(value.type, VARIANT);
  return variantCast(value, VARIANT, call.session, call.mode);
}

type Change = (root: Variant, steps: readonly VariantStep[], value: Variant, flag?: boolean) => void;

function changing(change: Change, leastSteps: number, flag = ''): Definition {
  return define(`variant onlyString any ${flag}`, ([variant, path, value, ...rest], call) => {
    const stepsOf = pathReader('INVALID_VARIANT_PATH', leastSteps);
    const changed = inMode(call.mode, {
      label: call.name,
      run(bytes: VariantBytes, steps: VariantStep[], item: VariantBytes, isSet?: boolean): Raw {
        const root = decodeVariant(bytes);
        change(root, steps, decodeVariant(item), isSet);
        return encodeVariant(root);
      },
    }).run as (...values: unknown[]) => Raw;
    const run = (bytes: Raw, source: string, ...others: Raw[]): Raw => changed(bytes, stepsOf(source), ...others);
    return compute(strictly(call), VARIANT, run, variant, path, explicitCast(value, VARIANT, call.session), ...rest);
  });
}

function withoutPaths(args: Typed[], call: Call): Typed {
  const readers = args.map(() => pathReader('INVALID_VARIANT_PATH', 1));
  const run = (bytes: VariantBytes | null, ...paths: (string | null)[]): Raw => {
    if (bytes === null) return null;
    const root = decodeVariant(bytes);
    paths.forEach((path, index) => path === null || deleteAt(root, readers[index](path)));
    return encodeVariant(root);
  };
  return computeWithNulls(call, VARIANT, run, ...args);
}

const ENTRIES = new ArrayType(
  new StructType([
    new StructField('pos', types.int, false),
    new StructField('key', types.string),
    new StructField('value', VARIANT, false),
  ]),
  false,
);

function entriesOf(bytes: VariantBytes): Raw {
  const variant = decodeVariant(bytes);
  if (Array.isArray(variant)) return variant.map((item, position) => [position, null, encodeVariant(item)]);
  if (!(variant instanceof Map)) return [];
  return sortedFields(variant).map(([key, item], position) => [position, key, encodeVariant(item)]);
}

/** Only the distinct shapes of a group are kept until they are merged. */
function mergedSchema([variant]: Typed[], call: Call): Typed {
  const shapeOf = (bytes: VariantBytes): string => JSON.stringify(variantShape(decodeVariant(bytes)));
  const distinct = { ...call, modifiers: { ...call.modifiers, distinct: true } };
  const shapes = aggregated(
    distinct,
    new ArrayType(types.string),
    'list',
    compute(call, types.string, shapeOf, variant),
  );
  const merge = (texts: (string | null)[] | null): string => {
    const found = (texts ?? []).flatMap((text) => (text === null ? [] : [JSON.parse(text) as Shape]));
    return shapeText(mergeShapes(found, 'VARIANT'), 'OBJECT');
  };
  return computeWithNulls({ ...call, name: 'merge of shapes' }, types.string, merge, shapes);
}

/** Puts together what Parquet holds as a `value` and a `typed_value`. Undefined where both are null. */
function assembler({ names, fields }: StructType): (group: Raw, metadata: Uint8Array) => Variant | undefined {
  const [valueAt, typedAt] = [names.indexOf('value'), names.indexOf('typed_value')];
  const type = fields[typedAt]?.dataType ?? types.string;
  const item = type.kind === 'array' && assembler(type.elementType as StructType);
  const members =
    type.kind === 'struct' &&
    type.fields.map(({ name, dataType }) => [name, assembler(dataType as StructType)] as const);
  const scalar = variantMaker(item || members ? types.string : type);
  return (group, metadata) => {
    const [value, typed] = [valueAt, typedAt].map((position) => (group as Raw[] | null)?.[position] ?? null);
    const rest = value === null ? undefined : decodeVariant([value as Uint8Array, metadata]);
    if (typed === null) return rest;
    if (item) return (typed as Raw[]).map((element) => item(element, metadata) ?? null);
    if (!members) return scalar(typed);
    const object = rest instanceof Map ? rest : new Map<string, Variant>();
    members.forEach(([name, assemble], index) => {
      const member = assemble((typed as Raw[])[index], metadata);
      if (member !== undefined) object.set(name, member);
    });
    return object;
  };
}

function unshredded([group]: Typed[], call: Call): Typed {
  const type = group.type as StructType;
  const [assemble, metadataAt] = [assembler(type), type.names.indexOf('metadata')];
  const run = (parts: Raw[]): Raw => encodeVariant(assemble(parts, parts[metadataAt] as Uint8Array) ?? null);
  return compute({ ...call, name: `${call.name} ${JSON.stringify(type)}` }, VARIANT, run, group);
}

function isValid(bytes: VariantBytes): boolean {
  try {
    return decodeVariant(bytes) !== undefined;
  } catch {
    return false;
  }
}

const variantType = (): DataType => VARIANT;

export const table: FunctionTable = {
  'parse_json try_parse_json': javascript('onlyString', variantType, parseJson),
  'variant_get try_variant_get': define('variant onlyString any?', valueAtPath, {
    display: '$name($0, $1)',
    folds: at(2),
  }),
  variant_path: define('any string', colonPath, { display: asBuilt }),
  unshredded_variant: define('struct', unshredded),
  to_variant_object: define('any', toObject, { nulls: 'given' }),
  is_variant_null: define(
    'variant',
    (args, call) => computeWithNulls(call, types.boolean, (bytes: VariantBytes | null) => bytes?.[0][0] === 0, ...args),
    { nulls: 'never' },
  ),
  is_valid_variant: javascript('variant', 'boolean', isValid),
  schema_of_variant: javascript('variant', 'string', (bytes: VariantBytes) =>
    shapeText(variantShape(decodeVariant(bytes)), 'OBJECT'),
  ),
  schema_of_variant_agg: define('variant', mergedSchema, { kind: 'aggregate', nulls: 'never' }),
  'variant_explode variant_explode_outer': define('any...', (_, { name }) => {
    throw analysisError('NOT_A_SCALAR_FUNCTION', `${name} gives a table. Use it after FROM, or after LATERAL.`);
  }),
  'table:variant_explode table:variant_explode_outer': define(
    'variant',
    ([variant], call) => rowsOf(compute(call, ENTRIES, entriesOf, variant), call, fieldColumns),
    { kind: 'generator', argumentName: 'input' },
  ),
  'variant_insert try_variant_insert': changing(insertAt, 1),
  'variant_set try_variant_set': changing(setAt, 1, '!boolean=true'),
  'variant_array_append try_variant_array_append': changing(appendAt, 0),
  variant_delete: define('variant onlyString onlyString...', withoutPaths),
  variant_strip_nulls: javascript('variant !boolean=true', variantType, (bytes: VariantBytes, inArrays: boolean) =>
    encodeVariant(withoutNulls(decodeVariant(bytes), inArrays)),
  ),
};
