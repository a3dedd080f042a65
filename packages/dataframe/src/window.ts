import { InvalidArgumentError } from '@sparkly/core';
import { literal } from './literal';
import { toExpression, toSortOrder, type ColumnOrName } from './operands';
import type { FrameBound, WindowCall, WindowFrame } from './plan/expression';

type Columns = readonly (ColumnOrName | readonly ColumnOrName[])[];

/** Negative before the current row, positive after it. */
type Offset = number | bigint;

function toBound(offset: Offset, unit: WindowFrame['unit']): FrameBound {
  if (offset <= Number.MIN_SAFE_INTEGER) return 'unboundedPreceding';
  if (offset >= Number.MAX_SAFE_INTEGER) return 'unboundedFollowing';
  if (!Number.isInteger(Number(offset)))
    throw new InvalidArgumentError(`A window's bound must be a whole number, but it is ${offset}.`);
  // Spark counts rows in an int and a range in a bigint.
  return Number(offset) === 0 ? 'currentRow' : literal(unit === 'rows' ? Number(offset) : BigInt(offset));
}

/** The rows that a window function sees. Start from `Window`. */
export class WindowSpec {
  constructor(
    /** The window as data, for engines and tools. */
    readonly definition: Partial<Pick<WindowCall, 'partitionBy' | 'orderBy' | 'frame'>>,
  ) {}

  /** Gives each combination of these columns a window of its own. */
  partitionBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.definition, partitionBy: columns.flat().map(toExpression) });
  }

  /** Orders a window's rows. Without a frame, an aggregate then covers the rows up to the current one and its ties. */
  orderBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this.definition, orderBy: columns.flat().map(toSortOrder) });
  }

  /** The frame by the rows' positions. Both ends are included. */
  rowsBetween(start: Offset, end: Offset): WindowSpec {
    return this.#frame('rows', start, end);
  }

  /** The frame by the values of the one ordering column. Both ends are included. */
  rangeBetween(start: Offset, end: Offset): WindowSpec {
    return this.#frame('range', start, end);
  }

  #frame(unit: WindowFrame['unit'], start: Offset, end: Offset): WindowSpec {
    const frame = { unit, start: toBound(start, unit), end: toBound(end, unit) };
    if (frame.start === 'unboundedFollowing' || frame.end === 'unboundedPreceding') {
      throw new InvalidArgumentError('A frame cannot start at unboundedFollowing or end at unboundedPreceding.');
    }
    return new WindowSpec({ ...this.definition, frame });
  }
}

/** The window of all rows, from which others are made: `Window.partitionBy('state').orderBy(F.desc('delay'))`. */
export const Window = Object.freeze(
  Object.assign(new WindowSpec({}), {
    /** As a frame's start: the window's first row. */
    unboundedPreceding: -Infinity,
    /** As a frame's bound: the row itself. */
    currentRow: 0,
    /** As a frame's end: the window's last row. */
    unboundedFollowing: Infinity,
  }),
);
