// node bench/page.mjs RESULTS.json...: puts the tables of some runs into docs/performance.md, and draws its chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const PAGE = new URL('../docs/performance.md', import.meta.url);
const results = process.argv.slice(2).flatMap((file) => JSON.parse(readFileSync(file, 'utf8')));
const [rows, steps, builtIns] = ['work', 'step', 'builtIn'].map((kind) => results.filter((row) => kind in row));
const ratio = ({ ours, theirs }) => theirs / ours;
const times = (value) => `${Number(value.toPrecision(value < 10 ? 2 : 3))}×`;

const [ROW, EVEN, DECADE] = [22, 560, 110];
const x = (value) => Math.round(EVEN + DECADE * Math.log10(value));
const height = rows.length * ROW + 50;
const grid = [0.1, 1, 10, 100].map(
  (value) =>
    `<path d="M${x(value)} 30V${height - 20}" stroke="#bbb"/><text x="${x(value)}" y="${height - 5}" text-anchor="middle">${value}×</text>`,
);
const bars = rows.map((row, index) => {
  const [y, end] = [34 + index * ROW, x(ratio(row))];
  return (
    `<text x="440" y="${y + 12}" text-anchor="end">${row.work} (${row.peer})</text>` +
    `<rect x="${Math.min(EVEN, end)}" y="${y}" width="${Math.abs(end - EVEN) || 1}" height="15" fill="#2a6fb0"/>` +
    `<text x="${Math.max(EVEN, end) + 5}" y="${y + 12}">${times(ratio(row))}</text>`
  );
});
const chart = [
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 880 ${height}" font-family="sans-serif" font-size="12">`,
  `<rect width="880" height="${height}" fill="white"/>`,
  '<text x="440" y="18" text-anchor="middle" font-size="14">Sparkly\'s speed as a multiple of its peer\'s</text>',
  ...grid,
  ...bars,
  '</svg>\n',
];
writeFileSync(new URL('performance.svg', PAGE), chart.join('\n'));

const marked = ({ Sail, sailDiffers }) => (Sail === undefined ? '' : `${Sail}${sailDiffers ? '†' : ''}`);

/** Each replaces the page's table that has the same first heading. */
const TABLES = [
  [
    ['Work', 'Peer', 'Ours, ms', 'Theirs, ms', 'Speed'],
    ['-', '-', '-:', '-:', '-:'],
    ...rows.map((row) => [row.work, row.peer, row.ours, row.theirs, times(ratio(row))]),
  ],
  [
    ['Step', 'Sparkly', 'Spark', 'Sail', 'DuckDB', 'Polars'],
    ['-', '-:', '-:', '-:', '-:', '-:'],
    ...steps.map((row) => [row.step, row.ours, row.Spark, marked(row), row.DuckDB, row.Polars]),
  ],
  [['Built-in', 'µs for a row'], ['-', '-:'], ...builtIns.map(({ builtIn, micros }) => [builtIn, micros])],
].filter((table) => table.length > 2);

const page = TABLES.reduce(
  (text, table) =>
    text.replace(new RegExp(`^\\| ${table[0][0]} .*\\n(\\|.*\\n)*`, 'm'), () =>
      table.map((cells) => `| ${cells.join(' | ')} |\n`).join(''),
    ),
  readFileSync(PAGE, 'utf8'),
);
writeFileSync(PAGE, await format(page, { ...(await resolveConfig(PAGE)), parser: 'markdown' }));
