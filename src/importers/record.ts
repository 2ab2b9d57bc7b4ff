import type { Instant, Interval } from '../base/time.js'

/** Where a record lies in its exhibit. */
export interface RecordPlace {
  /** Counted from 1: its first line, or in a binary file its position among the records. */
  readonly line: number
  /** Bytes from the start of a binary file. */
  readonly offset?: number
  /** Its text as found; for a binary record, a faithful rendering. */
  readonly raw: string
}

export interface AcceptedRecord extends RecordPlace {
  readonly kind: 'accepted'
  /** As wide as the stamp is coarse; `null` for a record that has no time. */
  readonly time: Interval | null
  /** For a record with several stamps, such as a file's four, each by its name. `time` is then the earliest. */
  readonly times?: Readonly<Record<string, Interval>>
  readonly fields: Readonly<Record<string, string>>
  /** For a line that folds repeats of a message: how many. `fields` are the message's; `time` is the line's. */
  readonly repeats?: number
}

export interface RejectedRecord extends RecordPlace {
  readonly kind: 'rejected'
  readonly reason: string
}

export type SourceRecord = AcceptedRecord | RejectedRecord

/** People spell one column's name in other cases, and with other spaces and underscores. */
export function columnKey(name: string): string {
  return name.toLowerCase().replace(/[\s_]/g, '')
}

/** What a user may say about an exhibit that does not say it itself. */
export interface ImportOptions {
  readonly format?: string
  /** That of the first record. */
  readonly year?: number
  readonly zone?: string
  readonly encoding?: string
  readonly dateOrder?: 'dmy' | 'mdy'
  /** For any CSV or JSONL: the column that holds the time. */
  readonly timeColumn?: string
}

/** Something about an exhibit that its reader should know, though it did not stop the import. */
export interface ImportNotice {
  readonly kind: 'clock-step' | 'newest-first' | 'daylight-saving' | 'year' | 'encoding' | 'layout' | 'damage'
  readonly message: string
  /** The first line that it concerns. */
  readonly line?: number
}

/** How file order relates to the order of events. In a listing of files, say, it does not. */
export type RecordOrder = 'oldest-first' | 'newest-first' | 'unordered'

export interface ImportSummary {
  readonly read: number
  readonly accepted: number
  readonly rejected: number
  /** The least and the greatest stamp, `times` included. */
  readonly earliest: Instant | null
  readonly latest: Instant | null
  readonly order: RecordOrder
  readonly notices: readonly ImportNotice[]
}
