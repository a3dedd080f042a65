// Compiled, never run. A line that ends in "// error" must fail to compile, and no other may.
import { DataFrame, F, SparklySession, struct, t, type Row, type Value } from '@sparkly/session';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Loose<A, B> = [A, B, Same<keyof A, keyof B>] extends [B, A, true] ? true : false;
declare function rowsOf<R>(frame: DataFrame<R>): {
  are<Expected>(..._: Loose<R, Expected> extends true ? [] : [actual: R]): void;
};

const required = { nullable: false } as const;
const City = struct({ name: t.string(required), latitude: t.float({ name: 'lat' }) });
const Talk = struct({ id: t.int(required), city: City, tags: t.array(t.string(required), required) });
const Vote = struct({ id: t.int(required), stars: t.bigint(required) });
type CityRow = { name: string; lat: number | null };

const spark = new SparklySession();
const talks = spark.read.byUrl('parquet:talks', { schema: Talk });
const votes = spark.createDataFrame([{ id: 1, stars: 5 }], Vote);
const plain = spark.read.byUrl('parquet:any', { schema: 'id int' });

rowsOf(talks).are<{ id: number; city: CityRow | null; tags: string[] }>();
rowsOf(talks).are<{ id: number }>(); // error
rowsOf(spark.read.schema(Vote).parquet('votes')).are<{ id: number; stars: bigint }>();
spark.createDataFrame([{ id: 'one', stars: 5 }], Vote); // error
spark.createDataFrame([{ id: 1 }], Vote); // error

rowsOf(talks.select('id', 'city.lat')).are<{ id: number; lat: number | null }>();
rowsOf(talks.select(Talk.city.name, F.col('id'), talks.col('tags').alias('labels'))).are<{
  name: string | null;
  id: number;
  labels: string[];
}>();
rowsOf(votes.select('*', F.upper('id').alias('up'))).are<{ id: number; stars: bigint; up: string | null }>();
rowsOf(talks.select('id', F.upper('id'))).are<Row>();
rowsOf(talks.select(talks.col('city.*'))).are<Row>();
talks.select('idd'); // error
talks.select('city.town'); // error
talks.select(['id', 'nope']); // error
talks.select('id').select('tags'); // error
talks.select(Vote.stars); // error
talks.col('nope'); // error
talks.orderBy('nope'); // error

rowsOf(talks.drop('city', Talk.tags)).are<{ id: number }>();
rowsOf(talks.drop(Talk.city.name).select('city.name')).are<{ name: string | null }>();
rowsOf(votes.withColumnRenamed('stars', 'score')).are<{ id: number; score: bigint }>();
rowsOf(votes.withColumnsRenamed({ id: 'key' })).are<{ key: number; stars: bigint }>();
rowsOf(votes.withColumn('id', F.lit('x')).withColumns({ copy: F.col('stars') })).are<{
  id: string;
  stars: bigint;
  copy: bigint;
}>();
votes.withColumn('pair', F.struct('id')).select('pair.id');
talks.drop('nope'); // error
talks.withColumnRenamed('nope', 'x'); // error
talks.withColumnRenamed('id', 'key').select('id'); // error

const ids = talks.select('id', 'tags');
rowsOf(ids.join(votes, 'id')).are<{ id: number; tags: string[]; stars: bigint }>();
rowsOf(ids.join(votes, ['id'], 'left')).are<{ id: number; tags: string[]; stars: bigint | null }>();
rowsOf(ids.join(votes, ids.col('id').equalTo(votes.col('id')), 'left_anti')).are<{ id: number; tags: string[] }>();
rowsOf(ids.join(plain, 'id')).are<Row>();
ids.join(votes, 'stars'); // error
ids.join(votes, 'id', 'sideways'); // error

rowsOf(votes.groupBy('id').agg(F.sum('stars').alias('total'))).are<{ id: number; total: bigint | null }>();
rowsOf(votes.rollup('id').count()).are<{ id: number | null; count: bigint }>();
rowsOf(votes.groupBy('id').pivot('stars').count()).are<Row>();
votes.groupBy('nope'); // error
votes.groupBy('id').count().select('stars'); // error
votes.na.fill({ nope: 0 }); // error

rowsOf(plain.select('anything', 'a.b').drop('x').withColumnRenamed('y', 'z').groupBy('w').count()).are<Row>();
plain.select(...(['a', 'b'] as string[]), F.col('c'), Talk.id).sort(['a', F.desc('b')]);

const anyFrame = (frame: DataFrame) => frame.filter('true');
anyFrame(talks);
talks.transform(anyFrame);

const voteStream = spark.readStream.byUrl('kafka://broker/votes', { schema: Vote });
rowsOf(voteStream.join(ids, 'id')).are<{ id: number; stars: bigint; tags: string[] }>();
rowsOf(spark.readStream.schema(Vote).json('votes')).are<{ id: number; stars: bigint }>();
voteStream.writeStream.foreachBatch((batch) => rowsOf(batch).are<{ id: number; stars: bigint }>());
voteStream.writeStream.foreachBatch((batch) => batch.select('nope')); // error
voteStream.writeStream.trigger({ continuous: '1 second' }); // error

export async function collected() {
  const [vote] = await votes.collect();
  const [asNumbers] = await votes.collect({ bigint: 'number' });
  const [asArray] = await votes.collect({ rows: 'arrays' });
  const exact: [bigint, number, Value[]] = [vote.stars, asNumbers.stars, asArray];
  for await (const talk of talks) talk.tags.join(talk.nope); // error
  return exact;
}
