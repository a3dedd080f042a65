import '@sparkly/reader-elastic';
import { ELASTICSEARCH } from '../../services/addresses';
import { uniqueName } from '../../services/helpers';
import { testStoreFaults } from './store-faults';
import { PASSWORD } from './support';

async function put(path: string, body: object) {
  const answer = await fetch(`http://${ELASTICSEARCH.host}:${ELASTICSEARCH.port}${path}`, {
    method: 'PUT',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  expect(await answer.json()).toMatchObject({ acknowledged: true });
}

function setDiskMarks(free: string | null) {
  const watermark = { low: free, high: free, flood_stage: free };
  const disk = { threshold_enabled: free && true, watermark };
  return put('/_cluster/settings', { transient: { 'cluster.routing.allocation.disk': disk } });
}

testStoreFaults({
  service: 'elasticsearch',
  package: '@sparkly/reader-elastic',
  proxy: [ELASTICSEARCH.port],
  // The cut comes on a later page of the scroll, which cannot be asked for twice.
  create:
    async (index = uniqueName()) =>
    (port) =>
      `elastic://any:${PASSWORD}@${ELASTICSEARCH.host}:${port}/${index}?idColumn=id&scrollSize=1000`,
  // The server sets this block when its disk is past the marks, but only at its next look. It lifts it otherwise.
  async fill({ pathname }) {
    await setDiskMarks('1000tb');
    await put(`${pathname}/_settings`, { 'index.blocks.read_only_allow_delete': true });
    return async () => {
      await setDiskMarks(null);
      await put('/_all/_settings', { 'index.blocks.read_only_allow_delete': null });
    };
  },
  clearsWith: {},
  retries: { read: false, write: true },
});
