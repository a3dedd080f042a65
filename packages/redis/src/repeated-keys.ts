/** SCAN repeats keys only when the server shrinks its table, and then only ones that it has just given. */
const REMEMBERED_KEYS = 100_000;
const SLOTS = 2 ** 18;

/** FNV-1a, with a last step that spreads keys which differ only at their end. */
function hashOf(key: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** A `Set` of strings took a third of a read's time. This keeps the characters out of the garbage collector's way. */
class KeySet {
  size = 0;
  private characters = new Uint16Array(1 << 16);
  /** Key number n, counted from 1, has the characters from `ends[n - 1]` up to `ends[n]`. */
  private readonly ends = new Uint32Array(REMEMBERED_KEYS + 1);
  /** For each slot, a key's hash and then its number, or 0 for none. */
  private readonly slots = new Int32Array(2 * SLOTS);

  private isNumber(number: number, key: string): boolean {
    const start = this.ends[number - 1];
    if (this.ends[number] - start !== key.length) return false;
    return this.characters.subarray(start, start + key.length).every((code, index) => code === key.charCodeAt(index));
  }

  /** The slot that holds the key, or else the empty one where it belongs. */
  private find(key: string, hash: number): number {
    const { slots } = this;
    for (let slot = hash & (SLOTS - 1); ; slot = (slot + 1) & (SLOTS - 1)) {
      const number = slots[2 * slot + 1];
      if (number === 0 || (slots[2 * slot] === hash && this.isNumber(number, key))) return slot;
    }
  }

  has(key: string, hash: number): boolean {
    return this.slots[2 * this.find(key, hash) + 1] !== 0;
  }

  /** False if the key was there already. */
  add(key: string, hash: number): boolean {
    const slot = this.find(key, hash);
    if (this.slots[2 * slot + 1] !== 0) return false;
    const start = this.ends[this.size];
    if (start + key.length > this.characters.length) {
      const larger = new Uint16Array(2 * (start + key.length));
      larger.set(this.characters);
      this.characters = larger;
    }
    const { characters } = this;
    for (let index = 0; index < key.length; index++) characters[start + index] = key.charCodeAt(index);
    this.ends[++this.size] = start + key.length;
    this.slots[2 * slot] = hash;
    this.slots[2 * slot + 1] = this.size;
    return true;
  }
}

/** Gives a test that is true for a key only the first time. */
export function firstSighting(): (key: string) => boolean {
  let recent = new KeySet();
  let older: KeySet | undefined;
  return (key) => {
    if (recent.size === REMEMBERED_KEYS) [recent, older] = [new KeySet(), recent];
    const hash = hashOf(key);
    return !older?.has(key, hash) && recent.add(key, hash);
  };
}
