// Programs that compiled against release 0.1.0. They are compiled, never run, and must not be changed to suit a later one.
import {
  argmax,
  Column,
  DataFrame,
  F,
  SparklySession,
  struct,
  switchCase,
  t,
  udf,
  Window,
  type ColumnOrName,
  type Row,
  type UserDefinedFunction,
  type Value,
} from '@sparkly/session';

const Sale = struct({ id: t.int(), shop: t.string(), price: t.double(), units: t.bigint() });
class Shop extends SparklySession {
  static udfs = { twice: udf((n: number) => n * 2, 'int') };
}
const spark = new Shop();
const sales = spark.read.byUrl('parquet:sales', { schema: Sale });
const names = ['price', 'units'];

export function reassigned(): Column[] {
  let test = F.lit(true);
  for (const name of names) test = test.and(F.col(name).gt(0));
  let total = F.lit(0);
  for (const name of names) total = total.plus(F.col(name));
  total = F.expr('1');
  let label = F.when(test, 1);
  label = label.when(total.gt(1), 'many').otherwise(null);
  let pick = F.sum;
  if (names.length > 1) pick = F.avg;
  if (names.length > 2) pick = F.upper;
  let declared = udf((n: number) => n, 'int');
  declared = names.length > 1 ? udf(String) : declared;
  const list = [F.count(), F.max('id')];
  list.push(F.upper('shop'), F.col('id').cast('string'));
  let field = t.int();
  field = names.length > 1 ? t.double() : field;
  return [test, label, pick('id'), declared('id').cast(field), ...list];
}

export const reduced: Column[] = [
  names.reduce((sum, name) => sum.plus(F.col(name)), F.lit(0)),
  names.map((name) => F.col(name).isNull()).reduce((any, next) => any.or(next)),
  names.map((name) => F.sum(name)).reduce((all, next) => F.greatest(all, next)),
  ...names.map(F.max),
  F.coalesce(...names),
  F.concat(names),
  (names.length > 1 ? F.min : F.max)('id'),
  (names.length > 1 ? F.round : F.floor)('id'),
  F.transform('list', (item, index) => item.plus(index)),
  switchCase('shop', { a: 1 }, { default: F.lit(0) }),
  argmax('id', 'price'),
];

export const table: Record<string, (column: ColumnOrName) => Column> = { sum: F.sum, upper: F.upper, ceil: F.ceil };
export const udfs: UserDefinedFunction[] = [Shop.udfs.twice, spark.udf.register('text', udf(String))];
export const named: Column<'n'> = F.count().alias('n');
export const share = <Name extends string>(name: Name): Column => F.col(name).divide(F.sum(name).over());
export const ranked = <R>(frame: DataFrame<R>) => frame.withColumn('rank', F.rank().over(Window.orderBy('id')));

export async function untyped(): Promise<[Row[], number, Value]> {
  let frame = spark.range(3).select(F.lit(1).alias('a'));
  frame = frame.withColumn('b', F.lit('x')).groupBy('b').agg(F.count().alias('n'));
  const any: DataFrame = sales.groupBy('shop').agg(F.sum('price').alias('total'));
  const [row] = await sales.agg(F.sum('price').alias('total'), F.expr('max(id)').alias('last')).collect();
  return [await frame.union(any).collect(), row.total as number, row.last];
}
