import { registerConnector } from '@sparkly/core';
import { OPTIONS } from './options';
import { KafkaSink } from './sink';
import { openSource } from './source';

export { createTopic, getTopicOffsets, type TopicSettings } from './admin';
export { kafka, type KafkaLocation, type OffsetRange } from './location';

registerConnector({
  schemes: ['kafka'],
  options: OPTIONS,
  modes: ['append'],
  module: __filename,
  openSource,
  openSink: (url, request) => new KafkaSink(url, request),
});
