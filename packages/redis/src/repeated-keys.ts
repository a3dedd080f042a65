/** SCAN repeats keys only when the server shrinks its table, and then only ones that it has just given. */
const REMEMBERED_KEYS = 100_000;

/** Gives a test that is true for a key only the first time. */
export function firstSighting(): (key: string) => boolean {
  let [recent, older] = [new Set<string>(), new Set<string>()];
  return (key) => {
    if (recent.size > REMEMBERED_KEYS) [recent, older] = [new Set(), recent];
    return !older.has(key) && recent.size < recent.add(key).size;
  };
}
