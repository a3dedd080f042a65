export { Catalog, type ColumnInfo, type CreateDatabaseOptions, type DropOptions, type TableInfo } from './catalog';
export { getDbName, getTableName } from './names';
export type { PropertyValue } from './properties';
export type { CreateTableOptions } from './table-definition';
