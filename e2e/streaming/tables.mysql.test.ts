import { failure } from '../../services/helpers';
import { testCursors } from './cursors';
import { useSqlStore } from './sql-stores';
import { catchUp, streamingOn } from './support';
import { testTableStreams } from './tables';

describe('a cursor', () => testCursors('mysql'));
describe('a stream between tables', () => testTableStreams('mysql', 'embedded'));

describe('what MySQL cannot do', () => {
  const { spark, newPath } = streamingOn('embedded');
  const { url, table } = useSqlStore('mysql');

  test('an ENUM is no cursor, and a table without transactions is no sink', async () => {
    const name = await table("(id INT, size ENUM('small', 'large')) ENGINE = MyISAM", "(1, 'small')");
    const copy = (cursor: string) =>
      catchUp(spark.readStream.byUrl(url(`${name}?cursor=${cursor}`)), url(name), newPath());
    await expect(copy('size')).rejects.toMatchObject(failure('INVALID_OPTION', '`size`'));
    await expect(copy('id')).rejects.toMatchObject(failure('UNSUPPORTED_FEATURE', 'InnoDB'));
  });
});
