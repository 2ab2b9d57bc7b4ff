import type { Notice } from '../case/case.js'
import type { ImportSummary, SourceRecord } from '../importers/record.js'
import { type Fields, fieldOf } from './filter.js'
import type { MappedLog, Mapper, Outcome } from './mapper.js'
import type { Schema } from './schema.js'

/** Past so many kinds of unmapped record, further ones are only counted. */
const MAX_KINDS = 1000
const KIND_WORDS = 3
const LINES_NAMED = 20

export interface UnmappedKind {
  /** Such as `program useradd`. */
  readonly kind: string
  readonly count: number
  /** The first of them. */
  readonly line: number
}

/** What became of the records of one exhibit: records = mapped + ignored + unmapped + rejected. */
export interface RecordCounts {
  readonly file: string
  readonly records: number
  readonly mapped: number
  /** Known to a rule, and of no bearing on its machine. */
  readonly ignored: number
  readonly unmapped: number
  readonly rejected: number
}

export function recordCounts({ file, records, mapped, ignored, unmapped, rejected }: RecordCounts): RecordCounts {
  return { file, records, mapped, ignored, unmapped, rejected }
}

export interface LogAccount extends RecordCounts {
  /** Those that it was read under, and how many records each mapped. */
  readonly schemas: readonly { readonly schema: Schema; readonly mapped: number }[]
  /** Those of the unmapped that a schema selects, and that match no rule or lack the key. */
  readonly unmatched: { readonly count: number; readonly firstLines: readonly number[] }
  /** The commonest first. */
  readonly unmappedKinds: readonly UnmappedKind[]
  readonly notices: readonly Notice[]
}

/** Where schemas differ over a record, the one that made most of it speaks for it. */
const STANDING: Readonly<Record<Outcome, number>> = {
  foreign: 0,
  unmapped: 1,
  keyless: 2,
  ignored: 3,
  mapped: 4,
  rejected: 5,
}

/** An exhibit, as far as schemas need it. */
export interface RecordSource extends Pick<ImportSummary, 'order' | 'notices'> {
  readonly name: string
  readonly format: string
  readonly records: Iterable<SourceRecord>
}

/** Reads a log under one or more schemas in a single pass. */
export function mapRecords(
  { name, records, order, notices }: RecordSource,
  mappers: readonly Mapper[],
): { logs: MappedLog[]; account: LogAccount } {
  const totals: Record<Outcome, number> = { foreign: 0, unmapped: 0, keyless: 0, ignored: 0, mapped: 0, rejected: 0 }
  const mapped = mappers.map(() => 0)
  const kinds = new Kinds()
  const rejectedLines: number[] = []
  const firstLines: number[] = []
  for (const record of records) {
    let best: Outcome = 'foreign'
    let speaker = 0
    for (let i = 0; i < mappers.length; i++) {
      const outcome = mappers[i].add(record, order)
      if (outcome === 'mapped') mapped[i]++
      if (STANDING[outcome] <= STANDING[best]) continue
      best = outcome
      speaker = i
    }
    totals[best]++
    if ((best === 'unmapped' || best === 'keyless') && firstLines.length < LINES_NAMED) firstLines.push(record.line)
    if (record.kind === 'rejected') rejectedLines.push(record.line)
    else if (STANDING[best] < STANDING.ignored) kinds.add(mappers[speaker].schema, best, record.fields, record.line)
  }
  const logs = mappers.map((mapper) => mapper.finish(order))
  const account: LogAccount = {
    file: name,
    schemas: mappers.map(({ schema }, i) => ({ schema, mapped: mapped[i] })),
    records: Object.values(totals).reduce((sum, count) => sum + count),
    mapped: totals.mapped,
    ignored: totals.ignored,
    unmapped: totals.foreign + totals.unmapped + totals.keyless,
    rejected: totals.rejected,
    unmatched: { count: totals.unmapped + totals.keyless, firstLines },
    unmappedKinds: kinds.commonestFirst(),
    notices: [
      ...notices.map(({ kind, message, line }) => ({
        kind,
        message: `In ${name}, ${message}.`,
        lines: line === undefined ? [] : [line],
      })),
      ...rejectedNotice(rejectedLines),
      ...distinct(logs.flatMap((log) => log.notices)),
    ],
  }
  return { logs, account }
}

function rejectedNotice(lines: readonly number[]): Notice[] {
  const message = 'Some records could not be read. They may be those of any subject, so nothing is checked across them.'
  return lines.length === 0 ? [] : [{ kind: 'unread-records', message, lines }]
}

/** Two schemas may notice the same thing. */
function distinct(notices: readonly Notice[]): Notice[] {
  return [...new Map(notices.map((notice) => [`${notice.message} ${notice.lines}`, notice])).values()]
}

/** Sorts records by the first field that the schema looks at, which is the one that tells their kinds apart. */
class Kinds {
  readonly #byField = new Map<string, Map<string, { count: number; line: number }>>()

  add({ select, rules }: Schema, outcome: Outcome, fields: Fields, line: number): void {
    const field = ((outcome === 'unmapped' ? undefined : select[0]) ?? rules[0].when[0])?.field
    if (field === undefined) return
    const tallies = this.#byField.get(field) ?? new Map()
    this.#byField.set(field, tallies)
    const value = fieldOf(fields, field)
    const words = value.includes(' ') ? openingWords(value.trimStart()) : value
    const shape = outcome === 'keyless' ? `${words}, with no key` : words
    const tally = tallies.get(shape)
    if (tally) tally.count++
    else if (tallies.size < MAX_KINDS) tallies.set(shape, { count: 1, line })
  }

  commonestFirst(): UnmappedKind[] {
    return [...this.#byField]
      .flatMap(([field, tallies]) =>
        [...tallies].map(([shape, tally]) => ({ kind: shape ? `${field} ${shape}` : `no ${field}`, ...tally })),
      )
      .sort((a, b) => b.count - a.count || a.line - b.line)
  }
}

function openingWords(text: string): string {
  const words = text.slice(0, 80).split(' ', KIND_WORDS + 1)
  return `${words.slice(0, KIND_WORDS).join(' ').replace(/\d+/g, 'N')}${words.length > KIND_WORDS ? ' …' : ''}`
}
