import { setMaxListeners } from 'node:events';
import { quoteIdentifier, quoteIfNeeded } from '@sparkly/core/spi';
import type * as Session from '@sparkly/session';
import type { Job } from '../job';
import { URL_VIEW } from '../statements';
import { printable } from '../terminal';

const KEYWORDS = `create describe distinct from group having insert join limit order qualify select table temporary
  union view where with`.split(/\s+/);
/** Members of `F` that are no function of SQL, and those whose name there has no underscores. */
const NOT_IN_SQL =
  /^(col|column|lit|expr|broadcast|call_.*|(a|de)sc(_.*)?|(count|sum|.*agg)_distinct|product|create_map|negate|bitwise_not)$/;
const ONE_WORD = /^(day_of|week_of|timestamp_(add|diff)|shift_|is_(na|not|null)|type_of|(starts|ends)_with)/;
const MOST_TABLES = 50;
const WAIT_MS = 3000;

function functionNames(): string[] {
  const { F } = require('@sparkly/session') as typeof Session;
  return Object.keys(F)
    .map((name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`))
    .filter((name) => !NOT_IN_SQL.test(name))
    .map((name) => `${ONE_WORD.test(name) ? name.replaceAll('_', '') : name}(`);
}

/** The tables and their columns. One that does not answer soon is left out. */
async function namesInCatalog({ spark }: Job): Promise<string[]> {
  const options = { signal: AbortSignal.timeout(WAIT_MS) };
  setMaxListeners(0, options.signal);
  const tables = (await spark.catalog.listTables(undefined, options).catch(() => [])).map(({ name }) => name);
  const schemas = await Promise.allSettled(
    tables.slice(0, MOST_TABLES).map((name) => spark.table(quoteIdentifier(name)).schema(options)),
  );
  const columns = schemas.flatMap((schema) => (schema.status === 'fulfilled' ? schema.value.names : []));
  return [...tables.filter((name) => !name.startsWith(URL_VIEW)), ...columns].map((name) =>
    printable(quoteIfNeeded(name)),
  );
}

export class Completion {
  private names?: Promise<string[]>;

  constructor(
    private readonly job: Job,
    private readonly dotCommands: readonly string[],
  ) {}

  /** After a statement, which may have changed the tables. */
  forget(): void {
    this.names = undefined;
  }

  /** The words that fit the end of a line, and that end. */
  async complete(line: string): Promise<[string[], string]> {
    if (/^\.\w*$/.test(line)) return [this.dotCommands.filter((name) => name.startsWith(line)), line];
    const [start] = /`[^`\s]*$|[\p{L}\w]*$/u.exec(line)!;
    if (!start) return [[], start];
    const fitting = (words: readonly string[]): string[] =>
      [...new Set(words)].filter((word) => word.toLowerCase().startsWith(start.toLowerCase()));
    const words = [...KEYWORDS, ...functionNames()].map((word) => (/[a-z]/.test(start) ? word : word.toUpperCase()));
    // The user's own names come before the language's.
    const own = fitting(await (this.names ??= namesInCatalog(this.job)));
    return [own.length > 0 ? own : fitting(words), start];
  }
}
