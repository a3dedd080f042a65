// A scheme of your own, `regions://`, joined with a file.
import { registerConnector, SparklySession } from '@sparkly/session';
import { dataset } from './datasets.mjs';

const REGIONS = { Pacific: ['AK', 'CA', 'HI', 'OR', 'WA'], 'New England': ['CT', 'MA', 'ME', 'NH', 'RI', 'VT'] };
async function* read() {
  for (const [region, states] of Object.entries(REGIONS)) yield states.map((state) => ({ state, region }));
}
registerConnector({ schemes: ['regions'], openSource: () => ({ schema: 'state string, region string', read }) });

const spark = new SparklySession();
const airports = spark.read.byUrl(`csv:${dataset('airports.csv')}?header=true`);
await airports.join(spark.read.byUrl('regions://us'), 'state').groupBy('region').count().orderBy('region').show();
await spark.stop();
