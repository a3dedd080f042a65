// Copies one store to another, with no engine or as a DataFrame, and prints its peak memory in MB.
require('@sparkly/kafka');
require('@sparkly/mysql');
require('@sparkly/postgres');

const WAYS = {
  'copy()': (from, to) => require('@sparkly/core').copy(from, to),
  DataFrame: (from, to) =>
    new (require('@sparkly/session').SparklySession)({ engine: 'embedded' }).read.byUrl(from).write.byUrl(to),
};

const [way, ...urls] = process.argv.slice(2);
WAYS[way](...urls).then(() => console.log(Math.round(process.resourceUsage().maxRSS / 1024)));
