import { InvalidArgumentError, type Metadata, type TypeInput, type Value } from '@sparkly/core';
import { toDataType } from '@sparkly/core/spi';
import { checkText, parseName } from './names';
import { toOperand, type Operand } from './operands';
import type { Expression } from './plan/expression';
import type {
  ArgumentType,
  Box,
  Boxed,
  ColumnType,
  DeclaredType,
  Following,
  Holding,
  Maybe,
  OperandType,
  Ruled,
  RuleName,
  TypedColumn,
} from './value-types';
import type { WindowSpec } from './window';

type Computed<Rule extends RuleName, Self, Other, More = never, Merging extends RuleName = Rule> = [
  Ruled<Rule, Boxed<Merging, ArgumentType<Self>> | Box<OperandType<Other>> | More>,
][0];
type Cased<Rule extends RuleName, Self, Result> = Computed<Rule, Self, Result, never, 'cases'>;
type Aliased<Name extends string, Type, Self> = Column<Name, Type extends NamedInput ? Value : Type> &
  Holding<ColumnType<Self>>;

/**
 * An expression over the columns of a DataFrame. An operand that is not a column is a literal, strings included.
 * `Name` and `Type` exist only for the compiler, which follows them through `select` and `agg`.
 */
export class Column<out Name extends string = string, out Type = unknown> {
  /** For the compiler only. */
  declare readonly '~column'?: { name: Name; type: Type };

  /** Columns come from `F` and `df.col`. */
  constructor(
    /** The expression as a tree, for engines and tools. */
    readonly expression: Expression,
  ) {}

  /** Adds a number, or an interval to a date. Overflow is an error. To join texts, use `F.concat`. */
  plus<const Other extends Operand>(other: Other): Computed<'arithmetic', this, Other> {
    return this.#call('+', other);
  }

  /** Subtracts. One date less another is an interval: for days, use `F.dateDiff`. */
  minus<const Other extends Operand>(other: Other): Computed<'arithmetic', this, Other> {
    return this.#call('-', other);
  }

  /** Multiplies. Overflow is an error: see `F.tryMultiply`. */
  multiply<const Other extends Operand>(other: Other): Computed<'arithmetic', this, Other> {
    return this.#call('*', other);
  }

  /** Divides, and integers too give a double. A divisor of 0 is an error: see `F.tryDivide`. */
  divide<const Other extends Operand>(
    other: Other,
  ): Ruled<'quotient', Box<ArgumentType<this>> | Box<OperandType<Other>>> {
    return this.#call('/', other);
  }

  /** The remainder of a division, with this value's sign, like JavaScript's `%`. */
  mod<const Other extends Operand>(other: Other): Computed<'arithmetic', this, Other, [null]> {
    return this.#call('%', other);
  }

  /** The number with the opposite sign. */
  negate(): Following<'numeric', this> {
    return this.#call('negative');
  }

  /**
   * Whether the values are equal. Null on either side gives null: see `isNull` and `eqNullSafe`.
   *
   * @example
   * F.col('country').equalTo('NO'); // a string is text here
   */
  equalTo(other: Operand): Maybe<boolean> {
    return this.#call('=', other);
  }

  /** Whether the values differ. Null on either side gives null, so a filter drops that row. */
  notEqual(other: Operand): Maybe<boolean> {
    return this.equalTo(other).not();
  }

  /** Equality under which null equals null. */
  eqNullSafe(other: Operand): TypedColumn<boolean> {
    return this.#call('<=>', other);
  }

  /** Whether this is less than the other. */
  lt(other: Operand): Maybe<boolean> {
    return this.#call('<', other);
  }

  /** Whether this is at most the other. */
  leq(other: Operand): Maybe<boolean> {
    return this.#call('<=', other);
  }

  /** Whether this is greater than the other. NaN is greater than every number. */
  gt(other: Operand): Maybe<boolean> {
    return this.#call('>', other);
  }

  /** Whether this is at least the other. */
  geq(other: Operand): Maybe<boolean> {
    return this.#call('>=', other);
  }

  /** Whether this lies between two values, both of them included. */
  between(low: Operand, high: Operand): Maybe<boolean> {
    return this.geq(low).and(this.leq(high));
  }

  /**
   * Whether this equals one of the candidates, given one by one or as an array or set. A null candidate turns false
   * into null.
   */
  isin(...candidates: readonly Operand[] | [ReadonlySet<Operand>]): Maybe<boolean> {
    const [first] = candidates;
    const isList = candidates.length === 1 && (Array.isArray(first) || String(first) === '[object Set]');
    const list = Array.from((isList ? first : candidates) as Iterable<Operand>, toOperand);
    return new Column({ kind: 'call', name: 'in', args: [this.expression, ...list] });
  }

  /** Whether both conditions hold. False wins over null. */
  and(other: Operand): Maybe<boolean> {
    return this.#call('and', other);
  }

  /** Whether either condition holds. True wins over null. */
  or(other: Operand): Maybe<boolean> {
    return this.#call('or', other);
  }

  /** The opposite of this condition. Null stays null. */
  not(): Maybe<boolean> {
    return this.#call('not');
  }

  /** Whether the value is missing. NaN is not. */
  isNull(): TypedColumn<boolean> {
    return this.#call('isnull');
  }

  /** Whether there is a value. */
  isNotNull(): TypedColumn<boolean> {
    return this.#call('isnotnull');
  }

  /** Whether the number is NaN. Null gives false. */
  isNaN(): TypedColumn<boolean> {
    return this.#call('isnan');
  }

  /** The bits that both integers have. */
  bitwiseAND<const Other extends Operand>(other: Other): Computed<'arithmetic', this, Other> {
    return this.#call('&', other);
  }

  /** The bits that either integer has. */
  bitwiseOR<const Other extends Operand>(other: Other): Computed<'arithmetic', this, Other> {
    return this.#call('|', other);
  }

  /** The bits that just one of the integers has. */
  bitwiseXOR<const Other extends Operand>(other: Other): Computed<'arithmetic', this, Other> {
    return this.#call('^', other);
  }

  /** Whether the whole text fits a pattern in which `%` is any text and `_` one character. */
  like(pattern: Operand): Maybe<boolean> {
    return this.#call('like', pattern);
  }

  /** Like `like`, but case does not matter. */
  ilike(pattern: Operand): Maybe<boolean> {
    return this.#call('ilike', pattern);
  }

  /** Whether a Java regular expression, given as text, matches anywhere. */
  rlike(pattern: Operand): Maybe<boolean> {
    return this.#call('rlike', pattern);
  }

  /** Whether this text has the other inside it. Case matters. */
  contains(text: Operand): Maybe<boolean> {
    return this.#call('contains', text);
  }

  /** Whether this text starts with the other. */
  startsWith(text: Operand): Maybe<boolean> {
    return this.#call('startswith', text);
  }

  /** Whether this text ends with the other. */
  endsWith(text: Operand): Maybe<boolean> {
    return this.#call('endswith', text);
  }

  /** So many characters from a position that is counted from 1. */
  substr(start: Operand, length: Operand): Following<'piece', this> {
    return this.#call('substr', start, length);
  }

  /** An array's element, counted from 0, or a map's value. */
  getItem(key: Operand): Following<'element', this> {
    return new Column({ kind: 'extract', child: this.expression, key: toOperand(key) }) as never;
  }

  /** A field of a struct, or an array of them from an array of structs. */
  getField<Path extends string>(name: Path): Ruled<'field', Box<ArgumentType<this>> | Path> {
    return this.getItem(name) as never;
  }

  /** The struct with a field added or replaced. Dots reach nested ones, and a null struct stays null. */
  withField(path: string, value: Operand): Column {
    return new Column({ kind: 'updateField', child: this.expression, path: parseName(path), value: toOperand(value) });
  }

  /** The struct without these fields. Dots reach nested ones. */
  dropFields(...paths: string[]): Column {
    const drop = (child: Expression, path: string): Expression => ({
      kind: 'updateField',
      child,
      path: parseName(path),
    });
    return new Column(paths.reduce(drop, this.expression));
  }

  /**
   * Converts to another type. A value that does not fit is an error: see `tryCast`.
   *
   * @example
   * F.col('price').cast('decimal(10,2)');
   */
  cast<To extends TypeInput>(type: To): Column<Name, Value> & Holding<DeclaredType<To> | null> {
    return new Column({ kind: 'cast', child: this.expression, type: toDataType(type) }) as never;
  }

  /** Gives null where `cast` would fail. */
  tryCast<To extends TypeInput>(type: To): Column<Name, Value> & Holding<DeclaredType<To> | null> {
    return new Column({ kind: 'cast', child: this.expression, type: toDataType(type), try: true }) as never;
  }

  /** Names the column, and so the field of the rows. */
  alias<NewName extends string, Self = Column<Name, Type>>(
    this: Self,
    name: NewName,
    options?: { metadata?: Metadata },
  ): Aliased<NewName, Type, Self>;
  /** Several names are for a generator that gives several columns, such as `posexplode`. */
  alias(...names: string[]): Column;
  alias(...args: (string | { metadata?: Metadata } | undefined)[]): Column {
    const options = args.length === 2 && typeof args[1] !== 'string' ? (args.pop() as { metadata?: Metadata }) : {};
    const names = (args.length > 0 ? args : [undefined]).map((name) => checkText(name, 'An alias'));
    return new Column({ kind: 'alias', child: this.expression, names, metadata: options?.metadata });
  }

  /** Another name for `alias`. */
  as<NewName extends string>(name: NewName): Aliased<NewName, Type, this> {
    return this.alias(name);
  }

  /** Sorts from the smallest up, with nulls first. */
  asc(): Column {
    return this.#order(false, true);
  }

  /** Sorts from the smallest up, with nulls first, as `asc` does. */
  ascNullsFirst(): Column {
    return this.#order(false, true);
  }

  /** Sorts from the smallest up, with nulls last. */
  ascNullsLast(): Column {
    return this.#order(false, false);
  }

  /** Sorts from the largest down, with nulls last. */
  desc(): Column {
    return this.#order(true, false);
  }

  /** Sorts from the largest down, with nulls first. */
  descNullsFirst(): Column {
    return this.#order(true, true);
  }

  /** Sorts from the largest down, with nulls last, as `desc` does. */
  descNullsLast(): Column {
    return this.#order(true, false);
  }

  /** Adds a case to `F.when`. */
  when<const Result extends Operand>(condition: Column, result: Result): Cased<'cases', this, Result> {
    return this.#extendCases('when', condition, result);
  }

  /** Ends `F.when` with the result for rows that meet no condition. */
  otherwise<const Result extends Operand>(result: Result): Cased<'common', this, Result> {
    return this.#extendCases('otherwise', result);
  }

  /**
   * Computes an aggregate or a window function for each row, over its window or else over all rows. With `orderBy`, an
   * aggregate runs only up to that row.
   */
  over(window?: WindowSpec): TypedColumn<ColumnType<this>> {
    return new Column({
      kind: 'window',
      child: this.expression,
      partitionBy: [],
      orderBy: [],
      ...window?.definition,
    }) as never;
  }

  /** Marks a column of the enclosing query, inside `lateralJoin`, `scalar` or `exists`. An inner column of that name still wins. */
  outer(): this {
    return this;
  }

  /** Passes the column to a function of your own, to keep a chain readable. */
  transform<Result>(change: (column: this) => Result): Result {
    return change(this);
  }

  /** Stops `F.col('a') > 1` and `F.col('a') + 1`, which JavaScript would answer by itself. */
  valueOf(): never {
    throw new InvalidArgumentError(
      "JavaScript's operators do not work on a Column. Use its methods, such as gt(1) and plus(1).",
    );
  }

  #call(name: string, ...operands: Operand[]): never {
    return new Column({ kind: 'call', name, args: [this.expression, ...operands.map(toOperand)] }) as never;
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

  #extendCases(method: string, ...operands: Operand[]): never {
    const { expression } = this;
    if (expression.kind !== 'call' || expression.name !== 'when' || expression.args.length % 2 !== 0) {
      throw new InvalidArgumentError(
        `${method}() can only follow F.when() or when(), and nothing can follow otherwise().`,
      );
    }
    return new Column({ ...expression, args: [...expression.args, ...operands.map(toOperand)] }) as never;
  }
}

/** The type of `F.col(name)`: whatever the DataFrame that it meets has under that name. */
export interface NamedInput {
  readonly '~named': true;
}
