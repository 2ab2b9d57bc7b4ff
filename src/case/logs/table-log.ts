import { tick } from '../../base/checkpoint.js'
import { inputError } from '../../base/diagnostic.js'
import type { ImportNotice, SourceRecord } from '../../importers/record.js'
import type { Notice } from '../case.js'
import type { LogFile } from '../file/written-case.js'
import type { LogContents } from './log-contents.js'

interface Table {
  readonly name: string
  readonly format: string
  readonly records: Iterable<SourceRecord>
  readonly notices: readonly ImportNotice[]
}

const MATCHED_IN_FILE_ORDER =
  ' Its rows are still taken to have happened from top to bottom: if they did not, reverse them.'

/** The records of a log that names a machine's events itself, in file order. */
export function tableContents(exhibit: Table, { name, at }: LogFile): LogContents {
  const entries: LogContents['entries'][number][] = []
  const rejected: { line: number; reason: string }[] = []
  for (const record of exhibit.records) {
    tick(10)
    const { line } = record
    if (record.kind === 'rejected') rejected.push({ line, reason: record.reason })
    else if (exhibit.format === 'event-table')
      entries.push({ event: record.fields.event ?? '', stamp: record.time, line })
    else {
      throw inputError(`${name} is read as ${exhibit.format}, and its records do not name the machine's events`, {
        at,
        fix: 'add `schema:` with an evidence schema for it, or give it the columns `time` and `event`',
      })
    }
  }
  return { entries, rejected }
}

/** What the import found, less the steps of the clock, of which the binding of the case says more. */
export function tableNotices({ name, notices }: Table, evidence: string): Notice[] {
  return notices
    .filter(({ kind }) => kind !== 'clock-step')
    .map(({ kind, message, line }) => ({
      kind,
      message: `In ${name}, ${message}.${kind === 'newest-first' ? MATCHED_IN_FILE_ORDER : ''}`,
      evidence,
      ...(line !== undefined && { lines: [line] }),
    }))
}
