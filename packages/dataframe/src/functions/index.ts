// Spark's functions. A string names a column, except where the parameter's type is `Operand`: there it is text.
export * from './aggregate';
export * from './basic';
export * from './collection';
export * from './datetime';
export * from './formats';
export * from './higher-order';
export * from './math';
export * from './misc';
export * from './sketch';
export * from './string';
export * from './window';
