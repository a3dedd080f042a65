import { testTableStreams } from './tables';

testTableStreams('postgres', 'spark');
