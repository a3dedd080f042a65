import { isRefusal, type Command, type Link } from './link';

/** The server holds a whole command in memory, and drops a client whose command is too long. */
const MSET_LENGTH = 4 << 20;

/**
 * Gives a function that sends plain SETs as one MSET, which costs both sides a fifth as much. Batches reach the server
 * in the order of the calls. A login or a proxy that refuses the first MSET gets SETs from then on.
 */
export function setMerger(link: Link): (sets: Command[]) => Promise<unknown> {
  let isAllowed: Promise<boolean> | undefined;
  return async (sets) => {
    const pairs: (string | Buffer)[] = [];
    let length = 0;
    for (const set of sets) {
      const [key, value] = [set[1] as string, set[2] as string | Buffer];
      pairs.push(key, value);
      length += key.length + value.length;
    }
    const isShort = length <= MSET_LENGTH;
    const merged = (): Promise<unknown> => link.wait(link.client.mset(pairs));
    if (isAllowed) return (await isAllowed) && isShort ? merged() : link.pipeline(sets);
    if (!isShort) return link.pipeline(sets);
    return (isAllowed = merged().then(
      () => true,
      (error: unknown) => (isRefusal(error) ? link.pipeline(sets).then(() => false) : Promise.reject(error)),
    ));
  };
}
