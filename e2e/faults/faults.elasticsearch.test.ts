import '@sparkly/reader-elastic';
import { ELASTICSEARCH } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { testStoreFaults } from './store-faults';
import { PASSWORD } from './support';

testStoreFaults({
  service: 'elasticsearch',
  package: '@sparkly/reader-elastic',
  proxy: [ELASTICSEARCH.port],
  // The cut comes on a later page of the scroll, which cannot be asked for twice.
  create:
    async (index = uniqueName()) =>
    (port) =>
      `elastic://any:${PASSWORD}@${ELASTICSEARCH.host}:${port}/${index}?idColumn=id&scrollSize=1000`,
  retries: { read: false, write: true },
});
