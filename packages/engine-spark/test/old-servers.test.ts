import { udf } from '@sparkly/dataframe';
import { Dispatcher } from '../src/executor/dispatcher';
import { RemoteSession } from '../src/remote-session';

const serverOf = (version) => Object.assign(Object.create(RemoteSession.prototype), { version: async () => version });

test('a UDF is refused before anything is sent to a Spark older than 4.0', async () => {
  const sending = new Dispatcher(serverOf('3.5.7')).udf(udf((text) => text).definition, 1);
  await expect(sending).rejects.toMatchObject({
    name: 'UnsupportedFeatureError',
    message: expect.stringMatching(/4\.0 or newer.* 3\.5\.7/),
  });
});

test.each([
  ['4.0.1', false],
  ['4.1.0-amzn-1', true],
  ['4.10.0', true],
])('%s is at least 4.1: %s', async (version, expected) => {
  expect(await serverOf(version).isAtLeast('4.1')).toBe(expected);
});
