// PySpark and Sail, each in a Python of its own that is installed on first use.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { pythonWith } from '../e2e/proof/tpc.mjs';
import { Timed } from './measure.mjs';

const SCRIPT = fileURLToPath(new URL('peer.py', import.meta.url));
const CLIENT_NEEDS = [
  'googleapis-common-protos==1.76.0',
  'grpcio-status==1.86.0',
  'grpcio==1.86.1',
  'numpy==2.4.6',
  'pandas==3.1.2',
  'protobuf==7.37.1',
  'pyarrow==27.0.0',
  'python-dateutil==4.0.0',
  'pyyaml==6.0.5',
  'typing_extensions==4.16.0',
  'tzdata==2026.6',
  'zstandard==0.26.0',
];
const PYTHONS = {
  sail: () => pythonWith('bench-sail', ['pysail==0.7.2', 'pyspark-client==4.2.0', ...CLIENT_NEEDS]),
  pyspark: () => pythonWith('bench-pyspark', ['pyspark==4.3.0', 'py4j==0.10.9.9', ...CLIENT_NEEDS]),
};

/** Both Spark sides use these, which suit one machine better than Spark's defaults. */
export const SPARK_OPTIONS = {
  'spark.master': 'local[*]',
  'spark.driver.memory': '4g',
  'spark.sql.shuffle.partitions': '4',
  'spark.sql.session.timeZone': 'UTC',
  'spark.ui.enabled': 'false',
};

/** Starts a peer: `sail`, or `pyspark`, on its own JVM or on the server `remote`. `ask` runs a function of peer.py. */
export function startPeer(name, { remote, options } = {}) {
  const python = PYTHONS[name]();
  const settings = JSON.stringify({ name, remote, options: { ...SPARK_OPTIONS, ...options } });
  const env = {
    ...process.env,
    PYSPARK_PYTHON: python,
    SPARK_LOCAL_IP: '127.0.0.1',
    RUST_LOG: 'error',
    PEER_SETTINGS: settings,
  };
  const child = spawn(python, [SCRIPT], { cwd: tmpdir(), env });
  let log = '';
  child.stderr.on('data', (data) => (log = (log + data).slice(-4000)));
  const closed = once(child, 'close');
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(work, ...args) {
      child.stdin.write(`${JSON.stringify([work, ...args])}\n`);
      for (;;) {
        const { value, done } = await lines.next();
        if (done) throw new Error(`${name} ended:\n${log}`);
        if (value.startsWith('answer ')) return new Timed(...JSON.parse(value.slice(7)));
      }
    },
    stop: () => (child.stdin.end(), closed),
  };
}

/** Runs some work with peers, and stops them. */
export async function withPeers(peers, work) {
  try {
    return await work(...peers);
  } finally {
    await Promise.all(peers.map((peer) => peer.stop()));
  }
}

/** The time from starting a peer's process to its first answer. */
export function freshPeer(name, settings, work, ...args) {
  PYTHONS[name]();
  return () => {
    const start = performance.now();
    return withPeers([startPeer(name, settings)], async (peer) => {
      const { answer } = await peer.ask(work, ...args);
      return new Timed(performance.now() - start, answer);
    });
  };
}

/** The time from starting one of our jobs, in `jobs/`, to the line of JSON that it prints. */
export function freshJob(name, ...args) {
  return async () => {
    const start = performance.now();
    const child = spawn(process.execPath, [fileURLToPath(new URL(`jobs/${name}`, import.meta.url)), ...args], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const closed = once(child, 'close');
    const { value } = await createInterface({ input: child.stdout })[Symbol.asyncIterator]().next();
    const millis = performance.now() - start;
    await closed;
    return new Timed(millis, JSON.parse(value));
  };
}
