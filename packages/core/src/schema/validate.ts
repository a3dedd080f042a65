import { isDeepStrictEqual } from 'node:util';
import type { ActionOptions } from '../action';
import { InvalidSchemaError } from '../errors';
import { quoteIfNeeded } from '../text/names';
import type { DataType, StructField, StructType } from '../types/data-types';
import { sameType } from '../types/type-text';
import { prettySchema } from './pretty';
import { toStructType, type SchemaInput } from './schema-input';

/** Without any of these, valid means exactly equal. */
export interface ValidationOptions {
  readonly ignoreNullability?: boolean;
  readonly ignoreOrder?: boolean;
  readonly ignoreMetadata?: boolean;
  readonly ignoreCase?: boolean;
  readonly allowExtraFields?: boolean;
}

export interface SchemaDifference {
  readonly kind: 'missing' | 'extra' | 'type' | 'nullability' | 'metadata' | 'order';
  /** Dotted. Inside arrays and maps it has the steps `element`, `key` and `value`. */
  readonly path: string;
  readonly expected?: string;
  readonly actual?: string;
  readonly message: string;
}

export interface Validation {
  readonly isValid: boolean;
  readonly differences: readonly SchemaDifference[];
  readonly prettyStruct: string;
  readonly prettyDataFrame: string;
  /** Both schemas and their diff. Empty if valid. */
  readonly report: string;
  /** Throws an `InvalidSchemaError` with the report. */
  raiseOnInvalid(): void;
}

class Comparison {
  readonly found: SchemaDifference[] = [];

  constructor(private readonly options: ValidationOptions) {}

  types(expected: DataType, actual: DataType, path: readonly string[]): void {
    if (expected.kind === 'struct' && actual.kind === 'struct') this.structs(expected, actual, path);
    else if (expected.kind === 'array' && actual.kind === 'array') {
      this.types(expected.elementType, actual.elementType, [...path, 'element']);
      this.nullability(expected.containsNull, actual.containsNull, [...path, 'element']);
    } else if (expected.kind === 'map' && actual.kind === 'map') {
      this.types(expected.keyType, actual.keyType, [...path, 'key']);
      this.types(expected.valueType, actual.valueType, [...path, 'value']);
      this.nullability(expected.valueContainsNull, actual.valueContainsNull, [...path, 'value']);
    } else if (!sameType(expected, actual)) this.add('type', path, expected.simpleString(), actual.simpleString());
  }

  private structs(expected: StructType, actual: StructType, path: readonly string[]): void {
    const key = ({ name }: StructField): string => (this.options.ignoreCase ? name.toLowerCase() : name);
    const unmatched = [...actual.fields];
    const matched: StructField[] = [];
    for (const field of expected.fields) {
      const position = unmatched.findIndex((candidate) => key(candidate) === key(field));
      if (position < 0) this.add('missing', [...path, field.name], field.dataType.simpleString());
      else {
        matched.push(...unmatched.splice(position, 1));
        this.fields(field, matched[matched.length - 1], [...path, field.name]);
      }
    }
    for (const { name, dataType } of this.options.allowExtraFields ? [] : unmatched) {
      this.add('extra', [...path, name], undefined, dataType.simpleString());
    }
    const [wanted, found] = [matched, actual.fields.filter((field) => !unmatched.includes(field))].map(
      (fields) => `ordered ${fields.map(({ name }) => quoteIfNeeded(name)).join(', ')}`,
    );
    if (!this.options.ignoreOrder && wanted !== found) this.add('order', path, wanted, found);
  }

  private fields(expected: StructField, actual: StructField, path: readonly string[]): void {
    this.types(expected.dataType, actual.dataType, path);
    this.nullability(expected.nullable, actual.nullable, path);
    const [wanted, found] = [expected, actual].map(({ metadata }) => JSON.stringify(metadata));
    if (this.options.ignoreMetadata || isDeepStrictEqual(JSON.parse(wanted), JSON.parse(found))) return;
    this.add('metadata', path, wanted, found);
  }

  private nullability(expected: boolean, actual: boolean, path: readonly string[]): void {
    if (this.options.ignoreNullability || expected === actual) return;
    this.add('nullability', path, expected ? 'nullable' : 'not nullable', actual ? 'nullable' : 'not nullable');
  }

  private add(kind: SchemaDifference['kind'], steps: readonly string[], expected?: string, actual?: string): void {
    const path = steps.map(quoteIfNeeded).join('.');
    const message = `${path || 'The schema'} is ${actual ?? 'missing'}, expected ${expected ?? 'no such field'}`;
    this.found.push({ kind, path, expected, actual, message });
  }
}

export function differencesBetween(
  expected: DataType,
  actual: DataType,
  options: ValidationOptions,
): SchemaDifference[] {
  const comparison = new Comparison(options);
  comparison.types(expected, actual, []);
  return comparison.found;
}

/** Every line of both texts, marked `- ` if only in the first and `+ ` if only in the second. */
function lineDiff(from: string, to: string): string {
  const [a, b] = [from, to].map((text) => text.split('\n'));
  const common = Array.from({ length: a.length + 1 }, () => new Uint32Array(b.length + 1));
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      common[i][j] = a[i] === b[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const lines: string[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (a[i] === b[j]) {
      lines.push(`  ${a[i++]}`);
      j++;
    } else if (i < a.length && (j === b.length || common[i + 1][j] >= common[i][j + 1])) lines.push(`- ${a[i++]}`);
    else lines.push(`+ ${b[j++]}`);
  }
  return lines.join('\n');
}

/** Compares a schema with the one that is expected. */
export function validateSchema(
  expected: SchemaInput,
  actual: SchemaInput,
  options: ValidationOptions = {},
): Validation {
  const [wanted, found] = [expected, actual].map(toStructType);
  const differences = differencesBetween(wanted, found, options);
  const isValid = differences.length === 0;
  const [prettyStruct, prettyDataFrame] = [wanted, found].map(prettySchema);
  const blocks = [
    'Struct schema...',
    prettyStruct,
    'DataFrame schema...',
    prettyDataFrame,
    'Diff of struct -> data frame...',
  ];
  const report = isValid ? '' : [...blocks, lineDiff(prettyStruct, prettyDataFrame)].join('\n\n');
  const raiseOnInvalid = (): void => {
    if (!isValid) throw new InvalidSchemaError(report);
  };
  return { isValid, differences, prettyStruct, prettyDataFrame, report, raiseOnInvalid };
}

/**
 * Compares a DataFrame's schema with the one that is expected. It reads no row.
 *
 * @example
 * (await validateDataFrame(Article, df, { ignoreNullability: true })).raiseOnInvalid();
 */
export async function validateDataFrame(
  expected: SchemaInput,
  frame: { schema(options?: ActionOptions): Promise<StructType> },
  options: ValidationOptions & ActionOptions = {},
): Promise<Validation> {
  return validateSchema(expected, await frame.schema({ signal: options.signal }), options);
}
