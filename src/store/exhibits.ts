import { dirname, relative, resolve } from 'node:path'
import { VERSION } from '../base/installation.js'
import { counted } from '../base/wording.js'
import type { Exhibit } from '../importers/exhibit.js'
import type { ImportOptions, ImportSummary } from '../importers/record.js'
import { appendEntry, intact, lastEntry } from './audit-log.js'
import type { Connection } from './connection.js'
import { StoredRecords } from './stored-records.js'
import { type ExhibitRow, queries } from './tables.js'
import { writeRecords } from './write-records.js'

/** An exhibit as its importer reads it. */
export type Reading = Pick<Exhibit, 'format' | 'batches' | 'summary'>

export interface NewExhibit {
  /** As the user knows it. */
  readonly name: string
  /** Where it lies on disk. */
  readonly path: string
  readonly sha256: string
  readonly size: number
  readonly options: ImportOptions
  /** Not called where these bytes are stored already, with these options. */
  read(): Promise<Reading>
}

/** One reading of one file. An amendment is another, and leaves this one as it is. */
export interface StoredExhibit extends ImportSummary {
  /** That of the audit log's entry which stored it. */
  readonly id: number
  readonly name: string
  readonly sha256: string
  readonly size: number
  readonly format: string
  readonly options: ImportOptions
  readonly records: StoredRecords
}

type ImportOutcome =
  | { readonly kind: 'imported' | 'unchanged' }
  | { readonly kind: 'amended'; readonly cause: 'options' | 'bytes' | 'version' }

export interface ImportedExhibit extends StoredExhibit {
  readonly outcome: ImportOutcome
}

function storedExhibit(connection: Connection, row: ExhibitRow, justWritten = false): StoredExhibit {
  const { entry: id, name, sha256, size, format, accepted, rejected } = row
  return {
    id,
    name,
    sha256,
    size,
    format,
    options: JSON.parse(row.options),
    read: accepted + rejected,
    accepted,
    rejected,
    earliest: row.earliest === null ? null : BigInt(row.earliest),
    latest: row.latest === null ? null : BigInt(row.latest),
    order: row.record_order,
    notices: JSON.parse(row.notices),
    records: new StoredRecords(connection, row, justWritten),
  }
}

export function importExhibit(connection: Connection, exhibit: NewExhibit): Promise<ImportedExhibit> {
  const { name, sha256, size } = exhibit
  const path = resolve(exhibit.path)
  const place = { path, relative_path: relative(dirname(connection.path), path) }
  const options = JSON.stringify(exhibit.options, Object.keys(exhibit.options).sort())
  return connection.during('write', async () => {
    const same = findSame(connection, sha256, options)
    if (same) return { ...storedExhibit(connection, same), name, outcome: { kind: 'unchanged' } }
    const outcome = outcomeOf(connection, { ...place, sha256, options })
    const reading = await exhibit.read()
    const row = {
      name,
      ...place,
      sha256,
      size,
      format: reading.format,
      options,
      ...(await writeRecords(connection, lastEntry(connection).id + 1, reading.batches())),
      ...summaryColumns(reading.summary()),
    }
    const action = SUMMARIES[outcome.kind === 'amended' ? outcome.cause : 'first']
    const summary = `${action} ${name}: ${counted(row.accepted + row.rejected, 'record')}`
    const entry = appendEntry(connection, outcome.kind === 'amended' ? 'amendment' : 'import', summary, {
      exhibits: [row],
    })
    return { ...storedExhibit(connection, { ...row, entry }, true), outcome }
  })
}

const SUMMARIES = {
  first: 'imported',
  options: 'read again, with other options,',
  bytes: 'imported changed bytes of',
  version: 'read again, by another version,',
} as const

/** A reading by another version does not count: an importer may have been corrected since. */
function findSame(connection: Connection, sha256: string, options: string): ExhibitRow | undefined {
  const same = queries
    .selectFrom('exhibits')
    .innerJoin('audit_log', 'audit_log.id', 'exhibits.entry')
    .selectAll('exhibits')
    .where((row) => row.and({ sha256, options, tool_version: VERSION }))
  return intact(connection, 'exhibits', connection.all(same))[0]
}

function outcomeOf(
  connection: Connection,
  { path, relative_path, sha256, options }: Pick<ExhibitRow, 'path' | 'relative_path' | 'sha256' | 'options'>,
): ImportOutcome {
  const related = queries
    .selectFrom('exhibits')
    .selectAll()
    .where((row) => row.or({ sha256, path, relative_path }))
  const earlier = intact(connection, 'exhibits', connection.all(related))
  if (earlier.length === 0) return { kind: 'imported' }
  const sameBytes = earlier.filter((row) => row.sha256 === sha256)
  if (sameBytes.length === 0) return { kind: 'amended', cause: 'bytes' }
  return { kind: 'amended', cause: sameBytes.some((row) => row.options === options) ? 'version' : 'options' }
}

function summaryColumns({
  earliest,
  latest,
  order,
  notices,
}: ImportSummary): Pick<ExhibitRow, 'earliest' | 'latest' | 'record_order' | 'notices'> {
  return {
    earliest: earliest?.toString() ?? null,
    latest: latest?.toString() ?? null,
    record_order: order,
    notices: JSON.stringify(notices),
  }
}
