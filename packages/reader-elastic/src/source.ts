import {
  AnalysisError,
  toJson,
  UnsupportedFeatureError,
  type Source,
  type SourceRequest,
  type StructField,
  type StructType,
} from '@sparkly/core';
import { arraysOf, didYouMean, pathParts } from '@sparkly/core/spi';
import { Client } from './client';
import { refuseUnstored, strayFieldGuard } from './completeness';
import { idDecoder, memberDecoder } from './decode';
import { hidesVectors, identityOf, pageSize, readIndices, shardCount, type Index } from './indices';
import { childOf, descendantsOf, fieldsOf, typeOf, type Field } from './mapping';
import type { ElasticUrl } from './options';
import { queryOf } from './query';
import { hasUnmappedFields, Sample } from './sample';
import { ID, METADATA, schemaOf } from './schema';
import { checkShards, scroll, type Hit, type Page } from './scroll';

/** `isSampled` tells an executor, which is always given a schema, that this one may lack fields that are not mapped. */
type Slice = { readonly id: number; readonly max: number; readonly isSampled: boolean };

/** What a URL stands for on its server. */
interface Searched {
  readonly name: string;
  readonly indices: readonly Index[];
  readonly root: Field;
  /** The `_source` of a search for these fields, or for all. */
  sourceOf(fields?: readonly string[]): unknown;
}

const SAMPLE_SIZE = { mapped: 500, unmapped: 10_000 };

function metadataOf({ _index, _id, _routing }: Hit): Map<string, string> {
  const metadata = new Map([
    ['_index', _index],
    ['_id', _id],
  ]);
  return _routing === undefined ? metadata : metadata.set('_routing', _routing);
}

async function lookUp(client: Client, name: string): Promise<Searched> {
  const indices = await readIndices(client, name);
  const root = fieldsOf(indices);
  if (root.mappings.some(({ _source: source }) => source?.enabled === false))
    throw new UnsupportedFeatureError(`${client.url} does not store \`_source\`, so its documents cannot be read.`);
  const hasVectors = descendantsOf(root).some(({ mappings }) => mappings.some((it) => /_vectors?$/.test(typeOf(it))));
  const mustAskForVectors = hasVectors && (await hidesVectors(client, name));
  const sourceOf: Searched['sourceOf'] = (fields) =>
    mustAskForVectors ? { includes: fields, exclude_vectors: false } : (fields ?? true);
  return { name, indices, root, sourceOf };
}

async function inferSchema(client: Client, { name, indices, root, sourceOf }: Searched): Promise<StructType> {
  const { url } = client;
  const { fields, scrollSize, sampleSize = SAMPLE_SIZE[hasUnmappedFields(root) ? 'unmapped' : 'mapped'] } = url.options;
  const size = pageSize(indices, Math.min(scrollSize, sampleSize));
  const search = { size, sort: ['_doc'], query: queryOf(url.options, indices, root), _source: sourceOf(fields) };
  const sample = new Sample(root);
  const first = await client.ask<Page>({ method: 'POST', path: [name, '_search'], body: toJson(search) });
  checkShards(client, first);
  const isEnough = size === sampleSize || first.hits.hits.length < size;
  let missing = sampleSize;
  for await (const hits of isEnough ? [first.hits.hits] : scroll(client, name, search)) {
    for (const hit of hits.slice(0, missing)) sample.add(hit._source);
    if ((missing -= hits.length) <= 0) break;
  }
  if (fields?.includes(ID)) childOf(root, ID);
  return schemaOf(url, root, sample);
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

function getterOf(root: Field, column: StructField): (hit: Hit) => unknown {
  if (column.name === ID) {
    const decode = idDecoder(column.dataType);
    return (hit) => decode(hit._id);
  }
  const decode = memberDecoder(root, column);
  return (hit) => decode(hit._source ?? {});
}

export async function openSource(url: ElasticUrl, request: SourceRequest): Promise<Source<Slice>> {
  // Types are gone since Elasticsearch 7, so a second segment changes nothing.
  const [name] = pathParts(url, 'index', 'type?');
  const { options } = url;
  const { indices, root, sourceOf, schema } = await Client.use(url, request.signal, async (client) => {
    const searched = await lookUp(client, name);
    return { ...searched, schema: request.schema ?? (await inferSchema(client, searched)) };
  });
  refuseMisspelt(url, schema, root);
  const isMetadata = (column: string): boolean => column === METADATA.name && options.metadata;
  const stored = schema.fields.filter((column) => !isMetadata(column.name));
  const usedOf = (columns: readonly string[]): StructField[] => stored.filter((it) => columns.includes(it.name));
  return {
    schema,
    identify: async () => identityOf(url, indices),
    partitions({ columns, limit }) {
      refuseUnstored(url, root, usedOf(columns));
      const max = limit === undefined ? (options.slices ?? shardCount(indices)) : 1;
      const isSampled = !request.schema && hasUnmappedFields(root);
      return Array.from({ length: max }, (_, id) => ({ id, max, isSampled }));
    },
    async *read({ columns, filters, limit, partition: { id, max, isSampled }, signal }) {
      const used = usedOf(columns);
      const getters = columns.map((column) =>
        isMetadata(column) ? metadataOf : getterOf(root, used.find((it) => it.name === column) as StructField),
      );
      const wantsAll = used.length === stored.length;
      const guard = isSampled ? strayFieldGuard(url, root, used, wantsAll) : undefined;
      // Filtering the source costs the server more than sending it, unless much is left out.
      const isWhole = (isSampled && wantsAll) || columns.length * 2 > root.children.size;
      const search = {
        size: Math.max(1, pageSize(indices, Math.min(options.scrollSize, limit ?? Infinity))),
        query: queryOf(options, indices, root, schema, filters),
        slice: max > 1 ? { id, max } : undefined,
        _source: columns.length > 0 && sourceOf(isWhole ? undefined : columns),
      };
      const client = new Client(url, signal);
      try {
        for await (const hits of scroll(client, name, search)) {
          if (guard) for (const hit of hits) guard(hit._source);
          yield { arrays: arraysOf(hits, getters) };
        }
      } finally {
        client.close();
      }
    },
  };
}
