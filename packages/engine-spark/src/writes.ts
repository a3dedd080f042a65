import { isAbsolute } from 'node:path';
import {
  SparklyError,
  StructField,
  StructType,
  types,
  type ActionOptions,
  type Json,
  type Row,
  type SaveMode,
} from '@sparkly/core';
import {
  columnsToRows,
  fileLocation,
  isRemotePath,
  relocated,
  runWrite,
  wholePath,
  type FileLocation,
  type RemoteWrite,
  type SinkTarget,
  type WriteJob,
} from '@sparkly/core/spi';
import { quoteName, type QueryResult, type WriteTarget } from '@sparkly/dataframe/spi';
import { writeBatchFiles } from './batch-files';
import type { Message } from './client/protocol';
import { overwriteSafely } from './file-overwrites';
import type { Workspace } from './plan/encoder';
import { encodeColumn } from './plan/expressions';
import { writtenByUrl } from './plan/csv-output';
import { checkNoLog, notingPartitionTypes } from './plan/visible-files';
import { locateFiles } from './plan/files';
import { sqlString, type RemoteSession } from './remote-session';
import { runQuery } from './results';
import { saveTable } from './table-writes';

const SINK_RESULT = new StructType([new StructField('result', types.string)]);

/** Spark's own formats of plain files, beside the three that have URLs. */
const OTHER_FILE_FORMATS = /^(orc|text|xml|avro)$/i;

type PathTarget = Extract<WriteTarget, { kind: 'files' | 'jvmSink' }>;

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

/** The folder that an overwrite would delete first, if this process may be able to reach it. */
async function endangeredFolder(target: PathTarget, session: RemoteSession): Promise<FileLocation | undefined> {
  if (target.mode !== 'overwrite') return undefined;
  const isFolder = target.kind === 'files' || (OTHER_FILE_FORMATS.test(target.format) && target.path !== undefined);
  if (!isFolder) return undefined;
  const files =
    target.kind === 'files' ? target.files : fileLocation('parquet', [target.path as string], target.options);
  const [path] = files.paths;
  const isHere = session.isOnThisMachine && (target.kind === 'files' || isAbsolute(path));
  if (!isHere && !isRemotePath(path)) return undefined;
  if (target.partitionBy.length === 0) return files;
  // Spark stages a dynamic overwrite by itself.
  const own = Object.entries(files.options).find(([name]) => name.toLowerCase() === 'partitionoverwritemode')?.[1];
  const mode = own ?? (await session.getOptions('spark.sql.sources.partitionOverwriteMode'))[0];
  return mode?.toLowerCase() === 'dynamic' ? undefined : files;
}

async function writeToPath(
  target: PathTarget,
  session: RemoteSession,
  send: (target: PathTarget) => Promise<void>,
  { signal }: ActionOptions,
): Promise<void> {
  const files = await endangeredFolder(target, session);
  if (target.kind === 'files' && target.files.detect) {
    const addsToFolder = target.mode === 'append' || (target.mode === 'overwrite' && !files);
    await checkNoLog(target.files, !addsToFolder, session, signal);
  }
  if (!files) return send(target);
  const at = (path: string): FileLocation => relocated(files, { paths: [path] });
  const isDone = await overwriteSafely({
    ...{ path: files.paths[0], storage: files.storage, options: session.declaredOptions, signal },
    async sparkSees(path) {
      const { paths, options } = await locateFiles(at(path), session, 'write');
      const dataSource = { format: 'text', paths: [paths[0].replace(/[\\*?[\]{}]/g, '\\$&')], options };
      return session.schemaOf({ read: { dataSource } }, signal).then(Boolean, (error: unknown) => {
        if (error instanceof SparklyError && error.condition === 'PATH_NOT_FOUND') return false;
        throw error;
      });
    },
    write: (path, mode) =>
      send(target.kind === 'files' ? { ...target, files: at(path), mode } : { ...target, path, mode }),
  });
  if (!isDone) return send(target);
  // Spark renews its cached DataFrames only of a path that it has changed itself. The write is done either way.
  const [path] = (await locateFiles(at(wholePath(files.paths[0])), session, 'write')).paths;
  await session.runSql(`REFRESH ${sqlString(path)}`).catch(() => undefined);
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
  const { session } = workspace;
  const [rows, to] = target.kind === 'files' ? await writtenByUrl(client, input, target, options) : [input, target];
  const sendPart = (part: PathTarget): Promise<void> => send(rows, part);
  const write = (): Promise<void> =>
    to.kind === 'files' && to.batch
      ? writeBatchFiles(to, to.batch, session, (named) => writeToPath(named, session, sendPart, options), options)
      : writeToPath(to, session, sendPart, options);
  return target.kind === 'files'
    ? notingPartitionTypes(input, target, { session, signal: options.signal }, write)
    : write();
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
