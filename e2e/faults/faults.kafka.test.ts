import { createTopic } from '@sparkly/kafka';
import { KAFKA } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { testStoreFaults } from './store-faults';
import { PASSWORD } from './support';

testStoreFaults({
  service: 'kafka',
  package: '@sparkly/kafka',
  proxy: [KAFKA.proxiedPort, { port: KAFKA.proxyPort }],
  async create(topic = uniqueName()) {
    await createTopic(`kafka://${KAFKA.host}:${KAFKA.port}/${topic}`);
    // With no user the password is not sent, but an error could still show it.
    return (port) =>
      `kafka://${KAFKA.host}:${port}/${topic}?valueFormat=row&maxBatchBytes=100000&retryTimeout=3000&password=${PASSWORD}`;
  },
  repeatsRows: true,
  retries: { read: true, write: true },
});
