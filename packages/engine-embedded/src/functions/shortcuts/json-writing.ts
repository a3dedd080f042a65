// The shortcut of `to_json`: the text is put together by DuckDB, and only an odd scalar goes to JavaScript.
import { type DataType, StructType, types } from '@sparkly/core';
import { fieldAt, lambda, onlyIf, placeholders, script, sql, structFields, test } from '../../resolved/build';
import type { Typed } from '../../resolved/expressions';
import { as, asPart, asTest, asText, concatenated, naming, shortcut } from '../../resolved/shortcuts';
import { cast } from '../../typing/casts';
import { isDatetime, isFloating, isIntegral } from '../../typing/coercion';
import { quickFloatingText } from '../../typing/quick-numbers';
import type { Session } from '../../typing/session';
import { quoteJson } from '../../values/json-text';
import { jsonEncoder } from '../../values/json-values';
import { patternFor, TextOptions, USUAL_PATTERNS } from '../../values/text-options';
import { elementOf } from '../arrays';
import { entriesOf } from '../maps';
import { quickDatetimeText } from './datetime-patterns';

/** DuckDB writes these as Spark does. */
const isWrittenAlike = (type: DataType): boolean =>
  /^(string|boolean|tinyint|smallint|int|bigint)$/.test(type.kind) ||
  (type.kind === 'array' && isWrittenAlike(type.elementType));

const inQuotes = (shown: Typed): Typed => concatenated(['"', shown, '"']);

class Writer {
  constructor(
    private readonly options: TextOptions,
    private readonly session: Session,
  ) {}

  /** Null for a null. */
  json(value: Typed): Typed {
    const { type } = value;
    if (isIntegral(type) || type.kind === 'boolean') return asText`CAST(${value} AS VARCHAR)`;
    if (isWrittenAlike(type)) return asText`CAST(to_json(${value}) AS VARCHAR)`;
    if (type.kind === 'struct') return naming(value, () => this.object(value, type));
    if (type.kind === 'array') return this.listed('[', value, (item) => this.orNull(item), ']');
    if (type.kind === 'map' && type.keyType.kind === 'string') {
      const member = (entry: Typed): Typed =>
        concatenated([this.json(fieldAt(entry, 0)), ':', this.orNull(fieldAt(entry, 1))]);
      return this.listed('{', entriesOf(value), member, '}');
    }
    const label = `json ${this.options.label} ${type.simpleString()}`;
    return shortcut(
      script(types.string, { label, run: jsonEncoder(type, this.options) }, value),
      this.quickScalar(value),
    );
  }

  private orNull(value: Typed): Typed {
    return asText`coalesce(${this.json(value)}, 'null')`;
  }

  private listed(open: string, list: Typed, each: (item: Typed) => Typed, close: string): Typed {
    const items = asPart`list_transform(${list}, ${lambda([elementOf(list)], each)})`;
    const inside = asText`CASE WHEN len(${list}) = 0 THEN '' ELSE list_aggregate(${items}, 'string_agg', ',') END`;
    return naming(list, () => concatenated([open, inside, close]));
  }

  private object(value: Typed, { names }: StructType): Typed {
    const isBuilt = value.kind === 'struct' && !value.guard;
    const omitsNulls = this.options.flag('ignoreNullFields', true);
    const members = structFields(value).map((field, index) => {
      const part = isBuilt ? { ...value.args[index], type: field.type } : field;
      return concatenated([`${quoteJson(names[index])}:`, omitsNulls ? this.json(part) : this.orNull(part)]);
    });
    const whole = sql(types.string, `concat('{', concat_ws(',', ${placeholders(members) || 'NULL'}), '}')`, ...members);
    return isBuilt ? whole : onlyIf(test('isNotNull', value), whole);
  }

  private quickScalar(value: Typed): Typed | undefined {
    const { type } = value;
    if (isFloating(type)) return quickFloatingText(value);
    // Java prints a smaller decimal with an exponent.
    if (type.kind === 'decimal') return type.scale <= 6 ? cast(value, types.string, this.session) : undefined;
    if (type.kind === 'binary') return inQuotes(asText`to_base64(${value})`);
    if (!isDatetime(type)) return undefined;
    const isNear = asTest`${value} BETWEEN DATE '1000-01-01' AND DATE '9999-01-01'`;
    const time = type.kind === 'date' ? onlyIf(isNear, as(types.timestamp_ntz)`CAST(${value} AS TIMESTAMP)`) : value;
    const pattern = patternFor(type, this.options) ?? USUAL_PATTERNS[type.kind as 'date'];
    const shown = quickDatetimeText(time, pattern, type.kind === 'timestamp' ? this.options.zone : undefined);
    return shown && (/[\p{Cc}"\\]/u.test(pattern) ? this.json(shown) : inQuotes(shown));
  }
}

export const quickJson = (value: Typed, options: TextOptions, session: Session): Typed =>
  new Writer(options, session).json(value);
