// Asks both engines the same question. An answer is a type and rows, or an error's condition.
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { F, SparklyError, SparklySession, udf, Window } from '@sparkly/session';

/** A value as JSON that loses nothing. A float stays a number only while it is finite and not -0. */
function plain(value) {
  if (Object.is(value, -0)) return 'float -0';
  if (typeof value === 'number') return Number.isFinite(value) ? value : `float ${value}`;
  if (typeof value === 'bigint') return `${value}n`;
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return `x${Buffer.from(value).toString('hex')}`;
  return (Array.isArray(value) || value instanceof Map ? [...value] : Object.values(value)).map(plain);
}

/** A query that starts so is a job of the DataFrame API: the body of a function that gives a DataFrame. */
export const JOB = '// job\n';

const buildJob = (text, spark) =>
  new Function('spark', 'F', 'Window', 'udf', `return (async () => {${text}})()`)(spark, F, Window, udf);

class Side {
  #sessions = new Map();

  constructor(engine) {
    this.engine = engine;
  }

  /** `setting` holds `options` for the session, and `views` as URLs by name. */
  session(setting = {}) {
    const key = JSON.stringify(setting);
    if (!this.#sessions.has(key)) {
      const session = new SparklySession({
        engine: this.engine,
        options: { 'spark.sql.session.timeZone': 'UTC', ...setting.options },
      });
      for (const [name, url] of Object.entries(setting.views ?? {}))
        session.read.byUrl(url).createOrReplaceTempView(name);
      this.#sessions.set(key, session);
    }
    return this.#sessions.get(key);
  }

  async ask(query, setting) {
    try {
      const session = this.session(setting);
      if (/^(SHOW|DESCRIBE) /.test(query)) return { rows: (await session.execute(query)).map(plain) };
      const frame = query.startsWith(JOB) ? await buildJob(query, session) : session.sql(query);
      const { fields } = await frame.schema();
      const rows = await frame.collect({ rows: 'arrays' });
      const columns = fields.map(({ name, dataType, nullable }) => ({ name, type: dataType.simpleString(), nullable }));
      return { columns, rows: rows.map(plain) };
    } catch (error) {
      if (['CONNECTION', 'SESSION'].includes(error.code)) throw error;
      const message = error instanceof SparklyError ? error.message.slice(0, 300) : error.stack;
      return { error: error instanceof SparklyError ? error.code : 'CRASH', condition: error.condition, message };
    }
  }

  stop() {
    return Promise.all([...this.#sessions.values()].map((session) => session.stop()));
  }
}

/** Spark, whose answers may be kept in a file so that a second run is quick. */
class Oracle extends Side {
  #known = new Map();

  constructor(url, file) {
    super(url);
    this.file = file;
    const lines = file && existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
    this.#known = new Map(lines.map((line) => JSON.parse(line)));
  }

  async ask(query, setting) {
    const key = JSON.stringify([query, setting]);
    if (this.#known.has(key)) return this.#known.get(key);
    const answer = await super.ask(query, setting);
    if (this.file) appendFileSync(this.file, `${JSON.stringify([key, answer])}\n`);
    return answer;
  }
}

export function openEngines(sparkUrl, answersFile) {
  return { embedded: new Side('embedded'), spark: new Oracle(sparkUrl, answersFile) };
}
