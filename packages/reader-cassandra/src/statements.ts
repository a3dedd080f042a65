const TOKEN = /'[^']*'|"[^"]*"|\$\$.*?\$\$|(?:--|\/\/)[^\r\n]*|\/\*.*?\*\/|\w+|./gs;

/** Splits CQL at each `;` that is outside text, quoted names, comments and `BEGIN BATCH … APPLY BATCH`. */
export function splitStatements(script: string): string[] {
  const statements: string[] = [];
  let current = '';
  for (const [token] of script.matchAll(TOKEN)) {
    const inBatch = token === ';' && /^\s*BEGIN\b/i.test(current) && !/\bAPPLY\s+BATCH\s*$/i.test(current);
    if (token !== ';' || inBatch) current += /^(--|\/[/*])/.test(token) ? ' ' : token;
    else {
      statements.push(current);
      current = '';
    }
  }
  return [...statements, current].map((statement) => statement.trim()).filter(Boolean);
}
