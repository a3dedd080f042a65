const kit = require('@sparkly/testing');

require('./scenario.cjs')(require('node:test'), kit, kit.assertDataFrameEqual);
