import { session } from '../files/support';
import { catalogSuite } from './suite';

const spark = session('embedded', { temporaryWarehouse: true });

describe('the catalog on the embedded engine', () => catalogSuite(spark));
