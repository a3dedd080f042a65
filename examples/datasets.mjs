import { fileURLToPath } from 'node:url';

/** The path of a file of the package vega-datasets. */
export const dataset = (name) => fileURLToPath(new URL(`../data/${name}`, import.meta.resolve('vega-datasets')));
