// Compiled, never run. A line that ends in "// error" must fail to compile, and no other may.
import { Column, F, SparklySession, struct, t, udf, Window, type DataFrame, type Value } from '@sparkly/session';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function x<T>(frame: DataFrame<{ x: T }>): { is<Wanted>(..._: Same<T, Wanted> extends true ? [] : [T]): void };
declare const flag: boolean;

const Sale = struct({
  id: t.int({ nullable: false }),
  shop: t.string(),
  price: t.double(),
  cost: t.decimal(10, 2),
  units: t.bigint(),
  tags: t.array(t.string()),
  place: struct({ lat: t.double() }),
});
const spark = new SparklySession();
const sales = spark.sql('select * from sales').as(Sale);

x(sales.groupBy('shop').agg(F.count('*').alias('x')).select('x')).is<bigint>();
x(sales.agg(F.count('*').alias('x'))).is<number>(); // error
x(sales.agg(F.avg(Sale.price).alias('x'))).is<number | null>();
x(sales.agg(F.avg('units').alias('x'))).is<number | null>();
x(sales.agg(F.avg(Sale.cost).alias('x'))).is<string | null>();
x(sales.agg(F.sum(Sale.price).alias('x'))).is<number | null>();
x(sales.agg(F.sum(Sale.id).alias('x'))).is<bigint | null>();
x(sales.agg(F.sum('price').alias('x'))).is<number | bigint | null>();
x(sales.agg(F.max('shop').alias('x'))).is<string | null>();
x(sales.agg(F.collectList('units').alias('x'))).is<bigint[]>();
x(sales.select(F.col('shop').alias('x'))).is<string | null>();
x(sales.select(F.col('shop').cast('double').alias('x'))).is<number | null>();
x(sales.select(F.col('shop').cast('ARRAY<BIGINT>').alias('x'))).is<(bigint | null)[] | null>();
x(sales.select(F.col('shop').cast(t.timestamp()).alias('x'))).is<Date | null>();
x(sales.select(F.lit(1).alias('x'))).is<number>();
x(sales.select(F.lit(123456789).alias('x'))).is<number>();
x(sales.select(F.lit(3000000000).alias('x'))).is<number | bigint>();
x(sales.select(F.lit(1, 'bigint').alias('x'))).is<bigint>();
x(sales.select(F.col('id').plus(1).multiply(2).alias('x'))).is<number>();
x(sales.select(F.col('units').plus(1).alias('x'))).is<bigint | null>();
x(sales.select(F.col('units').multiply(0.5).alias('x'))).is<number | null>();
x(sales.select(F.col('units').divide(2).alias('x'))).is<number | null>();
x(sales.select(F.col('id').gt(1).and(true).alias('x'))).is<boolean | null>();
x(sales.select(F.col('id').isNull().alias('x'))).is<boolean>();
x(sales.select(F.when(F.col('id').gt(1), 'a').alias('x'))).is<string | null>();
x(sales.select(F.when(F.col('id').gt(1), 1).otherwise(2n).alias('x'))).is<bigint>();
x(sales.select(F.coalesce(Sale.shop, F.lit('?')).alias('x'))).is<string>();
x(sales.select(F.explode('tags').alias('x'))).is<string | null>();
x(sales.select(F.col('place').getField('lat').alias('x'))).is<number | null>();
x(sales.select(F.rank().over(Window.orderBy('id')).alias('x'))).is<number>();
x(sales.select(udf((id: number) => id > 1, 'boolean')('id').alias('x'))).is<boolean | null>();
x(sales.select((flag ? F.lit(1) : F.lit('a')).alias('x'))).is<number | string>();
x(sales.select(F.expr('1').plus(1).alias('x'))).is<Value>();
x(sales.select(F.sum('unknown').alias('x'))).is<Value>();
x(sales.select(new Column(F.lit(1).expression).alias('x'))).is<Value>();
sales.select('gone'); // error
sales.fillna({ gone: 0 }); // error

const Priced = struct({ x: t.bigint({ nullable: false }) });
const priced = spark.sql('select 1L as x').as(Priced);
x(priced.select(Priced.x)).is<bigint>();
x(priced.withColumn('x', F.lit('a')).select(Priced.x)).is<string>();
