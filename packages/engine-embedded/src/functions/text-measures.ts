import { distance as editDistance } from 'fastest-levenshtein';
import { unsupported } from '../errors';
import { all, type FunctionTable, javascript } from './definition';

/** The library counts UTF-16 units, so the characters are numbered to take one each. */
function inSingleUnits(left: string, right: string): string[] {
  const units = new Map([...new Set(left + right)].map((character, index) => [character, String.fromCharCode(index)]));
  if (units.size > 0xffff) throw unsupported('levenshtein of text with over 65,535 different characters');
  return [left, right].map((side) => Array.from(side, (character) => units.get(character)).join(''));
}

function distance(left: string, right: string, most?: number): number {
  const hasPairs = /[\ud800-\udbff]/.test(left) || /[\ud800-\udbff]/.test(right);
  const [one, other] = hasPairs ? inSingleUnits(left, right) : [left, right];
  const edits = editDistance(one, other);
  return most === undefined || edits <= most ? edits : -1;
}

/** The digit of each letter. A vowel separates equal digits; H and W do not. */
const SOUNDS = '01230127022455012623017202';

function soundex(value: string): string {
  if (!/^[a-z]/i.test(value)) return value;
  const soundOf = (character: string): string =>
    /[a-z]/i.test(character) ? SOUNDS[character.toUpperCase().charCodeAt(0) - 65] : '0';
  const [first, ...rest] = value;
  const sounds = [soundOf(first), ...rest.map(soundOf).filter((sound) => sound !== '7')];
  const digits = sounds.filter((sound, index) => index > 0 && sound !== '0' && sound !== sounds[index - 1]);
  return `${first.toUpperCase()}${digits.join('')}000`.slice(0, 4);
}

function passesLuhn(digits: string): boolean {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, index) => total + (index % 2 ? [0, 2, 4, 6, 8, 1, 3, 5, 7, 9][+digit] : +digit), 0);
  return /^\d+$/.test(digits) && sum % 10 === 0;
}

/** Over UTF-16 units, as in Java. */
function jaroWinkler(left: string, right: string): number {
  if (left === right) return 1;
  const [short, long] = left.length > right.length ? [right, left] : [left, right];
  const reach = Math.max((long.length >> 1) - 1, 0);
  const taken = new Set<number>();
  const matched = short.split('').filter((unit, index) => {
    let at = long.indexOf(unit, Math.max(index - reach, 0));
    while (taken.has(at)) at = long.indexOf(unit, at + 1);
    return at >= 0 && at <= index + reach && taken.add(at);
  });
  const count = matched.length;
  if (count === 0) return 0;
  const swapped = [...taken]
    .sort((one, other) => one - other)
    .filter((at, index) => long[at] !== matched[index]).length;
  const jaro = (count / left.length + count / right.length + (count - swapped / 2) / count) / 3;
  const prefix = [0, 1, 2, 3, 4].findIndex((at) => at === 4 || at === short.length || left[at] !== right[at]);
  return jaro + 0.1 * prefix * (1 - jaro);
}

export const table: FunctionTable = all(
  { nulls: 'given' },
  {
    levenshtein: javascript('string string int?', 'int', distance),
    jaro_winkler_similarity: javascript('string string', 'double', jaroWinkler),
    soundex: javascript('string', 'string', soundex),
    luhn_check: javascript('string', 'boolean', passesLuhn),
  },
);
