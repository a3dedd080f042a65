import { testBasics } from './basics';
import { testExactness } from './exactness';
import { testOverwrites } from './overwrites';
import { useServer } from './server';

/** What holds on every server. */
export function testServer(address: { host: string; port: number }) {
  const server = useServer(address);
  testBasics(server);
  describe('exactness', () => testExactness(server));
  describe('an overwrite that cannot succeed', () => testOverwrites(server));
  return server;
}
