import { Client, Transport } from '@elastic/elasticsearch';
import { readRows } from '@sparkly/core';
import { collect, uniqueName } from '../../../services/helpers';
import { elastic } from '../src';
import { LOGIN, useGateway } from './gateway';

class AnyProduct extends Transport {
  constructor(settings) {
    super({ ...settings, productCheck: undefined, vendoredHeaders: undefined });
  }
}

export type Server = ReturnType<typeof useServer>;

export function useServer({ host, port }: { host: string; port: number }) {
  const client = new Client({ node: `http://${host}:${port}`, Transport: AnyProduct });
  const gateway = useGateway({ host, port });
  const at = (index: string, options = {}) => elastic({ host, port, index, metadata: false, ...options });
  const read = (index: string, options = {}) => collect(readRows(at(index, options)));
  const guarded = (options = {}) => ({ port: gateway.port, sslCa: gateway.sslCa, ...LOGIN, ...options });
  const sources = async (index: string) =>
    (await client.search({ index, sort: '_doc' })).hits.hits.map((hit) => hit._source);

  async function create(definition: object, documents: (object | string)[] = [], name = uniqueName()) {
    await client.indices.create({ index: name, ...definition });
    const operations = documents.flatMap((document, _id) => [{ index: { _id } }, document]);
    if (documents.length > 0)
      expect((await client.bulk({ index: name, operations, refresh: true })).errors).toBe(false);
    return name;
  }
  const index = (properties: object, documents?: (object | string)[], name?: string) =>
    create({ mappings: { properties } }, documents, name);

  afterAll(() => client.close());
  return { host, port, client, gateway, at, read, guarded, sources, create, index };
}
