// A process of its own that copies one URL over another on the embedded engine.
const { SparklySession } = require('@sparkly/session');

const { from, to, schema, connector } = JSON.parse(process.env.TASK);
require(connector);

const spark = new SparklySession({ engine: 'embedded' });
const rows = from
  ? spark.read.byUrl(from, { schema })
  : spark.sql('SELECT id, md5(string(id)) AS item FROM range(200000)');
rows.write.byUrl(to, { mode: 'overwrite' });
