import { readFileSync } from 'node:fs';
import { readRows, writeRows } from '@sparkly/core';
import { ELASTICSEARCH } from '../../services/addresses';
import { collect, sortedBy, uniqueName } from '../../services/helpers';
import { scratch, sparkAddress } from '../files/support';
import { sparklyCopy } from './command';
import { testCopies } from './copies';
import { hostOf } from './places';

const { places, engines } = testCopies(
  ['elasticsearch', 'kafka'],
  ['elasticsearch', 'elasticsearch'],
  ['kafka', 'kafka'],
  ['postgres', 'elasticsearch'],
);
const { path } = scratch();
const bare = async (store: 'kafka' | 'elasticsearch') => (await places[store]()).split('?')[0];
const texts = async (url: string) =>
  (await collect(readRows(`${url}?valueFormat=text`))).map(({ value }) => value).sort();

async function ask(method: string, route: string, body?: object) {
  const request = { method, headers: { 'content-type': 'application/json' }, body: JSON.stringify(body) };
  const response = await fetch(`http://${hostOf(ELASTICSEARCH)}/${route}`, request);
  expect(response.ok).toBe(true);
  return response.json();
}
const indexAt = (name: string) => `elastic://${hostOf(ELASTICSEARCH)}/${name}`;
const documentsIn = async (name: string) => (await ask('GET', `${name}/_search`)).hits.hits.map((hit) => hit._source);

describe.each(['embedded', 'Spark'] as const)('on the %s engine', (name) => {
  const spark = engines[name];
  const engine = name === 'Spark' ? sparkAddress() : name;

  test('an index is not cleared by a job that reads it through an alias, or whose rows do not fit', async () => {
    const [index, alias] = [uniqueName(), uniqueName()];
    await writeRows(indexAt(index), [{ n: 1 }]);
    await ask('PUT', `${index}/_alias/${alias}`);
    const overwrite = (frame) => frame.write.byUrl(indexAt(index), { mode: 'overwrite' });
    await expect(overwrite(spark.read.byUrl(indexAt(alias)))).rejects.toMatchObject({ code: 'UNSUPPORTED_FEATURE' });
    await expect(overwrite(spark.sql("SELECT 'many' AS n"))).rejects.toThrow('`n`');
    expect(await documentsIn(index)).toEqual([{ n: 1 }]);
  });

  test('a copy of an index keeps objects, ids and fields that are not mapped', async () => {
    const [source, target] = [uniqueName(), uniqueName()];
    const document = { point: { lat: 59.9, lon: 10.7 }, ages: { gte: 1, lt: 5 }, extra: { tags: ['a'] } };
    const properties = { point: { type: 'geo_point' }, ages: { type: 'integer_range' } };
    await ask('PUT', source, { mappings: { dynamic: false, properties } });
    await ask('PUT', `${source}/_doc/one?refresh=true`, document);
    await spark.read.byUrl(indexAt(source)).write.byUrl(indexAt(target), { idColumn: '_metadata._id' });
    expect((await ask('GET', `${target}/_doc/one`))._source).toEqual(document);
  });

  test('a JSON topic is read with no schema, past a broken record and with the key of a tombstone', async () => {
    const topic = await bare('kafka');
    await writeRows(topic, [
      { key: '1', value: '{"id":1,"n":0.5}' },
      { key: '2', value: '{' },
      { key: '3', value: null },
    ]);
    const frame = spark.read.byUrl(`${topic}?valueFormat=row&keyColumn=id&mode=PERMISSIVE`);
    expect(sortedBy('id', await frame.collect())).toEqual([
      { id: 1n, n: 0.5 },
      { id: 2n, n: null },
      { id: 3n, n: null },
    ]);
  });

  test('the command copies an index to CSV', async () => {
    const [index, file] = [await bare('elasticsearch'), path('index.csv')];
    await writeRows(index, [{ id: 1, name: 'Ada', tags: ['a', 'b'] }]);
    await sparklyCopy(engine, [index, file]);
    expect(readFileSync(file, 'utf8')).toBe('id,name,tags\n1,Ada,"[""a"",""b""]"\n');
  });

  test('the command sends whole rows to Kafka, and records as they are', async () => {
    const [topic, other] = [await bare('kafka'), await bare('kafka')];
    const events = ['{"id":1,"value":"a"}', '{"id":2,"value":"b"}'];
    await sparklyCopy(engine, ['-', topic], events.join('\n'));
    await sparklyCopy(engine, [`${topic}?includeMetaCols=true`, other]);
    expect([await texts(topic), await texts(other)]).toEqual([events, events]);
  });
});

test('the command reads text as the fields of an index take it', async () => {
  const index = uniqueName();
  await ask('PUT', index, { mappings: { properties: { code: { type: 'keyword' }, tags: { type: 'keyword' } } } });
  await sparklyCopy('embedded', ['-', indexAt(index)], '{"code":1.10,"tags":[1.50,2]}');
  expect(await documentsIn(index)).toEqual([{ code: '1.10', tags: ['1.50', '2'] }]);
});
