import { ConnectionError, type Json, type PositionRequest } from '@sparkly/core';
import { axisOf, Cursor, type CursorColumn } from '@sparkly/core/relational';
import type { Column } from './columns';
import { literalOfText } from './conditions';
import { Link } from './link';
import type { MysqlUrl } from './options';
import { quoteName } from './sql';
import { quoteTable, type TableName } from './table';

/** The columns of the primary key, or else of a unique one that has no nulls. Empty if there is none. */
export async function keyOf(link: Link, table: TableName): Promise<string[]> {
  const { rows } = await link.run(`SHOW INDEX FROM ${quoteTable(table)} WHERE Non_unique = 0`);
  const keys = [...new Set(rows.map((row) => row[2]))].map((key) => rows.filter((row) => row[2] === key));
  const key = keys.find((parts) => parts.every((part) => part[4] !== null && part[9] !== 'YES'));
  return key?.map((part) => String(part[4])) ?? [];
}

/** Finds a stream's positions, on one connection that it keeps between them. */
export class Follower {
  readonly cursor: Cursor;
  private link?: Link;

  constructor(
    private readonly url: MysqlUrl,
    from: string,
    { cursor, key, columns }: { cursor: Column; key: readonly string[]; columns: readonly Column[] },
  ) {
    const type = cursor.cursorType;
    if (!type) throw Cursor.wrongType(url, cursor.name);
    const describe = (name: string): CursorColumn => {
      const sql = quoteName(name);
      const kind = columns.find((column) => column.name === name)?.type.kind;
      // The server prints only six digits of a FLOAT.
      return {
        name,
        sql,
        text: kind === 'binary' ? `HEX(${sql})` : `CAST(${sql}${kind === 'float' ? ' + 0e0' : ''} AS CHAR)`,
      };
    };
    this.cursor = new Cursor({
      ...{ place: url, from, lookBack: url.options.lookBack, axis: axisOf(type), cursor: describe(cursor.name) },
      ...{ key: key.map(describe), columns: columns.map(({ name }) => describe(name)) },
      isKeyEnforced: url.options.primaryKey === undefined,
      literal: (text) => literalOfText(type, text),
    });
  }

  async latest(request: PositionRequest): Promise<Json> {
    const isReused = this.link !== undefined;
    const link = (this.link ??= await Link.open(this.url, request.signal));
    async function* select(sql: string): AsyncGenerator<unknown[][]> {
      yield* link.stream(sql);
      link.forget(sql);
    }
    try {
      link.signal = request.signal;
      // Where autocommit is off, a connection would otherwise keep its first snapshot for ever.
      await link.run('START TRANSACTION READ ONLY');
      const position = await this.cursor.latest(request, select);
      await link.run('COMMIT');
      return position;
    } catch (error) {
      this.close();
      // Servers and firewalls end connections that are idle.
      if (isReused && error instanceof ConnectionError) return this.latest(request);
      throw error;
    }
  }

  close(): void {
    this.link?.close();
    this.link = undefined;
  }
}
