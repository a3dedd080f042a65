// What engines and connectors need beyond the main entry. Jobs do not import it.
export { throwIfAborted } from './action';
export { MAX_PRECISION, type AtomicKind, type DayTimeUnit, type YearMonthUnit } from './types/data-types';
