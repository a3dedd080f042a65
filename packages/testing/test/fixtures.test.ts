import { testSession, useFixtures, withFixtures } from '../src';

function scenario(failures) {
  const log = [];
  const step = async (name) => {
    log.push(name);
    if (failures.includes(name)) throw new Error(`${name} failed`);
    return name;
  };
  const fixtures = [...'abc'].map((name) => ({
    setupData: () => step(`+${name}`),
    teardownData: () => step(`-${name}`),
  }));
  return withFixtures(fixtures, () => step('run'))
    .catch((error) => error.message)
    .then((outcome) => [log.join(' '), outcome]);
}

test.each([
  [[], '+a +b +c run -c -b -a', 'run'],
  [['+b'], '+a +b -b -a', '+b failed'],
  [['run'], '+a +b +c run -c -b -a', 'run failed'],
  [['run', '-c'], '+a +b +c run -c -b -a', 'run failed\nThen: -c failed'],
])('failing at %j', async (failures, log, outcome) => {
  expect(await scenario(failures)).toEqual([log, outcome]);
});

test('what is no fixture, and an option that would be ignored, are refused', async () => {
  await expect(withFixtures([{ setup_data() {} }], () => {})).rejects.toThrow('A fixture has setupData()');
  expect(() => useFixtures([], { scop: 'block' })).toThrow('Did you mean `scope`?');
  expect(() => useFixtures([], 'block')).toThrow('as an object');
  expect(() => testSession({ tidyAfter: 'each' })).toThrow('tidyAfter must be "test" or "block"');
});
