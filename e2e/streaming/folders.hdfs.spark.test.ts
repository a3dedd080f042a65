import '@sparkly/hdfs';
import { HDFS } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { sparkAddress } from '../dataframe/harness';
import { remoteFolders } from './remote-folders';

const place = () => `hdfs://${HDFS.host}:${HDFS.port}/tmp/${uniqueName()}`;

describe('embedded', () => remoteFolders('embedded', place, { webHdfsPort: HDFS.webPort }));
describe('Spark', () => remoteFolders(sparkAddress(), place, { webHdfsPort: HDFS.webPort }));
