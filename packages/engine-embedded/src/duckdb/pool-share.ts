// A running statement holds a thread of libuv's pool, which also serves all of the process's file I/O and DNS.

const POOL_SIZE = Number.parseInt(process.env.UV_THREADPOOL_SIZE ?? '', 10) || 4;
/** For all sessions together. */
const SHARE = Math.max(1, POOL_SIZE - 1);
const CHECK_MILLIS = 50;

const waiting = new Set<() => void>();
let running = 0;

function turn(throwIfEnded: () => void): Promise<void> {
  return new Promise((resolve, reject) => {
    const leave = (): void => {
      clearInterval(timer);
      waiting.delete(start);
    };
    const start = (): void => resolve(leave());
    const timer = setInterval(() => {
      try {
        throwIfEnded();
      } catch (error) {
        leave();
        reject(error);
      }
    }, CHECK_MILLIS);
    waiting.add(start);
  });
}

/** Runs a statement, in the order of arrival, once that leaves a thread of the pool free. */
export async function withPoolThread<Outcome>(
  work: () => Promise<Outcome>,
  throwIfEnded: () => void,
): Promise<Outcome> {
  if (running < SHARE) running++;
  else await turn(throwIfEnded);
  try {
    throwIfEnded();
    return await work();
  } finally {
    const [next] = waiting;
    if (next) next();
    else running--;
  }
}
