// One set of tests that each runner must get right. Some of them fail on purpose.
const assert = require('node:assert');
const { appendFileSync } = require('node:fs');

const note = (step) => appendFileSync(process.env.SCENARIO_LOG, `${step} `);
const fixture = (name, fails) => ({
  async setupData() {
    note(`+${name}`);
    if (fails === 'up') throw new Error('the fixture is broken');
  },
  async teardownData() {
    note(`-${name}`);
    if (fails === 'down') throw new Error('the fixture is stuck');
  },
});

module.exports = function scenario({ describe, test }, { assertDataFrameEqual, testSession, useFixtures }, expectRows) {
  const spark = testSession({ engine: 'embedded' });
  useFixtures(fixture('file'), { scope: 'block' });

  describe('a block', () => {
    useFixtures(fixture('block'), { scope: 'block' });
    useFixtures(fixture('a'));
    useFixtures(fixture('b'));

    test('passes', async () => {
      spark.range(1).createOrReplaceTempView('leftover');
      await expectRows(spark.table('leftover'), [{ id: 0n }]);
      note('passed');
    });

    test('fails', async () => {
      await assert.rejects(spark.table('leftover').count());
      await expectRows(spark.range(1), [{ id: 7n }]);
    });
  });

  describe('a fixture that cannot be torn down', () => {
    useFixtures(fixture('f'), { scope: 'block' });
    useFixtures(fixture('g', 'down'), { scope: 'block' });
    test('leaves no other behind', () => note('ran'));
  });

  describe('a broken fixture', () => {
    useFixtures([fixture('c'), fixture('d', 'up'), fixture('e')]);
    test('never runs', () => note('ran'));
  });

  describe('a comparison that is not awaited', () => {
    test('still shows its difference', () => void assertDataFrameEqual(spark.range(1), [{ id: 8n }]));
  });
};
