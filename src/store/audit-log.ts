import { VERSION } from '../base/installation.js'
import { sha256Of } from '../base/sha256.js'
import type { Connection } from './connection.js'
import { alteredError } from './database-error.js'
import { type AuditRow, type EntryKind, queries, type SealedTables } from './tables.js'

type SealedTable = keyof SealedTables

/** What an entry adds, table by table. */
type NewRows = { readonly [Table in SealedTable]?: readonly Omit<SealedTables[Table], 'entry'>[] }

/** A row's name for people, and its hash. */
type Seal = readonly [name: string, hash: string]

/** What the first entry follows. */
export const NO_HASH = '0'.repeat(64)

const ROW_NAMES: { readonly [Table in SealedTable]: (row: SealedTables[Table]) => string } = {
  sources: ({ role, name }) => `the text of the ${role} ${name}`,
  statements: ({ role, id }) => `the ${role} statement \`${id}\``,
  exhibits: ({ name }) => `the description of the exhibit ${name}`,
  runs: ({ command }) => `the result of \`${command}\``,
  findings: ({ name }) => `the finding \`${name}\``,
}

export const SEALED_TABLES = Object.keys(ROW_NAMES) as readonly SealedTable[]

/** Well within SQLite's limit on the parameters of a statement. */
export const ROWS_PER_STATEMENT = 500

/** SQLite would give other characters back for half a surrogate pair. */
export function storable(text: string): string {
  return (text as string & { toWellFormed(): string }).toWellFormed()
}

function storableRow<Row extends object>(row: Row): Row {
  const columns = Object.entries(row).map(([name, value]) => [
    name,
    typeof value === 'string' ? storable(value) : value,
  ])
  return Object.fromEntries(columns)
}

/** Null columns are left out, so that a later format can add some and old hashes stay true. */
function hashRow(table: string, row: object): string {
  const columns = Object.entries(row).filter(([, value]) => value !== null)
  columns.sort(([a], [b]) => (a < b ? -1 : 1))
  return sha256Of(JSON.stringify([table, columns]))
}

export function sealOf<Table extends SealedTable>(table: Table, row: SealedTables[Table]): Seal {
  return [ROW_NAMES[table](row), hashRow(table, row)]
}

export function hashEntry(entry: Omit<AuditRow, 'hash'>): string {
  return hashRow('audit_log', { ...entry, hash: null })
}

/** `undefined` where the entry is not as it was written. */
export function sealsOf(entry: AuditRow): Seal[] | undefined {
  if (hashEntry(entry) !== entry.hash) return undefined
  try {
    return JSON.parse(entry.seals).map(([name, hash]: Seal) => [name, hash])
  } catch {
    return undefined
  }
}

export function lastEntry(connection: Connection): { readonly id: number; readonly hash: string } {
  const last = queries.selectFrom('audit_log').select(['id', 'hash']).orderBy('id', 'desc').limit(1)
  return connection.first(last) ?? { id: 0, hash: NO_HASH }
}

/** Stores rows, with the entry that seals them, and gives its id. Call it within a transaction. */
export function appendEntry(connection: Connection, kind: EntryKind, summary: string, rows: NewRows): number {
  const previous = lastEntry(connection)
  const id = previous.id + 1
  const seals = SEALED_TABLES.flatMap((table) => {
    const owned = (rows[table] ?? []).map((row) => storableRow({ ...row, entry: id }))
    for (let start = 0; start < owned.length; start += ROWS_PER_STATEMENT) {
      connection.run(queries.insertInto(table).values(owned.slice(start, start + ROWS_PER_STATEMENT)))
    }
    return owned.map((row) => sealOf(table, row))
  })
  const entry = {
    id,
    kind,
    time: new Date().toISOString(),
    tool_version: VERSION,
    summary: storable(summary),
    seals: JSON.stringify(seals),
    previous_hash: previous.hash,
  }
  connection.run(queries.insertInto('audit_log').values({ ...entry, hash: hashEntry(entry) }))
  return id
}

/** The rows, once checked against their seals: nothing altered may reach a verdict. */
export function intact<Table extends SealedTable, Row extends SealedTables[Table]>(
  connection: Connection,
  table: Table,
  rows: readonly Row[],
): readonly Row[] {
  const sealed = new Set<string>()
  for (const id of new Set(rows.map((row) => row.entry))) {
    const entry = connection.first(queries.selectFrom('audit_log').selectAll().where('id', '=', id))
    for (const [, hash] of (entry && sealsOf(entry)) ?? []) sealed.add(hash)
  }
  for (const row of rows) {
    const [name, hash] = sealOf(table, row)
    if (!sealed.has(hash)) throw alteredError(connection.name, `${name} is not as it was stored`)
  }
  return rows
}
