// A process of its own that follows one URL into another. It tells its parent when the query runs.
const { SparklySession } = require('@sparkly/session');

const { from, to, schema, checkpoint, warehouse, engine = 'embedded', packages = [] } = JSON.parse(process.env.TASK);
for (const name of packages) require(name);

new SparklySession({ engine, warehouse }).readStream
  .byUrl(from, { schema })
  .writeStream.byUrl(to, { checkpointLocation: checkpoint })
  .then((query) => {
    console.log('running');
    return query.awaitTermination();
  });
