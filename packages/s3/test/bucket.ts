import { S3 as Client } from '@aws-sdk/client-s3';
import { S3 } from '../../../services/addresses';
import { uniqueName } from '../../../services/helpers';

process.env.AWS_EC2_METADATA_DISABLED = 'true';

const { endpoint, accessKeyId, secretAccessKey } = S3;

/** The options that reach the test server. */
export const storage = { endpoint, accessKeyId, secretAccessKey };

/** A new bucket for the tests of one file, and the SDK's own client. */
export function useBucket() {
  const name = uniqueName('b').replace('_', '-');
  const client = new Client({
    endpoint,
    region: 'us-east-1',
    forcePathStyle: true,
    credentials: { accessKeyId, secretAccessKey },
  });
  beforeAll(() => client.createBucket({ Bucket: name }));
  afterAll(() => client.destroy());
  return { name, root: `s3://${name}`, client };
}
