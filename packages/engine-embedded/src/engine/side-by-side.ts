/** So many sources are opened or read at a time. */
const WIDTH = 16;

/** Does some work for each item, several at a time. The work must not fail. */
export async function sideBySide<Item>(items: Iterable<Item>, work: (item: Item) => Promise<void>): Promise<void> {
  const waiting = [...items];
  const next = waiting.values();
  const worker = async (): Promise<void> => {
    for (const item of next) await work(item);
  };
  await Promise.all(waiting.slice(0, WIDTH).map(worker));
}
