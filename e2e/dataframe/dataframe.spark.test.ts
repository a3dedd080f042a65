import { sparkAddress } from './harness';
import { dataFrameSuite } from './suite';

dataFrameSuite(sparkAddress());
