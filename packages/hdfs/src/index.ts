import { registerFileSystem } from '@sparkly/core';
import { HdfsFileSystem } from './file-system';
import { hadoopSettings, OPTIONS } from './options';

registerFileSystem({
  schemes: ['hdfs', 'webhdfs', 'swebhdfs'],
  options: OPTIONS,
  open: (url) => new HdfsFileSystem(url),
  hadoop: hadoopSettings,
});
