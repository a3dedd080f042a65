import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, open, readdir, rename, rm } from 'node:fs/promises';
import { basename, delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { SessionError } from '@sparkly/core';
import { packageFile } from '../package-files';
import { cachePath, withLock } from './folders';
import { watchPip } from './pip-progress';

export const SPARK_VERSION = '4.3.0';
const OLDEST_JAVA = 17;
const OLDEST_PYTHON_MINOR = 11;

export interface Installation {
  readonly home: string;
  /** Unknown if `SPARK_HOME` is used on a machine without Python, where only JavaScript on executors is lost. */
  readonly pythonVersion?: string;
  /** What Spark's processes need in their environment. */
  readonly environment: Readonly<Record<string, string>>;
}

interface Python {
  readonly path: string;
  readonly version: string;
}

const run = promisify(execFile);

async function checkJava(): Promise<string> {
  const { JAVA_HOME } = process.env;
  const java = JAVA_HOME ? join(JAVA_HOME, 'bin', 'java') : 'java';
  const cure = `Install Java ${OLDEST_JAVA} or newer and set JAVA_HOME, or name a running server as sc://host:port.`;
  const { stderr } = await run(java, ['-version'], { env: process.env }).catch((cause) => {
    throw new SessionError(`Spark needs Java, and "${java}" does not run. ${cure}`, { cause });
  });
  const major = Number(/version "(?:1\.)?(\d+)/.exec(stderr)?.[1]);
  if (major < OLDEST_JAVA) throw new SessionError(`"${java}" is Java ${major}, which is too old for Spark. ${cure}`);
  return `${major} (${java})`;
}

async function findPython(): Promise<Python | undefined> {
  const { PYSPARK_PYTHON } = process.env;
  for (const name of PYSPARK_PYTHON ? [PYSPARK_PYTHON] : ['python3', 'python']) {
    const script = 'import sys; print("%d.%d" % sys.version_info[:2]); print(sys.executable)';
    const answer = await run(name, ['-c', script], { env: process.env }).catch(() => undefined);
    const [version, path] = answer?.stdout.trim().split(/\r?\n/) ?? [];
    if (version?.startsWith('3.') && Number(version.slice(2)) >= OLDEST_PYTHON_MINOR) return { path, version };
  }
  return undefined;
}

async function pipInstall(python: Python, target: string, logPath: string): Promise<void> {
  // PySpark and all that it needs, each at the tested version.
  const pins = packageFile('python', 'requirements.txt');
  const buildPins = pathToFileURL(join(dirname(pins), 'build-constraints.txt')).href;
  const say = (text: string): boolean => process.stderr.write(`sparkly: ${text}\n`);
  say(`installing Apache Spark ${SPARK_VERSION} into ${dirname(target)} (a download of about 550 MB, only once)`);
  const started = Date.now();
  const log = await open(logPath, 'w', 0o600);
  const temporary = await mkdtemp(`${target}-pip`);
  const stopWatching = watchPip(logPath, temporary);
  try {
    const flags = ['--no-input', '--no-compile', '--no-deps', '--disable-pip-version-check', '--target', target];
    const pip = spawn(python.path, ['-m', 'pip', 'install', ...flags, '--requirement', pins], {
      // Which of the two reaches pip's build environment depends on pip's version.
      env: {
        PIP_CONSTRAINT: buildPins,
        PIP_BUILD_CONSTRAINT: buildPins,
        ...process.env,
        TMPDIR: temporary,
        PYTHONUNBUFFERED: '1',
      },
      stdio: ['ignore', log.fd, log.fd],
    });
    const [code] = await once(pip, 'exit');
    if (code !== 0) {
      throw new SessionError(
        `pip could not install Spark ${SPARK_VERSION}. Check that ${python.path} has pip and reaches its package ` +
          `index, or set SPARK_HOME to a Spark that you have. The log is ${logPath}`,
      );
    }
  } finally {
    stopWatching();
    await log.close();
    await rm(temporary, { recursive: true, force: true });
  }
  say(`installed Spark in ${Math.round((Date.now() - started) / 1000)} s`);
}

/** The folder appears in one rename, so no process ever sees half of it. */
async function install(python: Python): Promise<string> {
  const folder = cachePath(`spark-${SPARK_VERSION}-python-${python.version}`);
  if (existsSync(folder)) return folder;
  await withLock(`${folder}.lock`, async () => {
    if (existsSync(folder)) return;
    const leftovers = (await readdir(dirname(folder))).filter((name) => name.startsWith(`${basename(folder)}.part`));
    for (const name of leftovers) await rm(cachePath(name), { recursive: true, force: true });
    const partial = await mkdtemp(`${folder}.part`);
    try {
      await pipInstall(python, partial, `${folder}.log`);
      await rename(partial, folder);
    } finally {
      await rm(partial, { recursive: true, force: true });
    }
  });
  return folder;
}

/** `SPARK_HOME` if it is set; otherwise the pinned PySpark, installed if need be. */
export async function findSpark(): Promise<Installation> {
  const { SPARK_HOME, PYTHONPATH } = process.env;
  const [python] = await Promise.all([findPython(), checkJava()]);
  const environment: Record<string, string> = python ? { PYSPARK_PYTHON: python.path } : {};
  if (SPARK_HOME) {
    if (!existsSync(join(SPARK_HOME, 'bin', 'spark-submit'))) {
      throw new SessionError(
        `SPARK_HOME is ${SPARK_HOME}, which has no bin/spark-submit. Correct it, or unset it to have Spark installed.`,
      );
    }
    return { home: SPARK_HOME, pythonVersion: python?.version, environment };
  }
  if (!python) {
    throw new SessionError(
      `Installing Spark needs Python 3.${OLDEST_PYTHON_MINOR} or newer, and none was found. Install it, name it in ` +
        'PYSPARK_PYTHON, or set SPARK_HOME to a Spark that you have.',
    );
  }
  const folder = await install(python);
  environment.PYTHONPATH = [folder, PYTHONPATH].filter(Boolean).join(delimiter);
  return { home: join(folder, 'pyspark'), pythonVersion: python.version, environment };
}

/** What a local Spark needs. Each probe says what it found, or throws with the cure. None installs anything. */
export const requirements: Readonly<Record<string, () => Promise<string>>> = {
  Java: checkJava,
  async Python() {
    const python = await findPython();
    if (python) return `${python.version} (${python.path})`;
    throw new SessionError(
      `The Spark engine needs Python 3.${OLDEST_PYTHON_MINOR} or newer. Install it, or name it in PYSPARK_PYTHON.`,
    );
  },
  async Spark() {
    if (process.env.SPARK_HOME) return (await findSpark()).home;
    const folder = cachePath(`spark-${SPARK_VERSION}-python-${(await findPython())?.version}`);
    if (existsSync(folder)) return `${SPARK_VERSION} (${folder})`;
    throw new SessionError(
      `Not installed. The first job on the Spark engine installs ${SPARK_VERSION} (a download of about 550 MB).`,
    );
  },
};
