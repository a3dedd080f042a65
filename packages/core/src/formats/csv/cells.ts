type Cell = string | null | undefined;

/** Empty, or a usual word for no value. */
export const isMissing = (cell: Cell): boolean => /^\s*(?:#?n\/?a|nan|null|none|\\N|-)?\s*$/i.test(cell ?? '');

/** A number, an amount, a date or a truth value: what a column's name seldom is. */
export const isData = (cell: Cell): boolean =>
  /^\s*(?:[+-]?\p{Sc}?[.,]?\d[\d\s.,:/TZ+-]*(?:e[+-]?\d+|[%\p{Sc}])?|true|false)\s*$/iu.test(cell ?? '');

/** A year, a month or a day, which can name a column of a table that is laid out by time. */
export const isPeriod = (cell: Cell): boolean =>
  /^\s*(?:\d\d?[-/.]){0,2}(?:19|20)\d\d(?:[-/]\d\d?){0,2}\s*$/.test(cell ?? '');

export const valuesIn = (cells: readonly Cell[]): Cell[] => cells.filter((cell) => !isMissing(cell));
