import { ELASTICSEARCH_9 } from '../../../services/addresses';
import { testServer } from './suite';

const { index, read } = testServer(ELASTICSEARCH_9);

test('vectors are read, though a search leaves them out by default', async () => {
  const name = await index({ id: { type: 'integer' }, vector: { type: 'dense_vector', dims: 2 } }, [
    { id: 1, vector: [0.5, 2] },
  ]);
  expect(await read(name)).toEqual([{ id: 1, vector: [0.5, 2] }]);
  expect(await read(name, { fields: ['vector'] })).toEqual([{ vector: [0.5, 2] }]);
});
