import '@sparkly/s3';
import { storage, useBucket } from '../../packages/s3/test/bucket';
import { S3 } from '../../services/addresses';
import { testFileFaults } from './file-faults';
import { PASSWORD } from './support';

// Without a secret key of its own, the marked text goes in as a secret that is never sent.
testFileFaults('s3', useBucket().root, [S3.port], (port) => ({
  ...storage,
  endpoint: `http://127.0.0.1:${port}`,
  password: PASSWORD,
}));
