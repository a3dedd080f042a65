// Starts and stops servers from inside a test.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const services = (verb: 'start' | 'stop' | 'status', name: string) =>
  promisify(execFile)('bash', [join(__dirname, 'services'), verb, name]);

/** Runs a server for one `describe` block only, so that no two of the large ones are up at once. */
export function useService(name: string) {
  let wasRunning = false;
  beforeAll(async () => {
    wasRunning = await services('status', name).then(Boolean, () => false);
    await services('start', name);
  }, 600_000);
  afterAll(() => wasRunning || services('stop', name));
}
