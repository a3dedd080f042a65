import { InvalidOptionError } from '@sparkly/core';

// An id is no secret, and loading node:crypto would slow every start.
const randomHex = (): string => Array.from({ length: 32 }, () => Math.floor(Math.random() * 16).toString(16)).join('');

const moment = (): { time: string; uid: string } => ({
  time: String(Math.floor(Date.now() / 1000)),
  uid: randomHex(),
});

let first: ReturnType<typeof moment> | undefined;

/** Fills in a template such as `{name}-{initial_uid}-{session_time}`. The initial values are those of the process's first session. */
export function makeAppId(template: string, name: string): string {
  const session = moment();
  first ??= session;
  const variables: Record<string, string> = {
    name,
    initial_time: first.time,
    initial_uid: first.uid,
    session_time: session.time,
    session_uid: session.uid,
  };
  return template.replace(/\{(\w*)\}/g, (_, variable: string) => {
    if (Object.hasOwn(variables, variable)) return variables[variable];
    throw new InvalidOptionError(`appIdTemplate has {${variable}}. It may use: ${Object.keys(variables).join(', ')}.`);
  });
}
