// Copies one store to another with no engine, and prints its peak memory in MB.
const { copy } = require('@sparkly/core');
require('@sparkly/kafka');
require('@sparkly/mysql');

copy(...process.argv.slice(2)).then(() => console.log(Math.round(process.resourceUsage().maxRSS / 1024)));
