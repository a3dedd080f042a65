// A process of its own with only core and one connector. It gets its task in the environment, which keeps URLs out of `ps`.
const { copy, writeRows } = require('@sparkly/core');

const { task, urls, schema, connector } = JSON.parse(process.env.TASK);
require(connector);

function* endless() {
  for (let id = 0; ; id++) {
    if (id === 20_000) console.log('under way');
    yield { id, item: 'new' };
  }
}

const options = { schema, mode: 'append' };
if (task === 'copy') copy(...urls, options).then(() => console.log(JSON.stringify(Object.keys(require.cache))));
else writeRows(urls[0], endless(), options);
