import { DataFrame } from '@sparkly/session';

declare module '@sparkly/session' {
  interface DataFrame<R> {
    /** Calls `inspect` with this DataFrame, or else stops in the debugger, and gives the DataFrame back. */
    breakpoint<T = R>(this: DataFrame<T>, inspect?: (frame: DataFrame<T>) => unknown): DataFrame<T>;
  }
}

function stopInDebugger(df: DataFrame<unknown>): DataFrame<unknown> {
  // eslint-disable-next-line no-debugger -- stopping here, with `df` in scope, is the whole purpose.
  debugger;
  return df;
}

DataFrame.prototype.breakpoint = function (inspect = stopInDebugger) {
  inspect(this);
  return this;
};
