import { DummyDriver, Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely'
import type { RecordOrder } from '../importers/record.js'

export type EntryKind = 'import' | 'case' | 'amendment' | 'run'

export interface AuditRow {
  readonly id: number
  readonly kind: EntryKind
  readonly time: string
  readonly tool_version: string
  readonly summary: string
  /** JSON: a name and a hash for each row that the entry added. */
  readonly seals: string
  readonly previous_hash: string
  readonly hash: string
}

/** Nothing is stored but through an entry of the audit log. */
interface Owned {
  readonly entry: number
}

interface Listed extends Owned {
  /** Among the entry's rows in this table, from 0. */
  readonly position: number
}

export function positioned<Row>(rows: readonly Row[]): (Row & Pick<Listed, 'position'>)[] {
  return rows.map((row, position) => ({ ...row, position }))
}

export interface SourceRow extends Listed {
  readonly role: 'case' | 'machine' | 'schema' | 'examiner'
  readonly name: string
  readonly sha256: string
  readonly text: string
}

export interface StatementRow extends Listed {
  readonly role: 'evidence' | 'hypothesis'
  readonly id: string
  readonly text: string
}

export interface ExhibitRow extends Owned {
  readonly name: string
  readonly path: string
  readonly relative_path: string
  readonly sha256: string
  readonly size: number
  readonly format: string
  readonly options: string
  readonly accepted: number
  readonly rejected: number
  readonly earliest: string | null
  readonly latest: string | null
  readonly record_order: RecordOrder
  readonly notices: string
  /** Its records have consecutive ids, from this one on. */
  readonly first_record: number
  readonly records_sha256: string
}

export interface RecordRow {
  readonly id: number
  readonly exhibit: number
  readonly line: number
  readonly byte_offset: number | null
  readonly raw: string
  readonly start_second: number | null
  readonly start_nanosecond: number | null
  readonly end_second: number | null
  readonly end_nanosecond: number | null
  readonly fields: string | null
  readonly times: string | null
  readonly repeats: number | null
  readonly rejection: string | null
}

interface RunRow extends Owned {
  readonly command: string
  readonly options: string
  readonly case_entry: number
  readonly exhibits: string
  readonly result: string
}

interface FindingRow extends Listed {
  readonly name: string
  readonly key: string | null
  readonly value: string
}

/** The tables whose rows are sealed one by one. Records are sealed together, in their exhibit's row. */
export interface SealedTables {
  readonly sources: SourceRow
  readonly statements: StatementRow
  readonly exhibits: ExhibitRow
  readonly runs: RunRow
  readonly findings: FindingRow
}

export interface Tables extends SealedTables {
  readonly audit_log: AuditRow
  readonly records: RecordRow
}

/** Builds queries, which a `Connection` runs without yielding, so that nothing can slip into a transaction. */
export const queries: Kysely<Tables> = new Kysely<Tables>({
  dialect: {
    createAdapter: () => new SqliteAdapter(),
    createDriver: () => new DummyDriver(),
    createIntrospector: (database) => new SqliteIntrospector(database),
    createQueryCompiler: () => new SqliteQueryCompiler(),
  },
})
