import { SparklySession } from '@sparkly/session';
import { scratch, UTC } from '../files/support';
import { testAvro } from './suite';

class AvroSession extends SparklySession {
  static packages = ['org.apache.spark:spark-avro_2.13:4.3.0'];
}

const MAVEN_CENTRAL_ALONE =
  '<ivysettings><settings defaultResolver="c"/><resolvers><ibiblio name="c" m2compatible="true"/></resolvers></ivysettings>';
const options = { ...UTC, 'spark.jars.ivySettings': scratch().file(MAVEN_CENTRAL_ALONE, 'ivy.xml') };
const spark = new AvroSession({ engine: 'spark', options });
afterAll(() => spark.stop());
testAvro(spark);
