import { StructField, StructType, types, type ActionOptions, type Json, type Row, type SaveMode } from '@sparkly/core';
import { columnsToRows, runWrite, type RemoteWrite, type SinkTarget, type WriteJob } from '@sparkly/core/spi';
import { quoteName, type QueryResult, type WriteTarget } from '@sparkly/dataframe/spi';
import type { Message } from './client/protocol';
import type { Workspace } from './plan/encoder';
import { encodeColumn } from './plan/expressions';
import { writtenByUrl } from './plan/csv-output';
import { locateFiles } from './plan/files';
import { runQuery } from './results';
import { saveTable } from './table-writes';

const SINK_RESULT = new StructType([new StructField('result', types.string)]);

const saveMode = (mode: SaveMode): string => `SAVE_MODE_${mode === 'error' ? 'ERROR_IF_EXISTS' : mode.toUpperCase()}`;

async function destination(target: Exclude<WriteTarget, { kind: 'sink' }>, { session }: Workspace): Promise<Message> {
  if (target.kind === 'jvmSink') return { source: target.format, path: target.path, options: target.options };
  if (target.kind === 'table') {
    const saveMethod = `TABLE_SAVE_METHOD_${target.byPosition ? 'INSERT_INTO' : 'SAVE_AS_TABLE'}`;
    return { source: target.format, options: target.options, table: { tableName: quoteName(target.name), saveMethod } };
  }
  const { paths, options } = await locateFiles(target.files, session, 'write');
  return { source: target.files.format, path: paths[0], options };
}

/** A write that Spark does by itself. */
export async function writeBySpark(
  input: Message,
  target: Exclude<WriteTarget, { kind: 'sink' }>,
  workspace: Workspace,
  options: ActionOptions,
): Promise<void> {
  async function send(rows: Message, to: typeof target): Promise<void> {
    const layout = { mode: saveMode(to.mode), partitioningColumns: to.partitionBy };
    const writeOperation = { input: rows, ...layout, ...(await destination(to, workspace)) };
    await workspace.session.client.run({ command: { writeOperation } }, options);
  }
  const { client } = workspace.session;
  if (target.kind === 'table') return saveTable(client, target, (to) => send(input, to), options);
  return target.kind === 'files' ? send(...(await writtenByUrl(client, input, target, options))) : send(input, target);
}

/** Brings equal keys together, in no more partitions than the sink may have connections. */
function arrange(input: Message, { clusterBy, parallelism: numPartitions }: WriteJob): Message {
  if (clusterBy.length === 0) return numPartitions ? { repartition: { input, numPartitions, shuffle: false } } : input;
  const keys = clusterBy.map(encodeColumn);
  const order = keys.map((child) => ({
    child,
    direction: 'SORT_DIRECTION_ASCENDING',
    nullOrdering: 'SORT_NULLS_FIRST',
  }));
  return {
    sort: {
      input: { repartitionByExpression: { input, numPartitions, partitionExprs: keys } },
      order,
      isGlobal: false,
    },
  };
}

async function* rowsOf(start: () => Promise<QueryResult>): AsyncGenerator<Row[]> {
  const { schema, batches } = await start();
  for await (const batch of batches) yield columnsToRows(schema.names, batch);
}

/** A write through a connector: on the executors if it names its module, else in this process. */
export function writeToSink(
  encode: () => Promise<Message>,
  schema: StructType,
  sink: SinkTarget,
  workspace: Workspace,
  options: ActionOptions,
): Promise<void> {
  const { session, dispatcher } = workspace;
  return runWrite(sink, schema, options, async (job) => {
    const input = await encode();
    const { remote } = job;
    const quiet = { signal: options.signal };
    if (!remote)
      return job.writePartitions([
        rowsOf(() => runQuery(session.client, job.clusterBy.length > 0 ? arrange(input, job) : input, quiet)),
      ]);
    async function runTasks(task: RemoteWrite, start: () => Promise<void>, heard: ActionOptions): Promise<Json[]> {
      const work = { kind: 'write', remote: task } as const;
      const root = await dispatcher.eachPartition(arrange(input, job), schema.names, work, SINK_RESULT);
      await start();
      const results: Json[] = [];
      for await (const rows of rowsOf(() => runQuery(session.client, root, heard))) {
        results.push(...rows.map(({ result }) => JSON.parse(result as string)));
      }
      return results;
    }
    if (job.remoteCheck) await runTasks(job.remoteCheck, async () => undefined, quiet);
    // The rows of this query are the tasks' results, so only its share of finished tasks is progress.
    const onProgress: ActionOptions['onProgress'] = ({ fraction }) =>
      fraction === undefined || options.onProgress?.({ fraction });
    return runTasks(remote, job.startRemote, { ...quiet, onProgress });
  });
}
