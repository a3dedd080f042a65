import '@sparkly/s3';
import { storage, useBucket } from '../../packages/s3/test/bucket';
import { uniqueName } from '../../services/helpers';
import { remoteFolders } from './remote-folders';

const { root } = useBucket();

remoteFolders('embedded', () => `${root}/${uniqueName()}`, storage);
