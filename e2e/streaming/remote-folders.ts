import { scratchPaths, sessionOn } from '../dataframe/harness';
import { catchUp, crashAfterCommit, idsOf, range, rows } from './support';

/** `place` gives a new folder's path, and `options` are those of its file system. */
export function remoteFolders(engine, place: () => string, options: object) {
  const [spark, producer, newPath] = [sessionOn(engine), sessionOn('embedded'), scratchPaths()];
  const query = new URLSearchParams(options as never).toString();

  test('a remote folder is followed into another, where a batch that is run again replaces its files', async () => {
    const [from, to, checkpoint] = [`json:${place()}?${query}`, `parquet:${place()}?${query}`, newPath()];
    const add = (some) =>
      producer.createDataFrame(some, 'id int, kind string').write.partitionBy('kind').byUrl(from, { mode: 'append' });
    await add(rows(0, 4));
    const stream = spark.readStream.byUrl(from);
    await crashAfterCommit(stream, to, checkpoint);
    await add(rows(4, 6));
    await catchUp(stream, to, checkpoint);
    expect(await idsOf(producer.read.byUrl(to).filter("kind = if(id % 2 = 0, 'even', 'odd')"))).toEqual(range(0, 6));
  });
}
