/** SCAN repeats keys only when the server shrinks its table, and then only ones that it has just given. */
const REMEMBERED_KEYS = 100_000;
/** A power of two, with room to spare. */
const SLOTS = 2 ** 18;

/** FNV-1a, but never zero, which marks a free slot. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return hash || 1;
}

/**
 * A `Set` of the keys would take a quarter of a read's time, much of it in garbage collection. So they are packed into
 * texts, which are searched only for a key whose hash is known.
 */
class PackedKeys {
  private readonly hashes = new Int32Array(SLOTS);
  private readonly packed: string[] = [];
  private loose: string[] = [];
  size = 0;

  private slotOf(hash: number): number {
    let slot = hash & (SLOTS - 1);
    while (this.hashes[slot] !== 0 && this.hashes[slot] !== hash) slot = (slot + 1) & (SLOTS - 1);
    return slot;
  }

  has(key: string, hash: number): boolean {
    if (this.hashes[this.slotOf(hash)] === 0) return false;
    const quoted = JSON.stringify(key);
    const holds = (text: string): boolean => text.includes(quoted) && (JSON.parse(text) as string[]).includes(key);
    return this.loose.includes(key) || this.packed.some(holds);
  }

  add(key: string, hash: number): void {
    this.hashes[this.slotOf(hash)] = hash;
    this.size++;
    if (this.loose.push(key) < 1000) return;
    this.packed.push(JSON.stringify(this.loose));
    this.loose = [];
  }
}

/** Gives a test that is true for a key only the first time. */
export function firstSighting(): (key: string) => boolean {
  let [recent, older] = [new PackedKeys(), new PackedKeys()];
  return (key) => {
    const hash = hashOf(key);
    if (older.has(key, hash) || recent.has(key, hash)) return false;
    if (recent.size === REMEMBERED_KEYS) [recent, older] = [new PackedKeys(), recent];
    recent.add(key, hash);
    return true;
  };
}
