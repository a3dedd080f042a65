import { streamingSuite } from './suite';

streamingSuite('embedded');
