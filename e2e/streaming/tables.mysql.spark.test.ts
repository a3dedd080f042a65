import { testTableStreams } from './tables';

testTableStreams('mysql', 'spark');
