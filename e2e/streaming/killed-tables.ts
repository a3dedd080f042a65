import { uniqueName } from '../../services/helpers';
import { killSuite, SCHEMA } from './killing';
import { useSqlStore, type SqlStore } from './sql-stores';

const ROWS_THAT_TIE = 60;

/** The source is a table too. Its producer's transactions tie in the cursor, and each has lower keys than the last. */
export function killTableStream(store: SqlStore, name: string) {
  const { url, table, append } = useSqlStore(store);
  const packages = [`@sparkly/${store}`];
  killSuite({
    name,
    packages,
    create: () => url(uniqueName()),
    async source() {
      const from = await table('(falling INT PRIMARY KEY, c INT, id INT, kind TEXT)');
      const stored = (row) => ({ ...row, falling: -row.id, c: Math.floor(row.id / ROWS_THAT_TIE) });
      return {
        url: url(`${from}?cursor=c`),
        add: (some) => append(from, some.map(stored), `falling int, c int, ${SCHEMA}`),
      };
    },
  });
}
