import { InvalidOptionError } from '@sparkly/core';

export type SourceOptions = Readonly<Record<string, string | number | boolean | undefined>>;

/** The format and options that a reader or a writer gathers. As in Spark, each call changes it and gives it back. */
export abstract class FormatSettings {
  protected formatName?: string;
  readonly #options = new Map<string, [name: string, value: string]>();

  /** `csv`, `json`, `parquet`, or on Spark any format that its JVM knows. Default: `parquet`. */
  format(name: string): this {
    this.formatName = name;
    return this;
  }

  /** Names ignore case, and the last value wins. */
  option(name: string, value: SourceOptions[string]): this {
    if (value === undefined) return this;
    if (typeof value === 'object')
      throw new InvalidOptionError(`The option ${name} must be a string, a number or a boolean.`);
    this.#options.set(name.toLowerCase(), [name, String(value)]);
    return this;
  }

  /** Sets several options at once, as `option` does. */
  options(options: SourceOptions = {}): this {
    for (const [name, value] of Object.entries(options)) this.option(name, value);
    return this;
  }

  protected get allOptions(): Record<string, string> {
    return Object.fromEntries(this.#options.values());
  }

  /** As in Spark, a path may be given as the option `path`. */
  protected pathsAndOptions(given: string | readonly string[] | undefined): {
    paths: string[];
    options: Record<string, string>;
  } {
    const [name, path] = this.#options.get('path') ?? [];
    const paths = [given ?? path ?? []].flat();
    if (given !== undefined && name)
      throw new InvalidOptionError('Give the path as an argument or as the option "path", not as both.');
    return { paths, options: Object.fromEntries([...this.#options.values()].filter(([other]) => other !== name)) };
  }
}
