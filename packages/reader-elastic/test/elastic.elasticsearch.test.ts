import { writeRows } from '@sparkly/core';
import { ELASTICSEARCH } from '../../../services/addresses';
import { uniqueName } from '../../../services/helpers';
import { testServer } from './suite';

const { at, read } = testServer(ELASTICSEARCH);

test("a map's keys can be searched", async () => {
  const name = uniqueName();
  await writeRows(
    at(name),
    ['red', 'blue'].map((colour, id) => ({ id, labels: new Map([['colour', colour]]) })),
  );
  expect(await read(name, { q: 'labels.colour:blue', fields: ['id'] })).toEqual([{ id: 1 }]);
});
