// Replays Spark's recorded answers on the embedded engine. Arguments: a source, and a pattern for its subjects.
import { judge } from './compare.mjs';
import { openEngines } from './engines.mjs';
import { readRecording, RECORDED } from './recording.mjs';

const [only, pattern] = process.argv.slice(2);
const { time, sources } = readRecording();
// Text such as '12:30' is read as a time of the current day.
Date.now = () => time;
const { embedded } = openEngines();

for (const [source, casesOf] of Object.entries(RECORDED).filter(([name]) => !only || name === only)) {
  const subjects = new Set(casesOf({}).map(({ subject }) => subject));
  const counts = { same: 0, other: 0 };
  const fail = (text) => {
    counts.other++;
    console.log(text);
  };
  const waiting = [...subjects].filter((subject) => new RegExp(pattern).test(subject)).values();
  const work = async () => {
    for (const subject of waiting) {
      if (!sources[source][subject]) fail(`${subject} is not recorded. Run "npm run proof:record".`);
      for (const [query, setting, answer] of sources[source][subject] ?? []) {
        const { verdict, detail } = await judge({ embedded, spark: { ask: () => answer } }, query, setting);
        if (verdict === 'same') counts.same++;
        else fail(`${verdict}: ${subject}\n    ${query.slice(0, 200)}\n      ${detail}`);
      }
    }
  };
  await Promise.all([work(), work()]);
  console.log(`${source}: ${counts.same} same, ${counts.other} other`);
  if (counts.other > 0) process.exitCode = 1;
}
await embedded.stop();
