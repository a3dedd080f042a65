import { inspect } from 'node:util';
import { copy, SparklyError, writeRows, type Row } from '@sparkly/core';
import { MANY, numbered, type Check } from './checks';
import { SAMPLES } from './samples';
import { expectFailure, expectRows, fail, Place, type ConnectorSubject, type Location, type Misfit } from './subject';

type Relocation = (location: Location) => Location | Promise<Location>;

const overwrites = ({ modes }: ConnectorSubject): boolean => modes?.includes('overwrite') ?? true;

/** A store may refuse to overwrite its own source, or do it. Either way no row is lost, even if the copy stops half-way. */
const selfCopyCheck = (rename: Relocation): Check =>
  async function (subject) {
    const rows = numbered(MANY);
    const place = await Place.create(subject, 'string', rows);
    const other = await rename(place.location);
    for (const isInterrupted of [true, false]) {
      const controller = new AbortController();
      const onProgress = (): void => void (isInterrupted && controller.abort());
      const options = { schema: place.schema, mode: 'overwrite', signal: controller.signal, onProgress } as const;
      await copy(other, place.location, options).catch((error: unknown) => {
        if (!(error instanceof SparklyError && ['UNSUPPORTED_FEATURE', 'ABORTED'].includes(error.code))) throw error;
      });
      expectRows(await place.read(), rows, `After ${isInterrupted ? 'an aborted' : 'a'} copy onto itself`);
    }
  };

const doomedCheck = (doom: Relocation): Check =>
  async function (subject) {
    const old = numbered(3);
    const place = await Place.create(subject, 'string', old);
    const options = { schema: place.schema, mode: 'overwrite' } as const;
    await expectFailure(writeRows(await doom(place.location), numbered(2, 10, 'new'), options), 'The overwrite');
    expectRows(await place.read(), old, 'After the failed overwrite');
  };

/** The value comes last, after more rows than one batch holds. */
const misfitCheck = ({ column, type = column.split(' with ')[0], value }: Misfit): Check =>
  async function (subject) {
    const old: Row[] = [{ id: -1n, item: SAMPLES[column][0] }];
    const place = await Place.create(subject, column, old);
    const rows = [...numbered(MANY).map(({ id }) => ({ id, item: null })), { id: BigInt(MANY), item: value }];
    const mode = overwrites(subject) ? 'overwrite' : subject.modes?.[0];
    const writing = writeRows(place.location, rows, { schema: `id bigint, item ${type}`, mode });
    const { message } = await expectFailure(writing, 'The write');
    if (!message.includes('item')) fail(`The error must name the column \`item\`, but says: ${message}`);
    if (overwrites(subject)) expectRows(await place.read(), old, 'After the failed overwrite');
  };

/** The checks that a write which cannot be done exactly fails, and that it then destroys nothing. */
export function lossChecks(subject: ConnectorSubject): [string, Check][] {
  const { alias, doomed = {}, misfits = [] } = subject;
  const checks = misfits.map((misfit): [string, Check] => [
    `refuses the ${misfit.type ?? misfit.column} ${inspect(misfit.value).slice(0, 40)} for ${misfit.column}, and loses nothing`,
    misfitCheck(misfit),
  ]);
  if (!overwrites(subject)) return checks;
  checks.push(['loses nothing by overwriting its source', selfCopyCheck((location) => location)]);
  if (alias)
    checks.push(['loses nothing by overwriting its source under another name', selfCopyCheck(alias.bind(subject))]);
  for (const [name, doom] of Object.entries(doomed))
    checks.push([`clears nothing in an overwrite that cannot succeed: ${name}`, doomedCheck(doom)]);
  return checks;
}
