import { sparkAddress } from '../dataframe/harness';
import { streamingSuite } from './suite';

streamingSuite(sparkAddress());
