import {
  AnalysisError,
  toJson,
  UnsupportedFeatureError,
  type Source,
  type SourceRequest,
  type StructField,
  type StructType,
} from '@sparkly/core';
import { didYouMean, pathParts } from '@sparkly/core/spi';
import { Client } from './client';
import { memberDecoder } from './decode';
import { noteArrays, readMapping, type Field, type FieldMapping } from './mapping';
import type { ElasticUrl } from './options';
import { queryOf } from './query';
import { METADATA, schemaOf } from './schema';
import { checkShards, scroll, type Hit, type Page } from './scroll';

type Slice = { readonly id: number; readonly max: number };

/** A mapping does not say which fields hold arrays, so this many documents are looked at. */
const SAMPLE_SIZE = 500;

function metadataOf({ _index, _id, _routing }: Hit): Map<string, string> {
  const metadata = new Map([
    ['_index', _index],
    ['_id', _id],
  ]);
  return _routing === undefined ? metadata : metadata.set('_routing', _routing);
}

async function inferSchema(client: Client, index: string, root: Field): Promise<StructType> {
  const { url } = client;
  const search = {
    size: SAMPLE_SIZE,
    sort: ['_doc'],
    query: queryOf(url.options, root),
    _source: url.options.fields ?? true,
  };
  const sample = await client.ask<Page>({ method: 'POST', path: [index, '_search'], body: toJson(search) });
  checkShards(client, sample);
  for (const hit of sample.hits.hits) noteArrays(root, hit._source);
  return schemaOf(url, root);
}

/** A field that no index knows is null in every row. That is right for a new field, but not for a misspelt one. */
function refuseMisspelt(url: ElasticUrl, schema: StructType, root: Field): void {
  const unused = [...root.children.keys()].filter((name) => !schema.names.includes(name));
  const misspelt = schema.names.find(
    (name) => !root.children.has(name) && unused.some((other) => other.toLowerCase() === name.toLowerCase()),
  );
  if (misspelt !== undefined)
    throw new AnalysisError(`${url} has no field \`${misspelt}\`.${didYouMean(misspelt, unused)}`);
}

async function shardCount(client: Client, index: string): Promise<number> {
  const request = {
    method: 'GET',
    path: [index, '_settings', 'index.number_of_shards'],
    query: { flat_settings: true },
  } as const;
  const indices = await client.ask<Record<string, { settings: Record<string, string> }>>(request).catch(() => ({}));
  return Math.max(1, ...Object.values(indices).map(({ settings }) => Number(settings['index.number_of_shards'] ?? 1)));
}

export function openSource(url: ElasticUrl, request: SourceRequest): Promise<Source<Slice>> {
  // Types are gone since Elasticsearch 7, so a second segment changes nothing.
  const [index] = pathParts(url, 'index', 'type?');
  return Client.use(url, request.signal, async (opening): Promise<Source<Slice>> => {
    const root = await readMapping(opening, index);
    if (root.mappings.some((mapping) => (mapping._source as FieldMapping | undefined)?.enabled === false)) {
      throw new UnsupportedFeatureError(`${url} does not store \`_source\`, so its documents cannot be read.`);
    }
    const schema = request.schema ?? (await inferSchema(opening, index, root));
    refuseMisspelt(url, schema, root);
    return {
      schema,
      async partitions({ limit, signal }) {
        const max =
          limit === undefined
            ? (url.options.slices ?? (await Client.use(url, signal, (client) => shardCount(client, index))))
            : 1;
        return Array.from({ length: max }, (_, id) => ({ id, max }));
      },
      async *read({ columns, filters, limit, partition, signal }) {
        const getters = columns.map((column) => {
          if (column === METADATA.name && url.options.metadata) return metadataOf;
          const decode = memberDecoder(root, schema.fields.find(({ name }) => name === column) as StructField);
          return (hit: Hit) => decode(hit._source ?? {});
        });
        const search = {
          size: Math.max(1, Math.min(url.options.scrollSize, limit ?? Infinity)),
          query: queryOf(url.options, root, schema, filters),
          slice: partition.max > 1 ? partition : undefined,
          // Filtering the source costs the server more than sending it, unless much is left out.
          _source: columns.length > 0 && (columns.length * 2 > root.children.size || columns),
        };
        const client = new Client(url, signal);
        try {
          for await (const hits of scroll(client, index, search))
            yield { arrays: hits.map((hit) => getters.map((get) => get(hit))) };
        } finally {
          client.close();
        }
      },
    };
  });
}
