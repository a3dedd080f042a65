// Replays one file of the suite in a session of its own, and sends its parent a verdict for each statement.
// A statement that depends on one which was refused is a `cascade`, unless it is the same anyway.
import { SparklyError, SparklySession } from '@sparkly/session';
import { fileSettings, HARMLESS_SETTINGS, readCases, TABLES } from './files.mjs';
import { format } from './printing.mjs';
import { isListedOpen, judge } from './verdicts.mjs';

// Plans, detailed listings, and whatever names a host or a folder outside the temporary warehouse.
const SKIPPED_QUERIES =
  /^(explain\b|desc(ribe)? (table |function )?(extended|formatted)\b|show table extended)|\.`(\w+:\/\/|\/|`)|\b(location|path'?)\s+'/i;
// What only the suite's own session has: nanosecond types, Scala functions, and for postgreSQL/ the old interval type.
const SUITE_ONLY =
  /timestamp_[nl]tz\([789]\)|\b(boolne|booleq|vol)\(|^postgreSQL[^]*interval|^pipe[^]*\b(store_returns|\w+_sales)\b/i;
const TARGET =
  /^(?:create|drop|alter|insert|declare|truncate|set var\w*|(?:with|from)\b[^]*?\binsert)\s+(?:(?:or replace|global|temp|temporary|external|table|view|function|database|schema|namespace|variable|var|into|overwrite|if not exists|if exists)\s+)*\(?([\w.`]+)/i;

async function answer(spark, sql) {
  try {
    let frame;
    try {
      frame = spark.sql(sql);
    } catch (error) {
      if (!/is a command/.test(error.message)) throw error;
    }
    const cells = (row) => (/^show (tables|views)/i.test(sql) ? [row.tableName ?? row.viewName] : Object.values(row));
    if (!frame) return { output: (await spark.execute(sql)).map((row) => cells(row).join('\t')).join('\n') };
    const [schema, rows, zone] = [
      await frame.schema(),
      await frame.collect({ rows: 'arrays' }),
      await spark.conf.get('spark.sql.session.timeZone'),
    ];
    const lines = rows.map((row) => row.map((cell, i) => format(cell, schema.fields[i].dataType, zone)).join('\t'));
    return {
      schema: schema.simpleString(),
      types: schema.fields.map((field) => field.dataType.simpleString()),
      output: lines.join('\n'),
    };
  } catch (error) {
    return {
      error: error.condition ?? '',
      name: error.name,
      typed: error instanceof SparklyError,
      message: error.message.slice(0, 400),
    };
  }
}

const reasonOf = ({ message = 'accepted what Spark rejects' }) =>
  /support ([^]*?)(\. Run the job|$)/.exec(message)?.[1] ?? message.split('\n')[0];

async function replay(file) {
  const spark = new SparklySession({
    temporaryWarehouse: true,
    // With one thread, rows that tie come in the same order in each run.
    options: { 'spark.sql.session.timeZone': 'America/Los_Angeles', 'sparkly.embedded.threads': 1 },
  });
  const cases = readCases(file);
  let blocked; // Why no query of this file counts.
  const settings = new Map(); // Settings that Spark has now and we refused.
  const broken = new Map(); // Tables, views, functions and variables that differ from Spark's, each with the first cause.
  for (const [name, value] of fileSettings(file))
    await spark.conf.set(name, value).catch((error) => (blocked ??= reasonOf(error)));
  for (const [name, make] of Object.entries(TABLES))
    if (new RegExp(`\\b${name}\\b`, 'i').test(JSON.stringify(cases).replace(/\\[nt]/g, ' ')))
      await make(spark).write.saveAsTable(name);
  for (const [index, { sql, want }] of cases.entries()) {
    const bare = sql.replace(/--.*|\/\*[^]*?\*\//g, '').trim();
    const [, verb, setting] = /^(set|reset)\s+(spark\.[\w.]+)/i.exec(bare) ?? [];
    const target = TARGET.exec(bare)?.[1].toLowerCase().match(/\w+/g)?.at(-1);
    if (SKIPPED_QUERIES.test(bare) || HARMLESS_SETTINGS.test(setting)) {
      if (target) broken.set(target, 'a skipped statement');
      process.send({ verdict: 'skipped' });
      continue;
    }
    const got = await answer(spark, sql);
    const judged = judge(bare, want, got);
    const own = isListedOpen(file, index, judged) ? 'open' : judged;
    const words = bare.toLowerCase().match(/\w+/g) ?? [];
    const suite = SUITE_ONLY.test(`${file} ${bare} ${want.schema}`) ? "the suite's own set-up" : undefined;
    const missing =
      /^show/i.test(bare) || got.error === 'TABLE_OR_VIEW_NOT_FOUND' ? [...broken.values()].at(-1) : undefined;
    const earlier = broken.get(words.find((word) => broken.has(word))) ?? [...settings.values()][0] ?? suite ?? missing;
    const cause = blocked ?? (/^(same|refused)$/.test(own) ? undefined : earlier);
    const verdict = cause ? 'cascade' : own;
    const reason = cause ?? (own.startsWith('refused') ? reasonOf(got) : undefined);
    const diverged = Boolean(got.name) !== 'error' in want;
    if (target && diverged && !/^drop/i.test(bare)) broken.set(target, broken.get(target) ?? reason ?? reasonOf(got));
    else if (target && !got.name && /^create/i.test(bare)) {
      const inherited =
        broken.get(words.find((word) => word !== target && broken.has(word))) ?? [...settings.values()][0];
      if (inherited) broken.set(target, inherited);
      else broken.delete(target);
    }
    if (setting && diverged && /^set/i.test(verb)) settings.set(setting, reason);
    else if (setting) settings.delete(setting);
    if (diverged && /^(use|set (path|time zone|catalog))\b/i.test(bare))
      settings.set(words[1], reason ?? reasonOf(got));
    await new Promise((sent) => process.send({ verdict, own, reason, got }, sent));
  }
  await spark.stop();
  process.disconnect();
}

await replay(process.argv[2]);
