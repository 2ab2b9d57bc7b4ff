import { type ColumnDefinitionBuilder, type Compilable, type CreateTableBuilder, sql } from 'kysely'
import { queries } from './tables.js'

/** "Rtro", in the header of every case database. */
export const APPLICATION_ID = 0x5274726f

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull()
const key = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.primaryKey()

/** A table in which one entry has a list of rows. */
function listTable(name: string): CreateTableBuilder<string, string> {
  return queries.schema
    .createTable(name)
    .addColumn('entry', 'integer', required)
    .addColumn('position', 'integer', required)
    .addPrimaryKeyConstraint(`${name}_in_order`, ['entry', 'position'])
}

function firstFormat(): Compilable[] {
  return [
    queries.schema
      .createTable('audit_log')
      .addColumn('id', 'integer', key)
      .addColumn('kind', 'text', required)
      .addColumn('time', 'text', required)
      .addColumn('tool_version', 'text', required)
      .addColumn('summary', 'text', required)
      .addColumn('seals', 'text', required)
      .addColumn('previous_hash', 'text', required)
      .addColumn('hash', 'text', required),
    listTable('sources')
      .addColumn('role', 'text', required)
      .addColumn('name', 'text', required)
      .addColumn('sha256', 'text', required)
      .addColumn('text', 'text', required),
    listTable('statements')
      .addColumn('role', 'text', required)
      .addColumn('id', 'text', required)
      .addColumn('text', 'text', required),
    queries.schema
      .createTable('exhibits')
      .addColumn('entry', 'integer', key)
      .addColumn('name', 'text', required)
      .addColumn('path', 'text', required)
      .addColumn('relative_path', 'text', required)
      .addColumn('sha256', 'text', required)
      .addColumn('size', 'integer', required)
      .addColumn('format', 'text', required)
      .addColumn('options', 'text', required)
      .addColumn('accepted', 'integer', required)
      .addColumn('rejected', 'integer', required)
      .addColumn('earliest', 'text')
      .addColumn('latest', 'text')
      .addColumn('record_order', 'text', required)
      .addColumn('notices', 'text', required)
      .addColumn('first_record', 'integer', required)
      .addColumn('records_sha256', 'text', required),
    queries.schema
      .createTable('records')
      .addColumn('id', 'integer', key)
      .addColumn('exhibit', 'integer', required)
      .addColumn('line', 'integer', required)
      .addColumn('byte_offset', 'integer')
      .addColumn('raw', 'text', required)
      .addColumn('start_second', 'integer')
      .addColumn('start_nanosecond', 'integer')
      .addColumn('end_second', 'integer')
      .addColumn('end_nanosecond', 'integer')
      .addColumn('fields', 'text')
      .addColumn('times', 'text')
      .addColumn('repeats', 'integer')
      .addColumn('rejection', 'text'),
    queries.schema
      .createIndex('rejected_records')
      .on('records')
      .column('exhibit')
      .where(sql.ref('rejection'), 'is not', null),
    queries.schema
      .createTable('runs')
      .addColumn('entry', 'integer', key)
      .addColumn('command', 'text', required)
      .addColumn('options', 'text', required)
      .addColumn('case_entry', 'integer', required)
      .addColumn('exhibits', 'text', required)
      .addColumn('result', 'text', required),
    listTable('findings')
      .addColumn('name', 'text', required)
      .addColumn('key', 'text')
      .addColumn('value', 'text', required),
    queries.schema.createIndex('findings_by_key').on('findings').columns(['key', 'entry']),
  ]
}

/**
 * The one at index n takes a database from format n to n + 1. A released one never changes. Sealed rows must keep their
 * hashes, so a migration may add tables, indexes and columns that are null in old rows, and may rewrite nothing.
 */
const MIGRATIONS: readonly (() => Compilable[])[] = [firstFormat]

export const FORMAT_VERSION: number = MIGRATIONS.length

/** A batch makes thousands of databases, and building the statements costs more than running them. */
const scripts = new Map<number, string>()

/** The SQL that brings a database of an older format, or 0 for an empty one, to the current format. */
export function migrationFrom(version: number): string {
  let script = scripts.get(version)
  if (script === undefined) {
    const steps = MIGRATIONS.slice(version).flatMap((migration) => migration().map((step) => step.compile().sql))
    script = [...steps, `pragma application_id = ${APPLICATION_ID}`, `pragma user_version = ${FORMAT_VERSION}`].join(
      ';',
    )
    scripts.set(version, script)
  }
  return script
}
