// The examples that the running Spark gives for its own functions.
import { judge } from './compare.mjs';

/** Stock Spark lacks the package for these. `e2e/avro` compares them on a Spark that has it. */
const NEED_A_PACKAGE = ['from_avro', 'to_avro'];

function statementsIn(description) {
  const examples = description.split(/^\s*Examples:\s*$/m)[1] ?? '';
  return [...examples.matchAll(/^\s*> ((?:(?!^\s*> )[^])*?);[ \t]*(?:--.*)?$/gm)].map(([, statement]) =>
    statement.trim(),
  );
}

export async function examples(engines) {
  const { rows } = await engines.spark.ask('SHOW SYSTEM FUNCTIONS');
  return rows
    .filter(([name]) => !NEED_A_PACKAGE.includes(name))
    .map(([name]) => ({
      subject: name,
      async run() {
        const { rows: lines = [] } = await engines.spark.ask(`DESCRIBE FUNCTION EXTENDED \`${name}\``);
        const results = [];
        let options = {};
        for (const statement of statementsIn(lines.join('\n'))) {
          const [, key, value] = /^SET (\S+?)\s*=\s*(.*)$/i.exec(statement) ?? [];
          if (key) options = { ...options, [key]: value };
          else results.push(await judge(engines, statement, { options }));
        }
        return results;
      },
    }));
}
