import { StructField, StructType, types } from '@sparkly/core';
import {
  type CommandOf,
  createPlan,
  type Expression,
  type Plan,
  tablesIn,
  type TemporaryViews,
} from '@sparkly/dataframe/spi';
import { analysisError, unsupported } from '../../errors';
import type { Action } from '../action';
import { checkNamesDiffer } from '../files/read';
import type { Context } from './context';
import { refuseTemporary } from './functions';
import { shownName, tableExists, tableName, type TableName } from './names';
import { checkProperties } from './properties';
import { schemaOfRecord, type View } from './records';

/** A stored view's query, with the columns and types that it had when the view was made. */
export function viewPlan(view: View, action: Action): Plan {
  const settings = new Map(view.settings ?? [['spark.sql.ansi.enabled', 'true']]);
  const parsed = action.parse(view.text, settings);
  const query = createPlan({
    kind: 'sql',
    text: view.text,
    parsed,
    views: new Map(),
    settings,
    database: view.database,
  });
  const schema = schemaOfRecord(view);
  const byName = new Set(view.queryColumns.map((name) => name.toLowerCase())).size === view.queryColumns.length;
  const input = byName ? query : createPlan({ kind: 'toDF', input: query, names: schema.names });
  const columns = schema.fields.map(({ name, dataType: type, metadata }, index): Expression => {
    const parts = [byName ? view.queryColumns[index] : name];
    return { kind: 'alias', names: [name], metadata, child: { kind: 'cast', type, child: { kind: 'column', parts } } };
  });
  return createPlan({ kind: 'project', input, columns, ofStoredView: true });
}

const recursive = (name: string): Error =>
  analysisError('RECURSIVE_VIEW', `The view ${name} would refer to itself. Give the new view another name.`);

/** Temporary views as they are now. Spark looks up the names in a view made by SQL each time that it is used. */
class LiveViews extends Map<string, Plan> {
  constructor(
    private readonly all: TemporaryViews,
    private readonly names: readonly string[],
  ) {
    super();
  }

  override get size(): number {
    return this.entriesNow().length;
  }

  override [Symbol.iterator](): MapIterator<[string, Plan]> {
    if (this.isCircular()) throw recursive(`over ${this.names.join(', ')}`);
    return new Map(this.entriesNow()).entries();
  }

  /** Whether these views lead to `target`, or back to the view that has them. */
  isCircular(target?: Plan): boolean {
    const reached = new Set(this.entriesNow().map(([, plan]) => plan));
    for (const plan of reached) {
      if (plan === target || (plan.kind === 'sql' && plan.views === this)) return true;
      const views = plan.kind !== 'sql' ? [] : plan.views instanceof LiveViews ? plan.views.entriesNow() : [];
      const inputs =
        'input' in plan ? [plan.input] : 'left' in plan ? [plan.left, plan.right] : 'inputs' in plan ? plan.inputs : [];
      for (const next of [...inputs, ...views.map(([, view]) => view)]) reached.add(next);
    }
    return false;
  }

  private entriesNow(): [string, Plan][] {
    return this.names.flatMap((name) => {
      const plan = this.all.get(name);
      return plan ? [[name, plan] as [string, Plan]] : [];
    });
  }
}

function createTemporary(context: Context, { name, replace, text, query, columns }: CommandOf<'createView'>): void {
  const { views } = context.session.settings;
  if (name.length > 1)
    throw analysisError('TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS', "A temporary view's name cannot include a database.");
  const old = views.get(name[0]);
  if (old && !replace)
    throw analysisError('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', `The temporary view \`${name[0]}\` already exists.`);
  const used = new LiveViews(
    views,
    tablesIn(query)
      .filter((table) => context.isTemporary(table))
      .map(([table]) => table.toLowerCase()),
  );
  if (old && used.isCircular(old)) throw recursive(name[0]);
  const input = createPlan({ kind: 'sql', text, views: used, settings: context.action.keptSettings });
  views.set(name[0], columns ? createPlan({ kind: 'toDF', input, names: columns }) : input);
}

async function checkNotCircular(context: Context, name: TableName, tables: readonly TableName[]): Promise<void> {
  for (const table of tables) {
    if (shownName(table) === shownName(name)) throw recursive(shownName(name));
    const record = (await context.find(table))?.record;
    if (record?.type === 'view')
      await checkNotCircular(
        context,
        name,
        tablesIn((context.action.parse(record.text, new Map(record.settings)) as { plan: Plan }).plan).map((inner) =>
          tableName(inner, record.database),
        ),
      );
  }
}

async function viewSchema(
  context: Context,
  { query, text, columns, comments = [] }: CommandOf<'createView'>,
): Promise<[StructType, string[]]> {
  try {
    context.action.parse(text, context.action.keptSettings);
  } catch {
    throw unsupported('parameters in the definition of a view');
  }
  const { schema } = await context.action.prepare(query, context.views);
  const names = columns ?? schema.names;
  if (names.length !== schema.fields.length) {
    const reason = names.length > schema.fields.length ? 'NOT_ENOUGH_DATA_COLUMNS' : 'TOO_MANY_DATA_COLUMNS';
    throw analysisError(
      `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${reason}`,
      `The view names ${names.length} columns, and its query has ${schema.fields.length}.`,
    );
  }
  const named = new StructType(
    schema.fields.map(
      ({ dataType, nullable }, index) =>
        new StructField(
          names[index],
          dataType,
          nullable,
          comments[index] === undefined ? {} : { comment: comments[index] },
        ),
    ),
  );
  checkNamesDiffer(named);
  return [named, schema.names];
}

/** A function with the name of a type is a cast, and that has the name of its column. */
const isUnnamed = (column: Expression): boolean =>
  column.kind === 'call'
    ? !Object.hasOwn(types, column.name) && column.name !== 'decimal'
    : ['window', 'subquery'].includes(column.kind);

/** A generated name may change with a release, so Spark does not store one. */
function hasUnnamedColumn(query: Plan): boolean {
  if (query.kind === 'select') return query.columns.some(isUnnamed);
  return 'left' in query ? hasUnnamedColumn(query.left) : 'input' in query && hasUnnamedColumn(query.input);
}

export async function createView(context: Context, command: CommandOf<'createView'>): Promise<void> {
  const [schema, queryColumns] = await viewSchema(context, command);
  if (command.temporary || (command.mustExist && context.isTemporary(command.name)))
    return createTemporary(context, command);
  const name = context.nameOf(command.name);
  await context.checkPlace(name);
  const tables = tablesIn(command.query);
  refuseTemporary(context, command.query, 'view');
  if (!command.columns && hasUnnamedColumn(command.query)) {
    throw analysisError('CREATE_PERMANENT_VIEW_WITHOUT_ALIAS', 'Give each computed column of a stored view an alias.');
  }
  const old = command.mustExist ? await context.get(command.name) : await context.find(name);
  if (old && command.ifNotExists) return;
  if (old && old.record.type !== 'view' && command.replace)
    throw analysisError('EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE', `${shownName(name)} is a table, not a view.`);
  if (old) await checkNotCircular(context, name, command.replace ? tables.map((table) => context.nameOf(table)) : []);
  const kept =
    command.mustExist && old
      ? old.record
      : { comment: command.comment, properties: checkProperties('table', command.properties) };
  const view: View = {
    type: 'view',
    schema: schema.toJSON(),
    partitionBy: [],
    comment: kept.comment,
    properties: kept.properties,
    text: command.text,
    database: context.session.currentDatabase.toLowerCase(),
    queryColumns,
    settings: [...context.action.keptSettings],
  };
  const made = await context.register(name, await context.store.newTable(context.action), view, command.replace);
  if (!made && !command.ifNotExists) throw tableExists(name);
}
