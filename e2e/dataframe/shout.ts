import { EOL } from 'node:os';

/** A UDF that imports something, so executors need its whole module. */
export const shout = (text: string) => `${text.toUpperCase()}${EOL.length}`;
