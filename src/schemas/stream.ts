import type { Interval } from '../base/time.js'
import type { LogEntry } from '../case/statement.js'
import type { Coverage } from './schema.js'

/** A record that a rule has mapped. `state` is for one that tells how its subject ended up, not what happened. */
export interface MappedRecord extends LogEntry {
  readonly kind: 'event' | 'state'
  readonly key: string
  readonly label: string | undefined
}

export interface Interruption {
  readonly kind: 'restart' | 'break'
  /** From when the log is whole again. */
  readonly stamp: Interval | null
  readonly line: number
}

export type Item = MappedRecord | Interruption

/** The records of one log among those that share a file, such as one host's. */
export class Stream {
  items: Item[] = []
  /** The stamps of its first and last records, whether or not a rule mapped them. */
  first: Interval | null = null
  last: Interval | null = null
  /** Not the same, where the clock stepped back. */
  earliest: Interval | null = null
  latest: Interval | null = null
  /** Where the schema has `numbering`: for each record, its line, its number and the number due next. */
  readonly lines: number[] = []
  readonly numbers: number[] = []
  readonly nextNumbers: number[] = []
  /** And how many items there were after it. Lines cannot tell that, since a list in JSON may be all on one. */
  readonly itemCounts: number[] = []
  /** Conditional coverage that no record has yet borne out. */
  unproven: readonly Coverage[]
  /** How many of the file's unreadable records its breaks stand for. */
  unreadable = 0
  /** False where an unreadable record may belong anywhere in it. */
  complete = true

  constructor(
    readonly name: string,
    covers: readonly Coverage[],
  ) {
    this.unproven = covers.filter(({ ifAny }) => ifAny)
  }

  /** Notes a record's stamp, and gives it back: as the very object of the record before, where the two are equal. */
  advance(stamp: Interval): Interval {
    const { last } = this
    if (last?.start === stamp.start && last.end === stamp.end) return last
    if (!this.earliest || stamp.start < this.earliest.start) this.earliest = stamp
    if (!this.latest || stamp.end > this.latest.end) this.latest = stamp
    this.first ??= stamp
    this.last = stamp
    return stamp
  }
}
