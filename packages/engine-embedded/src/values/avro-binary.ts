// Avro's binary encoding, through avsc.
import type { Schema, Type } from 'avsc';
import type { AvroSchema } from './avro-schema';

/**
 * A value as Avro has it. A long is a bigint, an enum its position, a record the list of its fields, a map a list of
 * pairs, and a union `[branch, value]`.
 */
export type AvroValue = null | boolean | number | bigint | string | Buffer | readonly AvroValue[];

export interface AvroCodec {
  /** It throws for bytes that are no such value. Bytes after the value are ignored, as in Spark. */
  decode(bytes: Buffer): AvroValue;
  encode(value: AvroValue): Buffer;
}

/** A schema that avsc is given, and the way between its values and ours. */
interface Layout {
  readonly schema: unknown;
  from(this: void, value: never): AvroValue;
  to(this: void, value: never): unknown;
}

/** Items such as null take no bytes, so the bytes alone do not bound their number. */
const MAX_EMPTY_ITEMS = 100_000;
const same = (value: AvroValue): AvroValue => value;

/** avsc has objects for maps and type names for branches, which would reorder and confuse them. Records encode alike. */
class Layouts {
  private records = 0;

  of(schema: AvroSchema): Layout {
    switch (schema.kind) {
      case 'record':
        return this.record(schema.fields.map((field) => this.of(field.schema)));
      case 'array':
        return this.list(this.of(schema.items));
      case 'map':
        return this.list(this.record([this.of({ kind: 'string' }), this.of(schema.items)]));
      case 'union':
        return this.union(schema.branches.map((branch) => this.record([this.of(branch)])));
      case 'fixed':
        return { schema: { type: 'fixed', name: this.newName(), size: schema.size }, from: same, to: same };
      default:
        return { schema: schema.kind === 'enum' ? 'int' : schema.kind, from: same, to: same };
    }
  }

  private newName(): string {
    return `t${this.records++}`;
  }

  private record(members: readonly Layout[]): Layout & { name: string } {
    const [name, keys] = [this.newName(), members.map((_, at) => `f${at}`)];
    return {
      name,
      schema: { type: 'record', name, fields: members.map(({ schema }, at) => ({ name: keys[at], type: schema })) },
      from: (record: Record<string, never>) => members.map(({ from }, at) => from(record[keys[at]])),
      to: (values: never[]) => Object.fromEntries(members.map(({ to }, at) => [keys[at], to(values[at])])),
    };
  }

  private list(item: Layout): Layout {
    const { schema, from, to } = this.record([item]);
    return {
      schema: { type: 'array', items: { ...(schema as object), logicalType: 'counted' } },
      from: (items: never[]) => items.map((it) => (from(it) as AvroValue[])[0]),
      to: (items: AvroValue[]) => items.map((it) => to([it] as never)),
    };
  }

  private union(branches: readonly (Layout & { name: string })[]): Layout {
    return {
      schema: branches.map(({ schema }) => schema),
      from(wrapped: Record<string, never>) {
        const at = branches.findIndex(({ name }) => name in wrapped);
        return [at, ...(branches[at].from(wrapped[branches[at].name]) as AvroValue[])];
      },
      to: ([at, value]: [number, AvroValue]) => ({ [branches[at].name]: branches[at].to([value] as never) }),
    };
  }
}

function bigintType({ types }: typeof import('avsc')): Type {
  return types.LongType.__with({
    fromBuffer: (bytes: Buffer) => bytes.readBigInt64LE(),
    toBuffer(value: bigint) {
      const bytes = Buffer.alloc(8);
      bytes.writeBigInt64LE(value);
      return bytes;
    },
    fromJSON: BigInt,
    toJSON: Number,
    isValid: (value: unknown) => typeof value === 'bigint',
    compare: (a: bigint, b: bigint) => Math.sign(Number(a - b)),
  });
}

export function avroCodec(schema: AvroSchema): AvroCodec {
  const avsc = require('avsc') as typeof import('avsc');
  let itemsLeft = 0;
  /** avsc trusts an array's length, so a few stray bytes could make it fill the memory. */
  class Counted extends avsc.types.LogicalType {
    protected override _fromValue(item: unknown): unknown {
      if (--itemsLeft < 0) throw new Error('an array is longer than its bytes');
      return item;
    }

    protected override _toValue(item: unknown): unknown {
      return item;
    }
  }
  const layout = new Layouts().of(schema);
  const type = avsc.Type.forSchema(layout.schema as Schema, {
    wrapUnions: true,
    registry: { long: bigintType(avsc) },
    logicalTypes: { counted: Counted },
  });
  return {
    decode(bytes) {
      itemsLeft = bytes.length + MAX_EMPTY_ITEMS;
      return layout.from(type.fromBuffer(bytes, undefined, true) as never);
    },
    encode: (value) => type.toBuffer(layout.to(value as never)),
  };
}
