// Shortcuts for the value at a constant path of a JSON text.
import { types } from '@sparkly/core';
import { condition, onlyIf, sql, text } from '../../resolved/build';
import type { Operation, Typed } from '../../resolved/expressions';
import { asPart, asTest, asText, matching, naming, shortcutIf } from '../../resolved/shortcuts';
import { IS_STRICT_JSON, isPlainKey, mayEscapeKey, mayRepeatKey, PLAIN_NUMBER } from './json-checks';

/** A name, a position, or `*` for every element. */
export type Step = string | number | { readonly all: true };

/** The JSON at a path, without spaces. It is empty if there is none, and null if DuckDB cannot be trusted with the text. */
const LOOK_UP: Operation = {
  template: `CASE WHEN ${IS_STRICT_JSON} THEN coalesce(CAST(json_extract($0, $1) AS VARCHAR), '') END`,
  forMany: `CASE WHEN ${IS_STRICT_JSON} THEN list_transform(CAST(json_extract($0, $1) AS VARCHAR[]), lambda found: coalesce(found, '')) END`,
};

/** JSON that Spark prints as DuckDB does. */
const AS_SPARK_PRINTS = String.raw`(?:"(?:[^"\\\x{10000}-\x{10ffff}]|\\.)*"|[\[\]{}:,]|true|false|null|(?:${PLAIN_NUMBER})(?:[\]},]|$))*`;

const pathOf = (steps: readonly Step[]): string =>
  `$${steps.map((step) => (typeof step === 'string' ? `."${step}"` : `[${typeof step === 'number' ? step : '*'}]`)).join('')}`;

/** Spark gives one match as it is, and several as an array. */
function allMatches(json: Typed, path: string): Typed {
  const found = asPart`list_filter(CAST(json_extract(${json}, ${path}) AS VARCHAR[]), lambda found: found <> 'null')`;
  const joinedUp = asText`CASE len(${found}) WHEN 0 THEN '' WHEN 1 THEN ${found}[1] ELSE '[' || list_aggregate(${found}, 'string_agg', ',') || ']' END`;
  return onlyIf(
    condition(IS_STRICT_JSON, json),
    naming(found, () => joinedUp),
  );
}

/**
 * Of a repeated key DuckDB takes the first member. So does `get_json_object`, unless that gives nothing, while
 * `json_tuple` takes the last.
 */
export function withPathShortcut(exact: Typed, json: Typed, steps: readonly Step[], takesLast = false): Typed {
  const keys = steps.filter((step) => typeof step === 'string');
  const star = steps.findIndex((step) => typeof step === 'object');
  const isOrdinary = keys.every(isPlainKey) && steps.every((step) => typeof step !== 'number' || step < 2 ** 31);
  if (!isOrdinary || (star >= 0 && (typeof steps.at(-1) !== 'string' || typeof steps[star - 1] === 'number')))
    return exact;

  const found = star < 0 ? sql(types.string, LOOK_UP, json, text(pathOf(steps))) : allMatches(json, pathOf(steps));
  const isSingle =
    keys.length === 0 ? asTest`true` : asTest`NOT (${mayEscapeKey(json, keys)} OR ${mayRepeatKey(json, keys)})`;
  const isString = star < 0 ? asTest`prefix(${found}, '"')` : asTest`false`;
  // A null member counts as missing, but a null element does not.
  const isMissing = typeof steps.at(-1) === 'string' ? asTest`${found} IN ('', 'null')` : asTest`${found} = ''`;
  const isSure = asTest`CASE WHEN ${isMissing} THEN ${isSingle}
    WHEN ${isString} OR ${matching(found, AS_SPARK_PRINTS)} THEN ${takesLast || star >= 0 ? isSingle : asTest`true`} END`;
  const value = asText`CASE WHEN ${isMissing} THEN NULL WHEN NOT ${isString} THEN ${found}
    WHEN contains(${found}, chr(92)) THEN json_extract_string(${found}, '$') ELSE replace(${found}, '"', '') END`;
  return naming(json, () => naming(found, () => shortcutIf(exact, isSure, value)));
}

/** For a function of the whole text, if it is an array or an object. */
export const withWholeShortcut = (exact: Typed, json: Typed, opening: '[' | '{', value: Typed): Typed =>
  shortcutIf(exact, asTest`prefix(${json}, ${opening}) AND ${condition(IS_STRICT_JSON, json)}`, value);
