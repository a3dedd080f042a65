import { connect, type Socket } from 'node:net';

/** What the supervisor reads from its standard input, so that no secret shows in a process's arguments. */
export interface Orders {
  readonly command: string;
  readonly args: readonly string[];
  readonly environment: Readonly<Record<string, string | undefined>>;
  readonly token: string;
  /** Removed when Spark has ended. */
  readonly scratch: string;
}

/**
 * A small process between the owner and Spark. The system closes its input when the owner dies, in whatever way, and
 * it then ends Spark, unless the owner said `keep` first. It also takes orders on a loopback port from those who have
 * the token, so a kept server is never stopped by a process id that might have passed to another process.
 * It is text because it must run wherever this package does, under a bundler or a test runner too.
 */
export const SUPERVISOR = `// sparkly supervisor
const { spawn } = require('node:child_process');
const lines = (input) => require('node:readline').createInterface({ input }).on('error', () => {});
const owner = lines(process.stdin);
process.stdout.on('error', () => {});
owner.once('line', (line) => {
  const { command, args, environment, token, scratch } = JSON.parse(line);
  const spark = spawn(command, args, { env: environment, stdio: ['ignore', 2, 2], detached: true });
  const signal = (name) => { try { process.kill(-spark.pid, name); } catch {} };
  const stop = () => { signal('SIGTERM'); setTimeout(signal, 5000, 'SIGKILL'); };
  const finish = () => {
    signal('SIGKILL');
    require('node:fs').rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    process.exit();
  };
  spark.on('exit', finish).on('error', (error) => { console.error('Error: ' + error.message); finish(); });
  for (const name of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(name, stop);
  owner.on('close', stop).on('line', () => owner.off('close', stop));
  let users = 0;
  const control = require('node:net').createServer((socket) => {
    socket.on('error', () => {});
    lines(socket).once('line', (request) => {
      const [given, order] = request.split(' ');
      if (given !== token) return socket.destroy();
      if (order === 'use') { users++; socket.on('close', () => users--); }
      const stops = order === 'stop' || (order === 'retire' && users === 0);
      socket.write(stops ? 'stopping' : 'running');
      if (stops) { control.close(); stop(); }
    });
  });
  control.listen(0, '127.0.0.1', () => console.log(control.address().port));
});
`;

/** `use` counts a user while the socket stays open; `retire` stops a server that has none. */
export type Order = 'status' | 'use' | 'retire' | 'stop';

const ANSWER_MS = 3000;

/** Gives the open socket if the server goes on running. After an order that stops it, waits for its end. */
export function giveOrder(port: number, token: string, order: Order): Promise<Socket | undefined> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1').setTimeout(ANSWER_MS, () => socket.destroy());
    socket.on('error', () => {}).on('close', () => resolve(undefined));
    socket.once('data', (answer) => {
      socket.setTimeout(0);
      if (String(answer) === 'running') resolve(socket.unref());
      else if (String(answer) !== 'stopping') socket.destroy();
    });
    socket.write(`${token} ${order}\n`);
  });
}
