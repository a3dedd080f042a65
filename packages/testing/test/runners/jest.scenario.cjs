const { describe, expect, test } = require('@jest/globals');
const kit = require('../../dist/jest');

require('./scenario.cjs')({ describe, test }, kit, (frame, rows) => expect(frame).toEqualDataFrame(rows));
