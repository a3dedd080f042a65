/** The same items, with `finish` run once they end, fail or are left. */
export async function* thenRun<Item>(
  items: AsyncIterable<Item>,
  finish: () => void | Promise<void>,
): AsyncGenerator<Item> {
  try {
    yield* items;
  } finally {
    await finish();
  }
}
