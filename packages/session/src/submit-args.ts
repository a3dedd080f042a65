import { InvalidOptionError } from '@sparkly/core';

/** What `SPARKLY_SUBMIT_ARGS` or `PYSPARK_SUBMIT_ARGS` holds. */
export interface SubmitArgs {
  readonly options: Record<string, string>;
  readonly packages: string[];
  readonly repositories: string[];
  readonly jars: string[];
  /** The arguments that only `spark-submit` understands. */
  readonly others: string[];
}

const FLAG_OPTIONS: Readonly<Record<string, string>> = { '--master': 'spark.master', '--name': 'spark.app.name' };
const WORD = /(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\])+/gs;
const QUOTING = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/gs;

// The text may hold a password, so no error repeats it.
function refuse(variable: string, fault: string): never {
  throw new InvalidOptionError(`${variable} ${fault}.`);
}

/** Splits as a shell does, and expands nothing. */
function splitWords(variable: string, text: string): string[] {
  if (text.replace(WORD, '').trim()) refuse(variable, 'has a quote that is not closed');
  return (text.match(WORD) ?? []).map((word) =>
    word.replace(
      QUOTING,
      (_, single?: string, double?: string, escaped?: string) =>
        single ?? double?.replace(/\\(["\\])/g, '$1') ?? escaped!,
    ),
  );
}

export function readSubmitArgs(environment: NodeJS.ProcessEnv): SubmitArgs | undefined {
  const variable = ['SPARKLY_SUBMIT_ARGS', 'PYSPARK_SUBMIT_ARGS'].find((name) => environment[name]?.trim());
  if (!variable) return undefined;
  const args: SubmitArgs = { options: {}, packages: [], repositories: [], jars: [], others: [] };
  const words = splitWords(variable, environment[variable]!).filter((word) => word !== 'pyspark-shell');
  while (words.length > 0) {
    const word = words.shift()!;
    const [, flag = word, attached] = /^(--[\w-]+)=(.*)$/s.exec(word) ?? [];
    const value = (): string => attached ?? words.shift() ?? refuse(variable, `has no value after ${flag}`);
    if (flag === '--conf' || flag === '-c') {
      const [, name, setting] =
        /^([^=]+)=(.*)$/s.exec(value()) ?? refuse(variable, 'has a --conf that is not name=value');
      args.options[name] = setting;
    } else if (flag === '--packages' || flag === '--repositories' || flag === '--jars') {
      args[flag.slice(2) as 'packages' | 'repositories' | 'jars'].push(...value().split(',').filter(Boolean));
    } else if (Object.hasOwn(FLAG_OPTIONS, flag)) {
      args.options[FLAG_OPTIONS[flag]] = value();
    } else {
      args.others.push(word);
    }
  }
  return args;
}
