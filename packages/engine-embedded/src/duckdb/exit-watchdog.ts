const GRACE_MILLIS = 2000;
const NOTICE =
  'sparkly: the process was exiting while a query called JavaScript, and had to be killed. Await spark.stop() first.';

/** Its input closes when the parent ends, so it never signals a process id that has passed to another process. */
const WATCHDOG = `// sparkly exit watchdog
const parent = Number(process.argv[1]);
process.stdin.on('close', () => process.exit()).resume();
setTimeout(() => {
  if (process.ppid !== parent) process.exit();
  console.error(${JSON.stringify(NOTICE)});
  process.kill(parent, 'SIGKILL');
}, ${GRACE_MILLIS});
`;

/**
 * An exiting Node waits for its pool's threads, and serves no more calls from them. If DuckDB has one waiting for such
 * a call, nothing inside the process can release it, so another process must end this one.
 */
export function killIfExitHangs(): void {
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  spawn(process.execPath, ['-e', WATCHDOG, String(process.pid)], {
    stdio: ['pipe', 'ignore', 'inherit'],
    env: { ...process.env, NODE_OPTIONS: '' },
    windowsHide: true,
  });
}
