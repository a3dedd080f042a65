import { InvalidUrlError, NotFoundError, type DataIdentity } from '@sparkly/core';
import { didYouMean, pathParts } from '@sparkly/core/spi';
import type { Link } from './link';
import type { PostgresUrl } from './options';
import { typeFinder, type PgType } from './pg-types';
import { quoteName, quoteText } from './sql';

export type TableName = { readonly schema: string; readonly name: string };

export type Table = TableName & {
  readonly oid: string;
  readonly kind: 'table' | 'partitioned table' | 'view' | 'materialized view' | 'foreign table' | 'sequence';
  /** Whether COPY does to it what INSERT would. It does not for views, rules and row security. */
  readonly takesCopy: boolean;
  /** Whether tables may inherit from it. Their rows are read with its own, but its keys do not cover them. */
  readonly mayHaveHeirs?: boolean;
};

export type TableColumn = {
  readonly name: string;
  readonly type: PgType;
  /** As SQL declares it, such as `character varying(20)`. */
  readonly declared: string;
  readonly collation: string | null;
  /** What an array was declared with. The server does not enforce it. */
  readonly dimensions: number;
  readonly isNullable: boolean;
  readonly isReadable: boolean;
  readonly isAlwaysIdentity: boolean;
  /** The expression of a generated column. */
  readonly generatedAs: string | null;
};

const KINDS: Readonly<Record<string, Table['kind']>> = {
  ...{ r: 'table', p: 'partitioned table', v: 'view' },
  ...{ m: 'materialized view', f: 'foreign table', S: 'sequence' },
};
const NAME = '("(?:[^"]|"")+"|[^."]+)';
const QUALIFIED_NAME = new RegExp(`^(?:${NAME}\\.)?${NAME}$`);

export const quoteTable = ({ schema, name }: TableName): string => `${quoteName(schema)}.${quoteName(name)}`;

/** The one with that name, or else the only one whose name differs in case alone. */
export function named<Item extends { name: string }>(items: readonly Item[], name: string): Item | undefined {
  const alike = items.filter((item) => item.name.toLowerCase() === name.toLowerCase());
  return alike.length === 1 ? alike[0] : alike.find((item) => item.name === name);
}

/** Fails at once if the URL names nothing. */
export function checkPath(url: PostgresUrl): void {
  const isNamedByOption = (url.options.query ?? url.options.dbtable) !== undefined;
  pathParts(url, ...(isNamedByOption ? ['database?'] : ['database', 'table']));
  if (url.path.length > 3)
    throw new InvalidUrlError(`${url} has too long a path. Write ${url.scheme}://host/database/schema.table.`);
}

/** What stands after FROM, if the URL gives a SELECT in place of a table. */
export function subqueryOf({ options: { query, dbtable } }: PostgresUrl): string | undefined {
  if (query !== undefined) return `(${query.replace(/[;\s]+$/, '')}\n) AS sparkly_query`;
  return dbtable?.trimStart().startsWith('(') ? `${dbtable}\n` : undefined;
}

/** A path's names are taken as they are spelled. `dbtable` is SQL, where a name without quotes is in lower case. */
function givenName({ path, options: { dbtable } }: PostgresUrl): { schema?: string; name: string; whole?: string } {
  if (dbtable === undefined && path.length === 3) return { schema: path[1], name: path[2] };
  const text = dbtable?.trim() ?? path[1];
  const folded = (name: string): string => (dbtable ? name.replace(/[A-Z]+/g, (part) => part.toLowerCase()) : name);
  const plain = (name: string): string => (name[0] === '"' ? name.slice(1, -1).replaceAll('""', '"') : folded(name));
  const [match, schema, name] = QUALIFIED_NAME.exec(text) ?? [];
  if (match === undefined) return { name: text };
  return { schema: schema && plain(schema), name: plain(name), whole: schema && text };
}

async function lookUp(link: Link, schema: string | undefined, name: string): Promise<Table | undefined> {
  const quoted = schema === undefined ? quoteName(name) : quoteTable({ schema, name });
  const { rows } = await link.run(
    `SELECT c.oid, n.nspname, c.relkind, NOT c.relhasrules AND NOT row_security_active(c.oid), c.relhassubclass
     FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.oid = to_regclass(${quoteText(quoted)})`,
  );
  if (rows.length === 0) return undefined;
  const [oid, found, kind, takesCopy, hasChildren] = rows[0];
  return {
    schema: found,
    name,
    oid,
    kind: KINDS[kind],
    takesCopy: takesCopy === 't',
    mayHaveHeirs: kind === 'r' && hasChildren === 't',
  };
}

export const tableAt = (link: Link, { schema, name }: TableName): Promise<Table | undefined> =>
  lookUp(link, schema, name);

/** The URL's table, looked for on the `search_path` unless it has a schema. */
export async function findTable(link: Link): Promise<Table | undefined> {
  const { schema, name, whole } = givenName(link.url);
  const table = await lookUp(link, schema, name);
  if (table || whole === undefined) return table;
  // A table's own name may hold a dot.
  const lacksSchema = !(await link.value(`SELECT to_regnamespace(${quoteText(quoteName(schema as string))})`));
  return lacksSchema && Buffer.byteLength(whole) < 64 ? lookUp(link, undefined, whole) : undefined;
}

/** Where the URL's table would be created. */
export async function newTableName(link: Link): Promise<TableName> {
  const { name, schema = await link.value('SELECT current_schema()') } = givenName(link.url);
  if (schema !== undefined) return { schema, name };
  throw new NotFoundError(`${link.url}: no schema of the search_path exists. Name one, as in public.${name}.`);
}

export async function missingTable(link: Link): Promise<NotFoundError> {
  const { schema, name } = givenName(link.url);
  const { rows } = await link.run(
    `SELECT CASE WHEN ${schema === undefined} AND pg_table_is_visible(c.oid) THEN '' ELSE n.nspname || '.' END || c.relname
     FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
     WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND n.nspname !~ '^(pg_|information_schema$)'
     ORDER BY lower(c.relname) = lower(${quoteText(name)}) DESC LIMIT 1000`,
  );
  const names = rows.map(([candidate]) => candidate);
  const [alike] = names.filter((candidate) => `.${candidate}`.toLowerCase().endsWith(`.${name.toLowerCase()}`));
  const hint = alike ? ` Did you mean \`${alike}\`?` : didYouMean(schema ? `${schema}.${name}` : name, names);
  return new NotFoundError(`The table ${link.url} does not exist.${hint}`);
}

export async function columnsOf(link: Link, { oid }: Table): Promise<TableColumn[]> {
  const { rows } = await link.run(
    `SELECT attname, atttypid, atttypmod, format_type(atttypid, atttypmod), nullif(attcollation, 0)::regcollation,
       attndims, attnotnull, has_column_privilege(attrelid, attnum, 'SELECT'), attidentity,
       (SELECT pg_get_expr(adbin, adrelid) FROM pg_attrdef WHERE adrelid = attrelid AND adnum = attnum AND attgenerated <> '')
     FROM pg_attribute WHERE attrelid = ${oid} AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
  );
  const find = typeFinder(link);
  const columns: TableColumn[] = [];
  for (const [
    name,
    type,
    modifier,
    declared,
    collation,
    dimensions,
    notNull,
    readable,
    identity,
    generatedAs,
  ] of rows) {
    columns.push({
      ...{ name, declared, collation, generatedAs, type: await find([type, modifier]), dimensions: Number(dimensions) },
      ...{ isNullable: notNull === 'f', isReadable: readable === 't', isAlwaysIdentity: identity === 'a' },
    });
  }
  return columns;
}

export interface UniqueKey {
  /** Each is a column's name, or else an expression. */
  readonly parts: readonly { readonly column: string | null; readonly sql: string }[];
  /** The columns that its expressions read. */
  readonly reads: readonly string[];
  readonly isDeferrable: boolean;
  readonly matchesNulls: boolean;
}

/** The keys that hold for all rows, the primary one first. */
export async function uniqueKeys(link: Link, { oid }: Table): Promise<UniqueKey[]> {
  const { rows } = await link.run(
    `SELECT json_build_object(
       'parts', (SELECT json_agg(json_build_object('column', attname, 'sql', pg_get_indexdef(indexrelid, n, false)) ORDER BY n)
         FROM generate_series(1, indnkeyatts) n LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[n - 1]),
       'reads', ARRAY(SELECT attname FROM pg_depend JOIN pg_attribute ON attrelid = refobjid AND attnum = refobjsubid
         WHERE classid = 'pg_class'::regclass AND objid = indexrelid AND indexprs IS NOT NULL),
       'isDeferrable', NOT indimmediate,
       'matchesNulls', to_jsonb(i) @> '{"indnullsnotdistinct": true}')
     FROM pg_index i WHERE indrelid = ${oid} AND indisunique AND indisvalid AND indpred IS NULL
     ORDER BY indisprimary DESC, indexrelid`,
  );
  return rows.map(([json]) => JSON.parse(json) as UniqueKey);
}

/** A query or a view may read any table of its database, so it stands for them all. */
export async function identify(link: Link): Promise<DataIdentity[]> {
  const isQuery = subqueryOf(link.url) !== undefined;
  const table = isQuery ? undefined : await findTable(link);
  if (!table && !isQuery) return [];
  const [[server, root]] = (
    await link.run(
      `SELECT concat_ws(' ', extract(epoch FROM pg_postmaster_start_time()), inet_server_port(), current_database()),
         pg_partition_root(${table?.oid ?? 'NULL'})::oid`,
    )
  ).rows;
  return [table && table.kind !== 'view' ? { server, name: root ?? table.oid } : { server, name: '', isPrefix: true }];
}
