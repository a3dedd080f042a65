/** A struct's fields by their ids. `start` is where its bytes begin. */
export interface ThriftStruct {
  readonly start: number;
  readonly [id: number]: ThriftValue | undefined;
}

export type ThriftValue = boolean | number | Buffer | ThriftStruct | readonly ThriftValue[];

const [TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET, , STRUCT] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];

/**
 * Reads as much of Thrift's compact protocol as Parquet's footers use. Unlike a generated reader it tells where each
 * struct is, and it keeps nothing of the row groups, which can take many megabytes. Bad bytes throw a RangeError.
 */
export class ThriftReader {
  private at = 0;

  constructor(private readonly bytes: Buffer) {}

  /** The next struct, with only the fields that are wanted. */
  struct(wants: (id: number) => boolean = () => true): ThriftStruct {
    const fields: { start: number; [id: number]: ThriftValue } = { start: this.at };
    for (let id = 0, header = this.byte(); header !== 0; header = this.byte()) {
      const type = header & 15;
      id = header >> 4 ? id + (header >> 4) : this.integer();
      const value = type === TRUE || type === FALSE ? type === TRUE : this.value(type, wants(id));
      if (wants(id)) fields[id] = value;
    }
    return fields;
  }

  private byte(): number {
    return this.bytes.readUInt8(this.at++);
  }

  private unsigned(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  private integer(): number {
    const zigzag = this.unsigned();
    return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
  }

  private value(type: number, isKept: boolean): ThriftValue {
    if (type === TRUE || type === FALSE || type === BYTE) return this.byte();
    if (type === I16 || type === I32 || type === I64) return this.integer();
    if (type === STRUCT) return this.struct(() => isKept);
    if (type === DOUBLE || type === BINARY) {
      const length = type === DOUBLE ? 8 : this.unsigned();
      this.at += length;
      return isKept && this.bytes.subarray(this.at - length, this.at);
    }
    if (type !== LIST && type !== SET) throw new RangeError(`Unknown Thrift type ${type}.`);
    const [header, items] = [this.byte(), [] as ThriftValue[]];
    for (let left = header >> 4 === 15 ? this.unsigned() : header >> 4; left > 0; left--) {
      const item = this.value(header & 15, isKept);
      if (isKept) items.push(item);
    }
    return items;
  }
}
