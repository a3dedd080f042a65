import { dataFrameSuite } from './suite';

dataFrameSuite('embedded');
