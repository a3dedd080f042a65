import { InvalidArgumentError } from '@sparkly/core';
import { parseName } from '../names';

const TOKEN = /--.*|\/\*[\s\S]*?\*\/|\br'[^']*'|'(?:[^'\\]|\\[\s\S])*'|"(?:[^"\\]|\\[\s\S])*"|`(?:[^`]|``)*`|\w+|\./gi;
const COMMANDS = new Set(
  (
    'add alter analyze begin cache call clear close comment create declare delete desc describe drop exec execute explain ' +
    'fetch grant insert list load merge msck open optimize refresh repair replace reset revoke set show truncate uncache ' +
    'update use vacuum'
  ).split(' '),
);
const NESTED_COMMAND = /\b(insert (?:into|overwrite)|merge into)\b/;

/** The lower-case words of a statement, outside its comments and quotes. */
function keywords(text: string): string[] {
  return (text.toLowerCase().match(TOKEN) ?? []).filter((token) => /^\w+$/.test(token));
}

/** A lazy command would run never or many times, so `sql` takes only queries. */
export function refuseCommand(text: string): void {
  const words = keywords(text);
  const command = COMMANDS.has(words[0]) ? words[0] : NESTED_COMMAND.exec(words.join(' '))?.[1];
  if (command) {
    throw new InvalidArgumentError(
      `sql() builds a query that runs later, and ${command.toUpperCase()} is a command. Use "await spark.execute(…)".`,
    );
  }
}

/** The lower-case name of the temporary view that a statement makes, drops or changes, and which of these it does. */
export function viewCommand(text: string): { verb: 'create' | 'drop' | 'alter'; name: string } | undefined {
  const tokens = (text.toLowerCase().match(TOKEN) ?? []).filter((token) => !/^(--|\/\*)/.test(token));
  const shape =
    /^(?:(create) (?:or replace )?temp(?:orary)? view|(drop) (?:view|table)(?: if exists)?|(alter) (?:view|table)) (\w+|`(?:[^`]|``)*`)(?= |$)/;
  const [, create, drop, alter, name] = shape.exec(tokens.join(' ').replace(/ \. /g, '.')) ?? [];
  if (!name) return undefined;
  return { verb: (create ?? drop ?? alter) as 'create', name: parseName(name)[0] };
}

/** The views that a text may use: a few too many do no harm, but each costs opening its URLs. */
export function viewsNamedIn<View>(text: string, views: ReadonlyMap<string, View>): ReadonlyMap<string, View> {
  // IDENTIFIER builds a name from any expression.
  if (views.size === 0 || /\bidentifier\s*\(/i.test(text)) return views;
  const lowered = text.toLowerCase();
  const words = new Set(lowered.match(/\w+/g));
  const isNamed = (name: string): boolean =>
    /^\w+$/.test(name) ? words.has(name) : lowered.includes(name.replaceAll('`', '``'));
  return new Map([...views].filter(([name]) => isNamed(name)));
}
