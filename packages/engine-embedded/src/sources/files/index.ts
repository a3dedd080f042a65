export { openFiles } from './read';
export { writeFiles } from './write';
