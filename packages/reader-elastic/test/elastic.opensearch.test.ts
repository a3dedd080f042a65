import { copy, writeRows } from '@sparkly/core';
import { OPENSEARCH } from '../../../services/addresses';
import { failure, sortedBy, uniqueName } from '../../../services/helpers';
import { testServer } from './suite';

const { client, at, read, index, sources } = testServer(OPENSEARCH);

// Elastic's minimal builds have no data streams.
test('a data stream is appended to, and is cleared only for rows that it will take', async () => {
  const name = uniqueName();
  await client.indices.putIndexTemplate({ name, index_patterns: [name], data_stream: {} });
  const [first, second, third] = [1, 2, 3].map((n) => ({ '@timestamp': new Date(n), n }));
  await writeRows(at(name), [first]);
  await client.indices.rollover({ alias: name });
  await writeRows(at(name, { mode: 'append' }), [second]);
  const overwrite = (row: object, options = {}) => writeRows(at(name, { mode: 'overwrite', ...options }), [row]);
  await expect(overwrite(third)).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', 'operation=create'));
  for (const row of [{ n: 3 }, { '@timestamp': null, n: 3 }])
    await expect(overwrite(row, { operation: 'create' })).rejects.toThrow('`@timestamp`');
  await client.indices.refresh({ index: name });
  expect(sortedBy('n', await read(name))).toEqual([first, second]);
  await overwrite(third, { operation: 'create' });
  expect(await read(name)).toEqual([third]);
});

test('a flat_object is copied as an object', async () => {
  const documents = [{ labels: { a: 'x', b: { c: 1 } } }];
  const target = uniqueName();
  await copy(at(await index({ labels: { type: 'flat_object' } }, documents)), at(target));
  expect(await sources(target)).toEqual(documents);
});
