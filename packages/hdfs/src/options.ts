import type { DataUrl, HadoopSettings, OptionDeclarations, OptionValues } from '@sparkly/core';
import { formatHost, NETWORK_OPTIONS, TLS_OPTIONS } from '@sparkly/core/spi';

export const OPTIONS = {
  webHdfsPort: {
    type: 'integer',
    min: 1,
    aliases: ['dfs.namenode.http.port'],
    description: "The NameNode's HTTP port: 9870, or 9871 with TLS.",
  },
  delegationToken: { type: 'string', secret: true, description: 'A token for a secured cluster, in place of `user`.' },
  ...TLS_OPTIONS,
  ...NETWORK_OPTIONS,
} as const satisfies OptionDeclarations;

export type HdfsUrl = DataUrl<OptionValues<typeof OPTIONS>>;

/** Spark speaks Hadoop's own protocol to the URL's port, as the user that it runs as. */
export function hadoopSettings(url: HdfsUrl): HadoopSettings {
  return { root: `${url.scheme}://${url.host && formatHost(url)}`, settings: {} };
}
