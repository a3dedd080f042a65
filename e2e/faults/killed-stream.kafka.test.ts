import { kafkaFeed, killSuite } from '../streaming/killing';

killSuite({ name: 'a table that follows Kafka', source: kafkaFeed, create: () => 'table://events' });
killSuite({ name: 'a folder that follows a folder', create: (folder) => `parquet:${folder}?partitionBy=kind` });
