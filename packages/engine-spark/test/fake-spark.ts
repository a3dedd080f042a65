import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export function writeScript(path, body) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `#!${process.execPath}\n${body}`, { mode: 0o755 });
  return path;
}

/** Stands in for spark-submit: notes how it was started, and listens on the port that it was given. */
export const LISTENER = `
const fs = require('node:fs');
const path = process.argv[process.argv.indexOf('--properties-file') + 1];
const unescape = (text) => text.replace(/\\\\u(.{4})/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
const properties = Object.fromEntries(fs.readFileSync(path, 'latin1').trim().split('\\n').map((line) => line.split('=').map(unescape)));
const start = { args: process.argv.slice(2), properties, path, mode: fs.statSync(path).mode & 0o777 };
fs.appendFileSync(process.env.SPARKLY_CACHE_DIR + '/starts', JSON.stringify(start) + '\\n');
require('node:net').createServer((socket) => socket.destroy()).listen(properties['spark.connect.grpc.binding.port'], '127.0.0.1');`;

/** Gives each test a cache folder of its own, and a Spark and a Java that start at once. */
export function useFakeSpark() {
  const original = { ...process.env };
  const fake = {
    folder: '',
    starts: () =>
      readFileSync(join(fake.folder, 'starts'), 'utf8')
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line)),
    submit: (body) => writeScript(join(fake.folder, 'home', 'bin', 'spark-submit'), body),
    java: (version) =>
      writeScript(join(fake.folder, 'java', 'bin', 'java'), `console.error('openjdk version "${version}"')`),
  };
  beforeEach(() => {
    fake.folder = mkdtempSync(join(tmpdir(), 'sparkly-fake-'));
    fake.submit(LISTENER);
    fake.java('17.0.1');
    const PYSPARK_PYTHON = join(fake.folder, 'python');
    Object.assign(process.env, {
      SPARKLY_CACHE_DIR: fake.folder,
      SPARK_HOME: join(fake.folder, 'home'),
      JAVA_HOME: join(fake.folder, 'java'),
      PYSPARK_PYTHON,
    });
  });
  afterEach(() => {
    process.env = { ...original };
    rmSync(fake.folder, { recursive: true, force: true });
  });
  return fake;
}

export function isRunning(url) {
  return new Promise((resolve) => {
    const socket = connect(Number(/:(\d+)/.exec(url)[1]), '127.0.0.1');
    socket.on('connect', () => resolve(Boolean(socket.destroy()))).on('error', () => resolve(false));
  });
}
