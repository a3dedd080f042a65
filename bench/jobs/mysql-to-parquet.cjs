// Copies a MySQL table to Parquet, and prints a summary of what it wrote.
require('@sparkly/mysql');
const { SparklySession } = require('@sparkly/session');

async function main(url, folder) {
  const spark = new SparklySession({ engine: 'embedded' });
  await spark.read.byUrl(url).write.byUrl(`parquet:${folder}?mode=overwrite`);
  const summary = spark.read.byUrl(`parquet:${folder}`).selectExpr('count(*)', 'sum(id)', 'max(text)');
  console.log(JSON.stringify((await summary.collect({ rows: 'arrays', bigint: 'number' }))[0]));
  await spark.stop();
}

main(...process.argv.slice(2));
