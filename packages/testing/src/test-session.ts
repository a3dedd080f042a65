import { SparklySession, type SessionSettings } from '@sparkly/session';
import { currentRunner } from './lifecycle/runner';
import { SCOPE, useFixtures, type Scope } from './lifecycle/scopes';
import { privateDatabase, Tidiness } from './lifecycle/tidiness';
import { checkOptions, FLAG } from './options';

export interface TestSessionSettings extends SessionSettings {
  /** Uses one session for all the blocks in this process that ask for the same class and settings. */
  readonly shared?: boolean;
  /** When new views, tables and cached rows are removed: after each `test` (the default), or only after the `block`. */
  readonly tidyAfter?: Scope;
}

type SessionClass<Session> = new (settings?: SessionSettings) => Session;
type Body<Session> = (spark: Session) => void;

const TEST_OPTIONS = { 'spark.sql.shuffle.partitions': 4 };

interface Lease {
  readonly Session: SessionClass<SparklySession>;
  readonly key: string;
  readonly spark: SparklySession;
  blocks: number;
}

const sharedLeases: Lease[] = [];

function lease(Session: Lease['Session'], settings: SessionSettings, shared: boolean): Lease {
  const key = JSON.stringify(settings);
  let found =
    shared && sharedLeases.find((other) => other.Session === Session && other.key === key && !other.spark.isStopped);
  if (!found) {
    found = {
      Session,
      key,
      blocks: 0,
      spark: new Session({ temporaryWarehouse: true, ...settings, options: { ...TEST_OPTIONS, ...settings.options } }),
    };
    if (shared) sharedLeases.push(found);
  }
  found.blocks++;
  return found;
}

/**
 * A session for the enclosing `describe` block or file, with a temporary warehouse.
 * What a test adds to it is removed after that test.
 */
export function testSession(settings?: TestSessionSettings): SparklySession;
export function testSession<Session extends SparklySession>(
  Session: SessionClass<Session>,
  settings?: TestSessionSettings,
): Session;
export function testSession(
  first?: Lease['Session'] | TestSessionSettings,
  second?: TestSessionSettings,
): SparklySession {
  const [Session, given] = typeof first === 'function' ? [first, second] : [SparklySession, first];
  const { shared = false, tidyAfter = 'test', ...settings } = given ?? {};
  checkOptions('testSession()', { shared, tidyAfter }, { shared: FLAG, tidyAfter: SCOPE });
  const held = lease(Session, settings, shared);
  const { spark } = held;
  // Jest loads each file afresh, so no later file could find this session.
  const outlivesFile = shared && !process.env.JEST_WORKER_ID;
  const life = {
    setupData: () => {},
    teardownData: () => (--held.blocks > 0 || outlivesFile ? undefined : spark.stop()),
  };
  useFixtures([life, ...(spark.engine === 'spark' ? [privateDatabase(spark)] : []), new Tidiness(spark)], {
    scope: 'block',
  });
  if (tidyAfter === 'test') useFixtures(new Tidiness(spark));
  return spark;
}

/** Declares the same tests twice: on the embedded engine, and on Spark at `SPARKLY_TEST_SPARK` or else on a local one. */
export function onBothEngines(body: Body<SparklySession>, settings?: TestSessionSettings): void;
export function onBothEngines<Session extends SparklySession>(
  Session: SessionClass<Session>,
  body: Body<Session>,
  settings?: TestSessionSettings,
): void;
export function onBothEngines(...args: unknown[]): void {
  const [Session, body, settings] = (typeof args[1] === 'function' ? args : [SparklySession, ...args]) as [
    Lease['Session'],
    Body<SparklySession>,
    TestSessionSettings?,
  ];
  const { SPARKLY_TEST_SPARK, SPARK_REMOTE } = process.env;
  const engines = { 'the embedded engine': 'embedded', Spark: SPARKLY_TEST_SPARK || SPARK_REMOTE || 'spark' };
  for (const [name, engine] of Object.entries(engines)) {
    currentRunner().describe(`on ${name}`, () => void body(testSession(Session, { ...settings, engine })));
  }
}
