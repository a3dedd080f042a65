import { registerFileSystem } from '@sparkly/core';
import { S3FileSystem } from './file-system';
import { forItsBucket, hadoopSettings, OPTIONS } from './options';

registerFileSystem({
  schemes: ['s3', 's3a', 's3n'],
  options: OPTIONS,
  // It must match the Hadoop version inside Spark.
  packages: ['org.apache.hadoop:hadoop-aws:3.5.0'],
  open: (url) => new S3FileSystem(forItsBucket(url)),
  hadoop: hadoopSettings,
});
