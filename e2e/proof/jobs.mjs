// Seeded jobs of several steps, built through the DataFrame API. `[[a|b]]` is a choice, and `<name>` one of PARTS.
import { judge } from './compare.mjs';
import { JOB } from './engines.mjs';
import { seeded } from './seeded.mjs';

const TABLES = `
const t = spark.createDataFrame([[3, 'a', 10, '1', '1.50'], [1, 'a', null, 'x', '2.25'], [5, 'b', 30, '3', null], [2, 'a', 20, '', '0.10'], [4, 'b', null, '5', '9.99'], [6, null, 20, null, '2.25']], 'id int, k string, v int, s string, d decimal(5,2)');
const u = spark.createDataFrame([['a', 'A', 1], ['c', 'C', 2], [null, 'N', 3]], 'k string, name string, w int');
const n = t.selectExpr('id', "named_struct('a', v, 'in', named_struct('b', k), 'l', array(id, v)) st", "array(named_struct('x', id, 'y', s)) xs", "map('m', v) mp", "array(s, 'z') ss", "timestamp'2024-03-10 00:00:00' + make_dt_interval(0, 0, id * id) ts");
`;

const PARTS = {
  keeps: [
    '',
    ".withColumn('extra', F.lit(1))",
    '.distinct()',
    '.dropDuplicates()',
    '.cache()',
    '.limit(10)',
    ".filter('1 = 1')",
    ".withColumnRenamed('none', 'other')",
    ".select('*')",
    '.na.fill(0)',
    '.repartition(2)',
  ],
  sorted: [
    "t.orderBy(F.[[asc|desc]]('id'))[[|.filter('id > 1')|.withColumn('z', F.col('id').plus(1))|.limit(5)]]",
    "t.orderBy(F.[[asc|desc]]('v'), 'id')",
  ],
  how: ["'inner'", "'left'", "'right'", "'full'"],
  guard: ["F.col('s').rlike('^[0-9]+$')"],
};

const KINDS = {
  'order in windows': [
    "return <sorted>.select('id', F.[[first('v')|last('v')|first('v', true)|last('v', true)|collectList('id')]].over(Window.partitionBy([['k'|]])[[|.rowsBetween(Window.unboundedPreceding, 0)|.rowsBetween(-1, 1)]]).alias('r'))",
    "return <sorted>.select('id', F.[[rowNumber()|lag('id')|lead('id', 2)|ntile(2)|rank()|last('id')|first('id')|collectList('id')|nthValue('id', 2)]].over(Window[[|.partitionBy('k')]].orderBy([['k'|F.lit(1)|F.col('v').isNull()]])).alias('r'))",
    "return <sorted>.withColumn('r', F.rowNumber().over(Window.partitionBy('k').orderBy(F.desc('s')))).groupBy('k').agg(F.[[collectList|first|last]]('id').alias('all'))",
  ],
  'hidden columns': [
    "return t.join(u, 'k', <how>)<keeps>.[[select|filter(F.lit(true)).select]]([[t|u]].col('k'), 'id')",
    "return t.alias('l').join(u.alias('r'), 'k', <how>)<keeps><keeps>.[[select('l.k', 'r.k')|filter('r.k is null')|orderBy('r.k')|select('r.*')|groupBy('r.k').count()|drop('k').select('k')]]",
    "return t.[[select('id', 'k')|drop('v')|selectExpr('id + 1 as id')|withColumnRenamed('v', 'x')]]<keeps><keeps>.[[filter('v > 10')|filter(t.col('v').isNull())|orderBy('v')|select('v')]]",
    "t.createOrReplaceTempView('job_t'); return spark.sql('select [[id|distinct id|id, max(s) from job_t group by id, v --]] from job_t')<keeps>.[[filter('v > 10')|orderBy('v')]]",
    "return t.groupBy('k', 'v').count().select('count')<keeps>.[[filter('v > 10')|orderBy('k')|filter('id > 1')]]",
  ],
  'self-joins': [
    "const o = t.[[groupBy('k').agg(F.max('v').alias('top'))|select('k', F.col('v').alias('top'))|withColumn('top', F.col('v'))|filter('id > 2').selectExpr('k', 'v as top')|select('k', 'v').distinct().withColumnRenamed('v', 'top')]]; return [[t.join(o|o.join(t]], [['k'|t.col('k').equalTo(o.col('k'))|t.col('v').equalTo(o.col('top'))]], <how>).[[select(t.col('id'), o.col('top'))|select(t.col('k'))|select(o.col('k'))|filter(t.col('v').lt(o.col('top'))).select('top')|drop(o.col('k')).select('top')|select(t.col('*'))|select(t.col('v'))]]",
  ],
  'field names': [
    "return n.select(F.toJson(F.struct([['st.a'|'st.in.b'|'xs.x'|F.col('st').getField('a')|F.col('xs').getItem(0).getField('y')|F.col('mp').getItem('m')|F.col('ss').getItem(0)|F.col('id').cast('string')|F.expr('st.in.b')|'st.*']], 'ts')).alias('r'))",
    "return n.select(F.toJson(F.arraysZip([['st.l'|'xs.x'|F.col('st').getField('l')|F.array('id')|F.col('ss').alias('own')]], 'xs')).alias('r'))",
    "return n.selectExpr('to_json(transform(xs, [[e|(e, i)]] -> [[struct(e.x, e)|struct(e.y, id)|(e.x, 1)|arrays_zip(array(e.x), st.l)]])) r')",
    "return n.select(F.toJson(F.transform('xs', (e) => F.struct(e.getField('[[x|y]]'), F.col('id')))).alias('r'))",
  ],
  'guarded casts': [
    "return t.groupBy([['k'|]]).agg(F.[[sum|max|avg|collectSet|countDistinct|first|stddev|median]](F.when(<guard>, F.col('s').cast('int')))[[.isNull()|.isNotNull()]].alias('r'))",
    "return t.groupBy([['k'|]]).agg(F.expr(\"[[sum|max|count|min]](int(s)) filter (where s rlike '^[0-9]+$')\").alias('r'), F.[[sum(F.when(<guard>, F.col('s').cast('int')))|count('*')]].alias('q'))",
    "return t.withColumn('good', <guard>).groupBy('k').pivot('good', [true]).agg([[F.sum(F.when(<guard>, F.col('s').cast('int')))|F.max(F.col('s').cast('int').cast('string'))|F.collectList(F.col('s').cast('int')).isNull()]])",
    "return n.filter(\"ss[0] rlike '^[0-9]+$'\").selectExpr('id', '[[exists(ss, x -> int(x) > 0)|forall(ss, x -> int(x) < 0)]] r')",
    "t.createOrReplaceTempView('job_t'); return spark.sql(\"select id from job_t a where [[|not ]]exists (select 1 from job_t b where b.s rlike '^[0-9]+$' and [[int(b.s) = a.id|b.id = a.id and int(b.s) > 1]])\")",
    "return t.filter(<guard>)[[|.distinct()|.join(u, 'k')|.orderBy('id')]].filter(F.col('s').cast('int').gt(1)).select('id')",
  ],
  'values that stay the same': [
    "const f = t[[|.groupBy('id').count()|.join(u, 'k', 'left')]].[[withColumn('r', F.uuid())|withColumn('r', F.randn())|sample(0.5, 7)]]; const all = async () => JSON.stringify((await f.collect()).map((row) => [row.id, row.r]).sort()); return spark.range(1).select(F.lit((await all()) === (await all())).alias('stays'))",
  ],
  'time windows': [
    "const w = F.window('ts', '10 minutes'[[|, '5 minutes']]); return n.[[select('id', w.getField('start'))|withColumn('e', w.getField('end')).select('id', 'e')|groupBy(w.getField('start').alias('s')).count()|groupBy(w).count().select('window.end', 'count')|groupBy(w).count().select(F.windowTime('window'))|filter(F.minute(w.getField('start')).gt(0)).select('id')|groupBy(w.alias('fine')).count().groupBy(F.window('fine', '20 minutes')).count()]]",
    "return n.groupBy(F.sessionWindow('ts', '[[3|5|8]] minutes')[[|, 'st.in.b']]).agg(F.count('*').alias('rows'), F.max('id').alias('last'))",
  ],
  // A deviation's last digit follows from the order of its sums, and here it is text.
  summaries: [
    "return t.groupBy('k').agg(F.product([['v'|'d'|F.col('id')]]).alias('p'))",
    "return t.[[selectExpr('*')|withColumn('d', F.expr('cast(d / 3 as decimal(38,18))'))|withColumn('d', F.expr('cast(d * 10 as decimal(20,0))'))]].select([['d'|'d', 'v'|'d', 'k']]).[[describe()|summary('count', 'mean', 'min', 'max')|summary('50%', '75%')|summary()]].filter(\"summary <> 'stddev'\")",
  ],
  'what Spark rejects': [
    "const twice = udf((x) => x * 2, 'int'); return n.select(F.[[transform|filter]]('st.l', (x) => twice(x).isNull()).alias('r'))",
    "return t.groupBy('k').agg(F.sum('v').alias('total'))[[|.limit(5)|.filter('total > 0')|.filter('max(id) > 0')]].orderBy([[F.max('id')|'total'|'k']])",
    "return t.join(u, [[F.rand().gt(2)).select('id')|t.col('k').equalTo(u.col('k'))).orderBy('k')|t.col('k').equalTo(u.col('k'))).select('k')]]",
    'return t.agg(F.[[sum|max]](F.rand()))',
  ],
};

const JOBS_OF_A_FORM = 24;

function filled(form, random) {
  const chosen = form.replace(/\[\[(.*?)\]\](?!\])/g, (_, choices) => random.pick(choices.split('|')));
  return chosen.replace(/<(\w+)>/g, (_, part) => filled(random.pick(PARTS[part]), random));
}

export function jobs(engines) {
  return Object.entries(KINDS).flatMap(([kind, forms]) =>
    forms.map((form, index) => ({
      subject: `${kind} ${index + 1}`,
      async run() {
        // A form with few choices gives the same job several times.
        const count = JOBS_OF_A_FORM * (forms.length === 1 || kind === 'hidden columns' ? 3 : 1);
        const texts = new Set(
          Array.from({ length: count }, (_, seed) => filled(form, seeded(`${kind} ${index} ${seed}`))),
        );
        const results = [];
        for (const query of texts) results.push({ ...(await judge(engines, `${JOB}${TABLES}${query}\n`)), query });
        return results;
      },
    })),
  );
}
