import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import protobuf from 'protobufjs';
import { MESSAGES } from '../src/client/messages';
import { RESPONSE_NAMES } from '../src/client/protocol';
import { findSpark } from '../src/server/installation';

const PRINT_DEFINITIONS = `
import json, re, sys, zipfile
jar = zipfile.ZipFile(sys.argv[1])
wanted = r"(spark/connect/\\w+|google/protobuf/(any|timestamp)|google/rpc/(status|error_details)|google/protobuf/duration)\\.proto"
print(json.dumps([jar.read(name).decode() for name in jar.namelist() if re.fullmatch(wanted, name)]))`;

async function sparksDefinitions() {
  const { home, environment } = await findSpark();
  const jar = readdirSync(join(home, 'jars')).find((name) => name.startsWith('spark-connect_'));
  const texts = execFileSync(environment.PYSPARK_PYTHON, ['-c', PRINT_DEFINITIONS, join(home, 'jars', jar)], {
    encoding: 'utf8',
  });
  const root = new protobuf.Root();
  for (const text of JSON.parse(texts)) protobuf.parse(text, root);
  return root.resolveAll();
}

test("every message, field and enum value of ours is as in Spark's jar", async () => {
  const theirs = await sparksDefinitions();
  const ours = protobuf.parse(MESSAGES).root.resolveAll();
  const compared = new Set();
  const describeField = (field) =>
    field && [field.id, field.repeated, field.keyType, field.resolvedType?.constructor.name ?? field.type];

  function compare(our, their) {
    if (compared.has(`${our.name} ${their.fullName}`)) return;
    compared.add(`${our.name} ${their.fullName}`);
    if (our instanceof protobuf.Enum) return expect({ ...their.values }).toMatchObject({ ...our.values });
    for (const field of our.fieldsArray) {
      const match = their.fields[field.name];
      expect([their.fullName, field.name, describeField(field)]).toEqual([
        their.fullName,
        field.name,
        describeField(match),
      ]);
      if (field.resolvedType) compare(field.resolvedType, match.resolvedType);
    }
  }

  const { methods } = theirs.lookupService('SparkConnectService');
  for (const [method, response] of Object.entries(RESPONSE_NAMES)) {
    compare(ours.lookup(`${method}Request`), methods[method].resolvedRequestType);
    compare(ours.lookup(response), methods[method].resolvedResponseType);
  }
  for (const name of ['Status', 'ErrorInfo']) compare(ours.lookup(name), theirs.lookup(`google.rpc.${name}`));
  const reached = new Set([...compared].map((pair) => pair.split(' ')[0]));
  expect(ours.nestedArray.map(({ name }) => name).filter((name) => !reached.has(name))).toEqual([]);
});
