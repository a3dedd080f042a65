// sparkly profile: what each column holds.
import type { DataType } from '@sparkly/core';
import type { DataFrame } from '@sparkly/session';
import type { Job } from './job';
import { isNested, NUMBERS, rowCount, terminalWidth } from './output';
import { JSON_WITH_MICROSECONDS } from './saving';
import { drawTable } from './table';
import { print, printableLines } from './terminal';

const COMMONEST = 5;
const BUCKETS = 10;
const BARS = '▁▂▃▄▅▆▇█';

/** Values are Spark's text for them, which keeps every digit. */
interface ColumnProfile {
  readonly name: string;
  readonly type: string;
  readonly nulls: number;
  readonly distinct: number;
  readonly least: string | null;
  readonly greatest: string | null;
  readonly commonest?: readonly { value: string; count: number }[];
  readonly histogram?: readonly { from: number; to: number; count: number }[];
}

/** The least and the greatest finite value. */
type Range = readonly [number, number];

function textOf(value: string, type: DataType): string {
  if (isNested(type)) return `to_json(${value}, ${JSON_WITH_MICROSECONDS})`;
  // -0.0 counts as 0.0.
  if (/^(float|double)$/.test(type.kind)) return `CAST(IF(${value} = 0, abs(${value}), ${value}) AS STRING)`;
  return type.kind === 'binary' ? `hex(${value})` : `CAST(${value} AS STRING)`;
}

const finite = (column: string): string =>
  `CASE WHEN abs(double(${column})) < double('Infinity') THEN double(${column}) END`;

/** A column's count, distinct count, least and greatest, and range. */
function summaryOf(column: string, type: DataType): string[] {
  const isOrdered = !isNested(type) && !/^(variant|void|interval)$/.test(type.simpleString());
  const ends = (make: (end: string) => string, applies: boolean): string[] =>
    ['min', 'max'].map((end) => (applies ? make(end) : 'NULL'));
  return [
    `count(${column})`,
    `count(DISTINCT ${NUMBERS.includes(type.kind) ? column : textOf(column, type)})`,
    ...ends((end) => textOf(`${end}(${column})`, type), isOrdered),
    ...ends((end) => `${end}(${finite(column)})`, NUMBERS.includes(type.kind)),
  ];
}

/** Halves, since the distance between two doubles may be too large for one. */
function edgeOf([low, high]: Range, bucket: number): number {
  const edge = Number((2 * (low / 2 + ((high / 2 - low / 2) / BUCKETS) * bucket)).toPrecision(15));
  return bucket === 0 ? low : bucket === BUCKETS ? high : Math.min(high, Math.max(low, edge));
}

function bucketOf(column: string, range: Range): string {
  const cases = Array.from({ length: BUCKETS }, (_, index) => BUCKETS - 1 - index).map(
    (bucket) => `WHEN (${finite(column)}) >= double('${edgeOf(range, bucket)}') THEN '${bucket}'`,
  );
  return `CASE ${cases.join(' ')} END`;
}

/** For each key, its commonest values with their counts. */
async function counted(job: Job, rows: DataFrame, keys: readonly string[]): Promise<Map<string, number>[]> {
  const found = await rows
    .selectExpr(`posexplode(array(${keys.join(', ')})) AS (place, value)`)
    .filter('value IS NOT NULL')
    .groupBy('place', 'value')
    .count()
    .selectExpr('*', 'row_number() OVER (PARTITION BY place ORDER BY count DESC, value) AS rank')
    .filter(`rank <= ${BUCKETS}`)
    .orderBy('place', 'rank')
    .collect({ ...job.action, rows: 'arrays' });
  const counts = keys.map(() => new Map<string, number>());
  for (const [place, value, count] of found) counts[place as number].set(value as string, Number(count));
  return counts;
}

async function profileOf(job: Job, frame: DataFrame): Promise<{ rows: number; columns: ColumnProfile[] }> {
  const { fields } = await frame.schema(job.action);
  if (fields.length === 0) return { rows: await frame.count(job.action), columns: [] };
  // Cached, so that the source is read once.
  const rows = frame.toDF(...fields.map((_, index) => `c${index}`)).cache();
  const parts = fields.map(({ dataType }, index) => summaryOf(`c${index}`, dataType));
  const [[total, ...cells]] = await rows
    .selectExpr(...['count(*)', ...parts.flat()].map((part, index) => `${part} AS s${index}`))
    .collect({ ...job.action, rows: 'arrays' });
  const summaries = parts.map(({ length }) => {
    const [present, distinct, least, greatest, low, high] = cells.splice(0, length);
    const isSpread = Number(distinct) > BUCKETS && low !== high;
    return {
      nulls: Number(total) - Number(present),
      distinct: Number(distinct),
      least: least as string | null,
      greatest: greatest as string | null,
      range: isSpread ? ([low, high] as Range) : undefined,
    };
  });
  const keys = summaries.map(({ range }, index) =>
    range ? bucketOf(`c${index}`, range) : textOf(`c${index}`, fields[index].dataType),
  );
  const counts = await counted(job, rows, keys);
  const columns = summaries.map(({ range, ...summary }, index): ColumnProfile => {
    const head = { name: fields[index].name, type: fields[index].dataType.simpleString(), ...summary };
    if (!range)
      return { ...head, commonest: [...counts[index]].slice(0, COMMONEST).map(([value, count]) => ({ value, count })) };
    const histogram = Array.from({ length: BUCKETS }, (_, bucket) => ({
      from: edgeOf(range, bucket),
      to: edgeOf(range, bucket + 1),
      count: counts[index].get(String(bucket)) ?? 0,
    }));
    return { ...head, histogram };
  });
  return { rows: Number(total), columns };
}

function valuesText({ commonest = [], histogram }: ColumnProfile): string {
  if (!histogram) return commonest.map(({ value, count }) => `${value} (${count})`).join(', ');
  const most = Math.max(...histogram.map(({ count }) => count));
  return histogram.map(({ count }) => BARS[Math.ceil((count / most) * BARS.length) - 1] ?? ' ').join('');
}

export async function profile(job: Job, frame: DataFrame): Promise<void> {
  const result = await profileOf(job, frame);
  job.progress.stop();
  if (job.args.format === 'json') return print(`${printableLines(JSON.stringify(result, undefined, 2))}\n`);
  const shown = (['name', 'type', 'nulls', 'distinct', 'least', 'greatest', 'values'] as const).map((name) => ({
    name,
    alignRight: name === 'nulls' || name === 'distinct',
    cells: result.columns.map((column) => (name === 'values' ? valuesText(column) : String(column[name] ?? ''))),
  }));
  const { lines } = drawTable(shown, terminalWidth());
  await print(`${lines.join('\n')}\n${rowCount(result.rows)}\n`);
}
