// What the tokens tell of a statement, even of one whose grammar only Spark knows.
import { words } from './cursor';
import { tokenize, type Token } from './lexer';

const COMMANDS =
  words(`ADD ALTER ANALYZE BEGIN CACHE CALL CLEAR CLOSE COMMENT CREATE DECLARE DELETE DESC DESCRIBE DROP EXEC
  EXECUTE EXPLAIN FETCH GRANT INSERT LIST LOAD MERGE MSCK OPEN OPTIMIZE REFRESH REPAIR REPLACE RESET REVOKE SET SHOW
  TRUNCATE UNCACHE UPDATE USE VACUUM`);
/** These may also come after `WITH` or `FROM`. */
const LATER_COMMANDS = new Set(['INSERT INTO', 'INSERT OVERWRITE', 'MERGE INTO']);

const isName = ({ kind }: Token): boolean => kind === 'word' || kind === 'quotedName';

/** The words that make a statement a command, if it is one. */
export function commandWord(text: string): string | undefined {
  const keys = tokenize(text, true).map(({ key }) => key);
  if (COMMANDS.has(keys[0])) return keys[0];
  const at = keys.findIndex((key, index) => LATER_COMMANDS.has(`${key} ${keys[index + 1]}`));
  return at < 0 ? undefined : `${keys[at]} ${keys[at + 1]}`;
}

const VIEW_HEADS = [
  ...['CREATE', 'CREATE OR REPLACE'].flatMap((verb) => [`${verb} TEMP VIEW`, `${verb} TEMPORARY VIEW`]),
  ...['VIEW', 'TABLE'].flatMap((of) => [`DROP ${of} IF EXISTS`, `DROP ${of}`, `ALTER ${of}`]),
].map((head) => head.split(' '));

/** The lower-case name of the temporary view that a statement makes, drops or changes, and which of these it does. */
export function viewCommand(text: string): { verb: 'create' | 'drop' | 'alter'; name: string } | undefined {
  const tokens = tokenize(text, true);
  const head = VIEW_HEADS.find((keys) => keys.every((key, index) => tokens[index]?.key === key));
  const [name, next] = head ? tokens.slice(head.length) : [];
  if (!head || !isName(name) || next.key === '.') return undefined;
  return { verb: head[0].toLowerCase() as 'create', name: name.text.toLowerCase() };
}

export function listsViews(text: string): boolean {
  const [first, second] = tokenize(text, true);
  return first.key === 'SHOW' && ['TABLE', 'TABLES', 'VIEWS'].includes(second.key);
}

/** Whether a lower-case name may occur in a text. `IDENTIFIER` and variables can build any. */
export function possibleNames(text: string): (name: string) => boolean {
  const tokens = tokenize(text, true);
  const builds = ({ key }: Token, index: number): boolean =>
    (key === 'IDENTIFIER' && tokens[index + 1].key === '(') || key === 'IMMEDIATE';
  if (text.includes('${') || tokens.some(builds)) return () => true;
  const names = new Set(tokens.map((token) => token.text.toLowerCase()));
  return (name) => names.has(name);
}

export const hasPositionalParameters = (text: string): boolean => tokenize(text, true).some(({ key }) => key === '?');
