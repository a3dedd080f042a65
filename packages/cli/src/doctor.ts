import { messageOf } from '@sparkly/core/spi';
import type { FoundConnector } from './connectors';
import { read } from './input';
import type { Job } from './job';
import { print, printable } from './terminal';

const URL_TIMEOUT_MS = 30_000;

/** `note` is something missing that only the Spark engine needs. */
type Verdict = 'ok' | 'note' | 'FAIL';

/** Prints a line for each check, and gives whether all that is needed works. */
export async function doctor(job: Job, connectors: readonly FoundConnector[]): Promise<boolean> {
  let healthy = true;
  async function check(
    name: string,
    probe: () => Promise<string> | string,
    otherwise: Verdict = 'FAIL',
  ): Promise<void> {
    const [verdict, text] = await Promise.resolve()
      .then(probe)
      .then(
        (found) => ['ok', found],
        (error) => (job.action.signal.aborted ? Promise.reject(error) : [otherwise, messageOf(error).split('\n')[0]]),
      );
    healthy &&= verdict !== 'FAIL';
    await print(`${verdict.padEnd(5)}${name.padEnd(11)} ${printable(text)}\n`);
  }
  const fail = (message: string): never => {
    throw new Error(message);
  };

  await check('Node', () =>
    parseInt(process.versions.node) >= 20
      ? process.versions.node
      : fail(`${process.versions.node} is too old. Install Node 20 or newer.`),
  );
  const { sparkRequirements } = require('@sparkly/session/spi') as typeof import('@sparkly/session/spi');
  for (const [name, probe] of Object.entries(sparkRequirements())) await check(name, probe, 'note');
  await check('Engine', async () => (await job.spark.range(1).count(job.action), `${job.spark.engine} runs a query`));
  for (const { name, version, problem } of connectors)
    await check('Connector', () => (problem ? fail(`${name}: ${problem}`) : `${name} ${version}`));
  if (connectors.length === 0)
    await check('Connector', () => fail('No connector is installed. Files and tables work without one.'), 'note');

  for (const [index, url] of job.args.operands.entries()) {
    // A URL may hold a password, so it is known by its number.
    await check(`URL ${index + 1}`, async () => {
      const [started, timeout] = [Date.now(), AbortSignal.timeout(URL_TIMEOUT_MS)];
      const signal = AbortSignal.any([job.action.signal, timeout]);
      const frame = await read(job, url);
      const [{ fields }, rows] = await Promise.all([
        frame.schema({ signal }),
        frame.take(1, { signal, rows: 'arrays' }),
      ]).catch((error) => (timeout.aborted ? fail(`No answer in ${URL_TIMEOUT_MS / 1000} s.`) : Promise.reject(error)));
      return `answers in ${Date.now() - started} ms, with ${fields.length} columns and ${rows.length > 0 ? 'rows' : 'no rows'}`;
    });
  }
  return healthy;
}
