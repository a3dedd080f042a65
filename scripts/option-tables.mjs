// Writes each connector's option table into its README, from the declarations in its build. --check only compares.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';

const SECTION = /(<!-- options -->\n).*(<!-- \/options -->)/s;

const require = createRequire(import.meta.url);
const { PLUG_INS } = require('../packages/core/dist/spi');
const PACKAGES = Object.keys(PLUG_INS).map((name) => name.split('/')[1]);
const code = (text) => `\`${text}\``;

function row([name, { type, default: fallback, aliases = [], description }]) {
  const takes = Array.isArray(type) ? type.map(code).join(', ') : type === 'any' ? '' : type;
  const also = aliases.length > 0 ? ` Aliases: ${aliases.map(code).join(', ')}.` : '';
  return `| ${code(name)} | ${takes} | ${fallback === undefined || fallback === '' ? '' : code(fallback)} | ${description}${also} |`;
}

function section(declarations) {
  const options = Object.entries(declarations);
  const ignored = options
    .filter(([, option]) => option.ignored)
    .flatMap(([name, { aliases = [] }]) => [name, ...aliases]);
  const rows = options.filter(([, option]) => !option.ignored).map(row);
  const note =
    ignored.length > 0 ? `\nAccepted for compatibility, and ignored: ${ignored.map(code).join(', ')}.\n` : '';
  return `\n| Option | Type | Default | Meaning |\n| - | - | - | - |\n${rows.join('\n')}\n${note}\n`;
}

for (const name of PACKAGES) {
  const filepath = fileURLToPath(new URL(`../packages/${name}/README.md`, import.meta.url));
  const { OPTIONS } = require(`../packages/${name}/dist/options.js`);
  const old = readFileSync(filepath, 'utf8');
  const text = old.replace(SECTION, (_, start, end) => start + section(OPTIONS) + end);
  const fresh = await format(text, { ...(await resolveConfig(filepath)), filepath });
  if (!process.argv.includes('--check')) writeFileSync(filepath, fresh);
  else if (fresh !== old || !SECTION.test(old))
    throw new Error(`The options in ${filepath} are stale. Run node scripts/option-tables.mjs.`);
}
