/** Tells which legacy code pages turn some bytes into text that a language could have. */

interface CodePage {
  readonly encoding: string;
  /** The letters of each language that it serves, if they are Latin. */
  readonly alphabets?: readonly string[];
  plausible(text: string, bytes: Buffer): boolean;
}

const WESTERN = ['àâæçéèêëîïôœùûüÿ', 'äöüßé', 'áéíñóúüªº', 'áâãàçéêíóôõúüªº', 'àèéìíòóù', 'æøåé', 'äöåé', 'áðéíóúýþæö'];
const CENTRAL = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíľňóôšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'];
const TURKISH = ['çğıİöşüâîû'];
const BALTIC = ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž'];

/** Punctuation that may touch a letter. Any other sign inside a word shows a wrong code page. */
const BESIDE_LETTERS = '\u00a0’‘“”„«»–—…°²³µ®™©¿¡€£·´№';
const SIGN_IN_WORD = new RegExp(
  `\\p{L}[^\\p{L}\\p{M}\\0-\\x7f${BESIDE_LETTERS}]|[^\\p{L}\\p{M}\\0-\\x7f${BESIDE_LETTERS}]\\p{L}|\\p{L}[²³£¿¡©®]\\p{L}|£\\p{L}`,
  'u',
);
const CAPITAL_IN_WORD = /\p{Ll}(?=[^\0-\x7f])\p{Lu}|(?=[^\0-\x7f])\p{Ll}\p{Lu}/u;

const isTidy = (text: string): boolean =>
  !/[\x80-\x9f\p{Co}]/u.test(text) && !SIGN_IN_WORD.test(text) && !CAPITAL_IN_WORD.test(text);

const foreignLetters = (text: string): string[] => [...new Set(text.match(/(?![\0-\x7fµ])\p{L}/gu))];

/** Latin text has few accented letters in a row. */
const isLatin = (text: string): boolean =>
  isTidy(text) && !/[^\0-\x7f]{5}|(?<!\p{L})(?:(?![\0-\x7f])\p{L}){3,}(?!\p{L})/u.test(text);

function inOneLanguage(alphabets: readonly string[]): (text: string) => boolean {
  return (text) => {
    const letters = foreignLetters(text);
    const fits = (alphabet: string): boolean =>
      letters.every((letter) => alphabet.includes(letter) || alphabet.includes(letter.toLowerCase()));
    return isLatin(text) && alphabets.some(fits);
  };
}

const latinPage = (encoding: string, alphabets: readonly string[]): CodePage => ({
  encoding,
  alphabets,
  plausible: inOneLanguage(alphabets),
});

/** As in a list of names from several countries. */
function hasWordsOf(alphabets: readonly string[], text: string): boolean {
  const words = new Set(text.match(/\p{L}+/gu));
  return isLatin(text) && [...words].every(inOneLanguage(alphabets));
}

/** Western letters where no Western language has them, and where the Central European ones of the same bytes stand. */
const OUT_OF_PLACE =
  /ñ(?![aeiouáéíóú])|õ(?!e)|ã(?![oes]|\P{L}|$)|[ìòù]\p{Ll}|è[aiouáí]|(?<!\p{L})è\p{L}|iæ(?!\p{L})|¤|\p{L}[¹³]/iu;

const isWestern = (text: string): boolean => hasWordsOf(WESTERN, text) && !OUT_OF_PLACE.test(text);

/** Words in another script have no Latin letters, and at least one is longer than an accented letter alone. */
function inScript(script: string, misspelt: RegExp): (text: string) => boolean {
  const letter = `\\p{Script=${script}}`;
  const [word, mixed] = [new RegExp(`${letter}{3}`, 'u'), new RegExp(`[A-Za-z]${letter}|${letter}[A-Za-z]`, 'u')];
  return (text) => isTidy(text) && word.test(text) && !mixed.test(text) && !misspelt.test(text);
}

/**
 * Nearly all the characters of real text are in the block of frequent ones, given as ranges of two-byte codes.
 * Korean falls inside the blocks of the others, so any longer text of theirs must also have a `typical` code.
 */
function mostlyIn(
  typical: RegExp,
  ...ranges: (readonly [from: number, to: number, lowestTrail: number])[]
): CodePage['plausible'] {
  return (text, bytes) => {
    const codes = bytes.toString('latin1').match(/[\x80-\xff][^]/g) ?? [];
    const frequent = codes.filter((pair) => {
      const [lead, trail] = [pair.charCodeAt(0), pair.charCodeAt(1)];
      return ranges.some(([from, to, lowest]) => lead >= from && lead <= to && trail >= lowest);
    });
    if (new Set(codes).size >= 15 && !codes.some((pair) => typical.test(pair))) return false;
    return /[^\0-\x7f]{2}/.test(text) && !/\p{Co}/u.test(text) && frequent.length >= codes.length * 0.9;
  };
}

const CODE_PAGES: readonly CodePage[] = [
  { encoding: 'windows-1252', plausible: isLatin },
  // It has the euro where the other Latin pages have ¤.
  { encoding: 'iso-8859-15', plausible: (text) => isLatin(text) && /(?<!\p{L})€(?!\p{L})/u.test(text) },
  latinPage('windows-1250', CENTRAL),
  latinPage('iso-8859-2', CENTRAL),
  latinPage('windows-1254', TURKISH),
  latinPage('windows-1257', BALTIC),
  latinPage('iso-8859-4', BALTIC),
  { encoding: 'windows-1251', plausible: inScript('Cyrillic', /(?<!\p{L})[ъыь]/iu) },
  { encoding: 'koi8-r', plausible: inScript('Cyrillic', /(?<!\p{L})[ъыь]/iu) },
  { encoding: 'windows-1253', plausible: inScript('Greek', /ς\p{L}|σ(?!\p{L})|(?<!\p{L})\p{L}?[α-ω]{5,}(?!\p{L})/u) },
  { encoding: 'windows-1255', plausible: inScript('Hebrew', /[ךםןףץ]\p{L}|(?<!\p{L})\p{M}/u) },
  { encoding: 'windows-1256', plausible: inScript('Arabic', /[à-ÿ]/) },
  { encoding: 'windows-874', plausible: inScript('Thai', /(?<![\p{L}\p{M}])\p{M}|\p{L}[๐-๙]/u) },
  { encoding: 'shift_jis', plausible: mostlyIn(/^/, [0x81, 0x83, 0x40], [0x88, 0x98, 0x40]) },
  { encoding: 'euc-jp', plausible: mostlyIn(/^[\xa4\xa5\xc9-\xcf]/, [0xa1, 0xa5, 0xa1], [0xb0, 0xcf, 0xa1]) },
  { encoding: 'gbk', plausible: mostlyIn(/^[\xc9-\xd7]/, [0xa1, 0xa3, 0xa1], [0xb0, 0xd7, 0xa1]) },
  { encoding: 'big5', plausible: mostlyIn(/[@-~]$/, [0xa1, 0xc6, 0x40]) },
  { encoding: 'euc-kr', plausible: mostlyIn(/^/, [0xa1, 0xa3, 0xa1], [0xb0, 0xc8, 0xa1]) },
];

function decoded(bytes: Buffer, encoding: string): string | undefined {
  try {
    // Streaming also avoids a shortcut in Node that reads windows-1252 as Latin-1.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch {
    return undefined;
  }
}

export interface Reading {
  readonly encoding: string;
  readonly text: string;
}

/** The different plausible readings of some lines. One alone settles the encoding. */
export function plausibleReadings(bytes: Buffer): Reading[] {
  // Windows-1252 takes nearly any letters. Unless they are spelt as Western words are, its rivals get the same freedom.
  const western = decoded(bytes, 'windows-1252') ?? '';
  const convincing = isWestern(western) && (inOneLanguage(WESTERN)(western) || !/[ðþý]/i.test(western));
  const readings = CODE_PAGES.flatMap(({ encoding, alphabets, plausible }) => {
    const text = decoded(bytes, encoding);
    if (text === undefined) return [];
    return plausible(text, bytes) || (alphabets && !convincing && hasWordsOf(alphabets, text))
      ? [{ encoding, text }]
      : [];
  });
  if (!convincing && readings.length === 1 && readings[0].encoding === 'windows-1252') return [];
  return readings.filter(({ text }, index) => readings.findIndex((other) => other.text === text) === index);
}
