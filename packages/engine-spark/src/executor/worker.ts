// Runs on an executor, bundled into one file. The Python bridge starts it and gives it one task after another.
import { Socket } from 'node:net';
import { deserialize } from 'node:v8';
import { typeFromJson, type StructType } from '@sparkly/core';
import { loadModulesLazily } from '@sparkly/dataframe/spi';
import { readBatches } from '../arrow/read';
import { writeBatch } from '../arrow/write';
import { carryError } from './carried-error';
import { Link } from './link';
import type { Assignment } from './task';
import { prepareWork, type Input, type Work } from './work';

const IDLE_MS = 60_000;
const FAREWELL_MS = 3000;
const HEAD_BYTES = 8;

async function* pull(link: Link): Input {
  for (;;) {
    await link.send('P');
    const frame = await link.receive();
    // A cut-off input must never look complete, least of all to a sink.
    if (!frame) throw new Error('Spark ended the task before its input was complete.');
    if (frame.kind === 'E') return;
    yield* readBatches(frame.payload);
  }
}

async function runTasks(link: Link, loadModule: () => unknown, signal: AbortSignal): Promise<void> {
  // A UDF comes as one task for each batch, and is built once for all of them.
  const known = new Map<string, { work: Work; schema: StructType }>();
  for (;;) {
    const idle = setTimeout(() => process.exit(), IDLE_MS);
    const frame = await link.receive();
    clearTimeout(idle);
    if (!frame) return;
    await link.send('A');
    const bytes = frame.payload.subarray(HEAD_BYTES);
    const key = bytes.toString('latin1');
    if (!known.has(key)) {
      const { task, schema: json } = deserialize(bytes) as Assignment;
      const schema = typeFromJson(json) as StructType;
      if (known.size >= 32) known.clear();
      known.set(key, { work: prepareWork(task, schema, loadModule()), schema });
    }
    const { work, schema } = known.get(key)!;
    const place = { partition: frame.payload.readUInt32LE(0), attempt: frame.payload.readUInt32LE(4), signal };
    const input = pull(link);
    for await (const batch of work(input, place)) await link.send('B', writeBatch(schema, batch));
    // Waits for a pull that the work left under way, whose answer would be taken for the next task.
    await input.return(undefined);
    await link.send('E');
  }
}

export function serve(loadModule: () => unknown): void {
  loadModulesLazily();
  const socket = new Socket({ fd: Number(process.argv[2]) });
  const link = new Link(socket);
  const ended = new AbortController();
  socket.on('close', () => {
    ended.abort();
    setTimeout(() => process.exit(), FAREWELL_MS);
  });
  const fail = (error: unknown): void => {
    link
      .send('X', Buffer.from(carryError(error)))
      .catch(() => {})
      .finally(() => process.exit(1));
  };
  process.on('uncaughtException', fail);
  runTasks(link, loadModule, ended.signal).then(() => process.exit(), fail);
}
