import { killTableStream } from '../streaming/killed-tables';

killTableStream('postgres', 'PostgreSQL');
