import { session, sparkAddress } from '../files/support';
import { catalogSuite } from './suite';

const spark = session(sparkAddress());

describe('the catalog on Spark', () => catalogSuite(spark));
