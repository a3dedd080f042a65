#!/usr/bin/env node
require('../dist/command.js')
  .main(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
