import { appendEntry, intact, storable } from './audit-log.js'
import type { Connection } from './connection.js'
import { positioned, queries, type SourceRow, type StatementRow } from './tables.js'

/** What a case said at one time. */
export interface CaseText {
  /** The case file first, or for a bare log its schemas and machines alone. */
  readonly sources: readonly Omit<SourceRow, 'entry' | 'position'>[]
  readonly statements: readonly Omit<StatementRow, 'entry' | 'position'>[]
}

export function readCaseText(connection: Connection, entry: number): CaseText {
  const sourceRows = queries.selectFrom('sources').selectAll().where('entry', '=', entry).orderBy('position')
  const statementRows = queries.selectFrom('statements').selectAll().where('entry', '=', entry).orderBy('position')
  const sources = intact(connection, 'sources', connection.all(sourceRows))
  const statements = intact(connection, 'statements', connection.all(statementRows))
  return {
    sources: sources.map(({ role, name, sha256, text }) => ({ role, name, sha256, text })),
    statements: statements.map(({ role, id, text }) => ({ role, id, text })),
  }
}

function fingerprint({ sources, statements }: CaseText): string {
  const parts = [
    ...sources.map(({ role, name, sha256 }) => [role, name, sha256]),
    ...statements.map(({ role, id, text }) => [role, id, text]),
  ]
  return JSON.stringify(parts.map((part) => part.map(storable)))
}

/** Gives the entry that holds the text: a new one, unless the latest text of this case is the same. Call it within a transaction. */
export function saveCaseText(connection: Connection, text: CaseText): number {
  const [{ role, name }] = text.sources
  const rows = { sources: positioned(text.sources), statements: positioned(text.statements) }
  const latest = connection.first(
    queries
      .selectFrom('sources')
      .select('entry')
      .where((row) => row.and({ position: 0, role, name: storable(name) }))
      .orderBy('entry', 'desc'),
  )
  if (!latest) return appendEntry(connection, 'case', `stored ${name}`, rows)
  if (fingerprint(readCaseText(connection, latest.entry)) === fingerprint(text)) return latest.entry
  return appendEntry(connection, 'amendment', `stored changes to ${name} or its files`, rows)
}
