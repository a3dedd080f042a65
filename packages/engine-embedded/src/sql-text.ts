import type * as Parser from './parser';

/** The SQL parser, loaded on first use: a job of DataFrames alone starts without it. */
export const parser = (): typeof Parser => require('./parser');
