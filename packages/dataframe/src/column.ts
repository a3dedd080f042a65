import { InvalidArgumentError, type Metadata, type TypeInput, type Value } from '@sparkly/core';
import { toDataType } from '@sparkly/core/spi';
import { checkText, parseName } from './names';
import { toOperand, type Operand } from './operands';
import type { Expression } from './plan/expression';
import type { WindowSpec } from './window';

/**
 * An expression over the columns of a DataFrame. An operand that is not a column is a literal, strings included.
 * `Name` and `Type` exist only for the compiler, which follows them through `select` and `agg`.
 */
export class Column<out Name extends string = string, out Type = unknown> {
  declare readonly '~column'?: { name: Name; type: Type };

  /** Columns come from `F` and `df.col`. */
  constructor(readonly expression: Expression) {}

  plus(other: Operand): Column {
    return this.#call('+', other);
  }

  minus(other: Operand): Column {
    return this.#call('-', other);
  }

  multiply(other: Operand): Column {
    return this.#call('*', other);
  }

  divide(other: Operand): Column {
    return this.#call('/', other);
  }

  mod(other: Operand): Column {
    return this.#call('%', other);
  }

  negate(): Column {
    return this.#call('negative');
  }

  equalTo(other: Operand): Column {
    return this.#call('=', other);
  }

  notEqual(other: Operand): Column {
    return this.equalTo(other).not();
  }

  /** Equality under which null equals null. */
  eqNullSafe(other: Operand): Column {
    return this.#call('<=>', other);
  }

  lt(other: Operand): Column {
    return this.#call('<', other);
  }

  leq(other: Operand): Column {
    return this.#call('<=', other);
  }

  gt(other: Operand): Column {
    return this.#call('>', other);
  }

  geq(other: Operand): Column {
    return this.#call('>=', other);
  }

  /** Includes both ends. */
  between(low: Operand, high: Operand): Column {
    return this.geq(low).and(this.leq(high));
  }

  /** Takes the candidates one by one, or as one array or set. */
  isin(...candidates: readonly Operand[] | [ReadonlySet<Operand>]): Column {
    const [first] = candidates;
    const isList = candidates.length === 1 && (Array.isArray(first) || String(first) === '[object Set]');
    const list = Array.from((isList ? first : candidates) as Iterable<Operand>, toOperand);
    return new Column({ kind: 'call', name: 'in', args: [this.expression, ...list] });
  }

  and(other: Operand): Column {
    return this.#call('and', other);
  }

  or(other: Operand): Column {
    return this.#call('or', other);
  }

  not(): Column {
    return this.#call('not');
  }

  isNull(): Column {
    return this.#call('isnull');
  }

  isNotNull(): Column {
    return this.#call('isnotnull');
  }

  isNaN(): Column {
    return this.#call('isnan');
  }

  bitwiseAND(other: Operand): Column {
    return this.#call('&', other);
  }

  bitwiseOR(other: Operand): Column {
    return this.#call('|', other);
  }

  bitwiseXOR(other: Operand): Column {
    return this.#call('^', other);
  }

  like(pattern: Operand): Column {
    return this.#call('like', pattern);
  }

  ilike(pattern: Operand): Column {
    return this.#call('ilike', pattern);
  }

  /** The pattern is a Java regular expression, as text. */
  rlike(pattern: Operand): Column {
    return this.#call('rlike', pattern);
  }

  contains(text: Operand): Column {
    return this.#call('contains', text);
  }

  startsWith(text: Operand): Column {
    return this.#call('startswith', text);
  }

  endsWith(text: Operand): Column {
    return this.#call('endswith', text);
  }

  /** Positions start at 1. */
  substr(start: Operand, length: Operand): Column {
    return this.#call('substr', start, length);
  }

  /** An array's element, counted from 0, or a map's value. */
  getItem(key: Operand): Column {
    return new Column({ kind: 'extract', child: this.expression, key: toOperand(key) });
  }

  getField(name: string): Column {
    return this.getItem(name);
  }

  withField(path: string, value: Operand): Column {
    return new Column({ kind: 'updateField', child: this.expression, path: parseName(path), value: toOperand(value) });
  }

  dropFields(...paths: string[]): Column {
    const drop = (child: Expression, path: string): Expression => ({
      kind: 'updateField',
      child,
      path: parseName(path),
    });
    return new Column(paths.reduce(drop, this.expression));
  }

  cast(type: TypeInput): Column<Name, Value> {
    return new Column({ kind: 'cast', child: this.expression, type: toDataType(type) });
  }

  /** Gives null where `cast` would fail. */
  tryCast(type: TypeInput): Column<Name, Value> {
    return new Column({ kind: 'cast', child: this.expression, type: toDataType(type), try: true });
  }

  /** Several names are for a generator that gives several columns, such as `posexplode`. */
  alias<NewName extends string>(
    name: NewName,
    options?: { metadata?: Metadata },
  ): Column<NewName, Type extends NamedInput ? Value : Type>;
  alias(...names: string[]): Column;
  alias(...args: (string | { metadata?: Metadata } | undefined)[]): Column {
    const options = args.length === 2 && typeof args[1] !== 'string' ? (args.pop() as { metadata?: Metadata }) : {};
    const names = (args.length > 0 ? args : [undefined]).map((name) => checkText(name, 'An alias'));
    return new Column({ kind: 'alias', child: this.expression, names, metadata: options?.metadata });
  }

  as<NewName extends string>(name: NewName): Column<NewName, Type extends NamedInput ? Value : Type> {
    return this.alias(name);
  }

  asc(): Column {
    return this.#order(false, true);
  }

  ascNullsFirst(): Column {
    return this.#order(false, true);
  }

  ascNullsLast(): Column {
    return this.#order(false, false);
  }

  desc(): Column {
    return this.#order(true, false);
  }

  descNullsFirst(): Column {
    return this.#order(true, true);
  }

  descNullsLast(): Column {
    return this.#order(true, false);
  }

  /** Adds a case to `F.when`. */
  when(condition: Column, result: Operand): Column {
    return this.#extendCases('when', condition, result);
  }

  otherwise(result: Operand): Column {
    return this.#extendCases('otherwise', result);
  }

  /** Without a window, over all rows. */
  over(window?: WindowSpec): Column {
    return new Column({ kind: 'window', child: this.expression, partitionBy: [], orderBy: [], ...window?.definition });
  }

  /** Marks a column of the enclosing query, inside `lateralJoin`, `scalar` or `exists`. An inner column of that name still wins. */
  outer(): this {
    return this;
  }

  transform<Result>(change: (column: this) => Result): Result {
    return change(this);
  }

  /** Stops `F.col('a') > 1` and `F.col('a') + 1`, which JavaScript would answer by itself. */
  valueOf(): never {
    throw new InvalidArgumentError(
      "JavaScript's operators do not work on a Column. Use its methods, such as gt(1) and plus(1).",
    );
  }

  #call(name: string, ...operands: Operand[]): Column {
    return new Column({ kind: 'call', name, args: [this.expression, ...operands.map(toOperand)] });
  }

  #order(descending: boolean, nullsFirst: boolean): Column {
    const { expression } = this;
    return new Column({
      kind: 'sortOrder',
      child: expression.kind === 'sortOrder' ? expression.child : expression,
      descending,
      nullsFirst,
    });
  }

  #extendCases(method: string, ...operands: Operand[]): Column {
    const { expression } = this;
    if (expression.kind !== 'call' || expression.name !== 'when' || expression.args.length % 2 !== 0) {
      throw new InvalidArgumentError(
        `${method}() can only follow F.when() or when(), and nothing can follow otherwise().`,
      );
    }
    return new Column({ ...expression, args: [...expression.args, ...operands.map(toOperand)] });
  }
}

/** The type of `F.col(name)`: whatever the DataFrame that it meets has under that name. */
export interface NamedInput {
  readonly '~named': true;
}
