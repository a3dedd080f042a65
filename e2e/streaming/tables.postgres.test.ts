import { testCursors } from './cursors';
import { testTableStreams } from './tables';

describe('a cursor', () => testCursors('postgres'));
describe('a stream between tables', () => testTableStreams('postgres', 'embedded'));
