import type { Link } from './link';

/** A column's type, with domains replaced by what they are based on. It is JSON, so that it can travel to executors. */
export type PgType = {
  /** The catalog's name of a built-in type, such as `int4`. Else `enum`, `array`, `composite` or `other`. */
  readonly name: string;
  /** What the numbers in its parentheses are stored as, or -1. */
  readonly modifier: number;
  readonly element?: PgType;
  /** What stands between an array's elements. */
  readonly delimiter?: string;
  readonly fields?: readonly { readonly name: string; readonly type: PgType }[];
  /** How the server's `lc_monetary` writes money. */
  readonly money?: { readonly scale: number; readonly point: string };
};

export type TypeUse = readonly [oid: number | string, modifier: number | string];

/** The oids of the commonest types, which are the same on every server. They save a query. */
const WELL_KNOWN: Readonly<Record<string, string>> = {
  ...{ 16: 'bool', 17: 'bytea', 20: 'int8', 21: 'int2', 23: 'int4', 25: 'text', 114: 'json', 700: 'float4' },
  ...{ 701: 'float8', 1043: 'varchar', 1082: 'date', 1114: 'timestamp', 1184: 'timestamptz', 1700: 'numeric' },
  ...{ 2950: 'uuid', 3802: 'jsonb' },
};

async function moneyFormat(link: Link): Promise<PgType['money']> {
  const [[scale, sample]] = (await link.run('SELECT scale(0::money::numeric), 1.5::money')).rows;
  return { scale: Number(scale), point: /1(\D+)5/.exec(sample)?.[1] ?? '.' };
}

/** Gives a function that looks types up, each only once. */
export function typeFinder(link: Link): (use: TypeUse) => Promise<PgType> {
  const found = new Map<string, PgType>();
  async function lookUp(oid: string, modifier: number): Promise<PgType> {
    if (oid in WELL_KNOWN) return { name: WELL_KNOWN[oid], modifier };
    const { rows } = await link.run(
      `SELECT CASE WHEN t.typinput = 'array_in'::regproc THEN 'a' ELSE t.typtype::text END,
         CASE WHEN t.typnamespace = 'pg_catalog'::regnamespace THEN t.typname::text ELSE 'other' END,
         t.typbasetype, t.typtypmod, t.typelem, t.typdelim, a.attname, a.atttypid, a.atttypmod
       FROM pg_type t LEFT JOIN pg_attribute a ON a.attrelid = t.typrelid AND a.attnum > 0 AND NOT a.attisdropped
       WHERE t.oid = ${oid} ORDER BY a.attnum`,
    );
    const [kind, name, base, baseModifier, element, delimiter, firstField] = rows[0];
    if (kind === 'd') return find([base, baseModifier]);
    if (kind === 'e') return { name: 'enum', modifier };
    if (kind === 'a') return { name: 'array', modifier: -1, element: await find([element, modifier]), delimiter };
    if (firstField === null) return { name, modifier, money: name === 'money' ? await moneyFormat(link) : undefined };
    const fields = [];
    for (const row of rows) fields.push({ name: row[6], type: await find([row[7], row[8]]) });
    return { name: 'composite', modifier, fields };
  }
  async function find([oid, modifier]: TypeUse): Promise<PgType> {
    const key = `${oid} ${modifier}`;
    const type = found.get(key) ?? (await lookUp(String(oid), Number(modifier)));
    found.set(key, type);
    return type;
  }
  return find;
}

/** The precision and scale of a `numeric`, if it declares them. The scale may be negative, or above the precision. */
export function numericSizes({ modifier }: PgType): { precision: number; scale: number } | undefined {
  if (modifier < 0) return undefined;
  return { precision: (modifier - 4) >> 16, scale: (((modifier - 4) & 0x7ff) ^ 1024) - 1024 };
}
