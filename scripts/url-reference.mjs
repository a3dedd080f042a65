// Writes docs/url-reference.md from the options that the built packages declare. With --check it fails if that is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { packages, ROOT } from './packages.mjs';

const PAGE = join(ROOT, 'docs', 'url-reference.md');
const load = ({ folder, manifest }, subpath = '') =>
  createRequire(join(folder, 'package.json'))(manifest.name + subpath);

const all = packages();
const { describeSchemes } = load(
  all.find(({ id }) => id === 'core'),
  '/formats',
);
const owners = new Map(describeSchemes().map(({ schemes }) => [schemes[0], undefined]));
for (const found of all.filter(
  ({ manifest }) => Object.keys(manifest.peerDependencies ?? {}).join() === '@sparkly/core',
)) {
  load(found);
  for (const { schemes } of describeSchemes()) if (!owners.has(schemes[0])) owners.set(schemes[0], found.manifest.name);
}

const code = (text) => `\`${String(text).replaceAll('|', '\\|')}\``;
const codes = (texts) => texts.map(code).join(', ');
const prose = (text = '') =>
  text.replace(/`[^`]*`|[|<*]/g, (part) => (part.length > 1 ? part.replaceAll('|', '\\|') : `\\${part}`));

function row([name, { type, default: otherwise, description, aliases = [], secret }]) {
  const notes = [
    prose(description),
    secret && 'Redacted in errors and logs.',
    aliases.length > 0 && `Aliases: ${codes(aliases)}.`,
  ];
  const cells = [
    code(name),
    typeof type === 'string' ? type : codes(type),
    otherwise === undefined || otherwise === '' ? '' : code(otherwise),
  ];
  return `| ${[...cells, notes.filter(Boolean).join(' ')].join(' | ')} |`;
}

function section({ schemes, kind, reads, writes, modes, options, sparkOptions }) {
  const owner = owners.get(schemes[0]);
  const uses = [reads && 'Reads.', writes && `Writes with the modes ${codes(modes)}; the first is the default.`];
  const declared = Object.entries(options);
  const ignored = declared.filter(([, option]) => option.ignored).map(([name]) => name);
  return [
    `## ${codes(schemes.map((scheme) => `${scheme}:${kind === 'format' ? '' : '//'}`))}`,
    [
      owner ? `From ${code(owner)}.` : 'Built in.',
      ...(kind === 'file system' ? ['Goes after `csv:`, `json:` or `parquet:`.'] : uses),
    ]
      .filter(Boolean)
      .join(' '),
    [
      '| Option | Type | Default | Meaning |',
      '|-|-|-|-|',
      ...declared.filter(([, option]) => !option.ignored).map(row),
    ].join('\n'),
    ignored.length > 0 && `Accepted for compatibility, and ignored: ${codes(ignored)}.`,
    sparkOptions.length > 0 &&
      `Spark's other options, each of which either works on the embedded engine or throws an error: ${codes(sparkOptions)}.`,
  ].filter(Boolean);
}

const introduction = [
  '# URL reference',
  'Generated from the declared options by `npm run docs`. `sparkly schemes` prints the same for the connectors that a project has.',
  'Every URL also takes `schema`, `mode` and `parallelism`. Files and tables take `partitionBy`, and a [stream](streaming.md) from a store `maxRowsPerTrigger`. Option names are case-insensitive.',
];
const page = await format([...introduction, ...describeSchemes().flatMap(section)].join('\n\n'), {
  ...(await resolveConfig(PAGE)),
  filepath: PAGE,
});
if (!process.argv.includes('--check')) writeFileSync(PAGE, page);
else if (readFileSync(PAGE, 'utf8') !== page) {
  console.log('docs/url-reference.md is out of date. Run npm run docs.');
  process.exitCode = 1;
}
