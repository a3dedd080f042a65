#!/usr/bin/env node
// A project's own copy comes first: its connectors register with the @sparkly/core that is installed beside them.
let entry = '../dist/index.js';
try {
  entry = require.resolve('@sparkly/cli', { paths: [process.cwd()] });
} catch {
  // The project has none.
}
require(entry).main(process.argv.slice(2));
