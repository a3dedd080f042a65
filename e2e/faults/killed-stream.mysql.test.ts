import { killTableStream } from '../streaming/killed-tables';

killTableStream('mysql', 'MySQL');
