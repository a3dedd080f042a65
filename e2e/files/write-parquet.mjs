// Runs write_parquet.py with its pinned libraries, which are installed on first use.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { pythonWith } from '../proof/tpc.mjs';

const PINS = `numpy==2.4.6 pandas==3.1.2 polars==2.2.0 polars-runtime-32==2.2.0 pyarrow==27.0.0 python-dateutil==4.0.0
  tzdata==2026.6`.split(/\s+/);

const script = fileURLToPath(new URL('write_parquet.py', import.meta.url));
execFileSync(pythonWith('parquet-writers', PINS), [script, ...process.argv.slice(2)], { stdio: 'inherit' });
