// The text forms of arrays, as in {1,NULL,"a b"}, and of composite values, as in (1,,"a b").

export type Elements = (string | null | Elements)[];

/** The quoted text that starts at `start`, and the position after it. A composite value doubles its quotes. */
function quotedAt(text: string, start: number): [string, number] {
  let end = start + 1;
  while (text[end] !== '"' || text[end + 1] === '"') end += text[end] === '\\' || text[end] === '"' ? 2 : 1;
  return [text.slice(start + 1, end).replace(/["\\](.)/gs, '$1'), end + 1];
}

/** Undefined for an array whose indexes do not start at 1, which is written with its bounds. */
export function parseArray(text: string, delimiter: string): Elements | undefined {
  if (text[0] !== '{') return undefined;
  const open: Elements[] = [[]];
  for (let at = 0; at < text.length;) {
    const current = open[open.length - 1];
    if (text[at] === '"') {
      const [element, end] = quotedAt(text, at);
      current.push(element);
      at = end;
    } else if (text[at] === '{') {
      const inner: Elements = [];
      current.push(inner);
      open.push(inner);
      at++;
    } else if (text[at] === '}' || text[at] === delimiter) {
      if (text[at++] === '}') open.pop();
    } else {
      const start = at;
      while (text[at] !== delimiter && text[at] !== '}') at++;
      const element = text.slice(start, at);
      current.push(element === 'NULL' ? null : element);
    }
  }
  return open[0][0] as Elements;
}

export function parseRecord(text: string): (string | null)[] {
  const fields: (string | null)[] = [];
  for (let at = 1; at < text.length; at++) {
    if (text[at] === '"') {
      const [field, end] = quotedAt(text, at);
      fields.push(field);
      at = end;
    } else {
      const start = at;
      while (text[at] !== ',' && text[at] !== ')') at++;
      fields.push(text.slice(start, at) || null);
    }
  }
  return fields;
}

/** An element of an array, or a field of a composite value. */
export const quotePart = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
