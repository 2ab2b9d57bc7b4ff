import { tick } from '../base/checkpoint.js'
import { inputError } from '../base/diagnostic.js'
import type { Interval } from '../base/time.js'
import { grouped } from '../base/wording.js'
import type { Notice } from '../case/case.js'
import type { AcceptedRecord, RecordOrder, SourceRecord } from '../importers/record.js'
import type { Machine, Predicate } from '../machine/machine.js'
import { copiesNotice, isCopy } from './copies.js'
import { type Fields, fieldOf, passes, withCaptures } from './filter.js'
import { type ConditionMaker, RecordConditions } from './record-conditions.js'
import { restoreOrder } from './record-order.js'
import type { Mark, Rule, Schema } from './schema.js'
import { type MappedRecord, Stream } from './stream.js'

/** Unfolding is what a few bytes of a log could use to fill the memory. */
const MAX_UNFOLDED = 10_000_000

/** What a schema made of a record. `foreign`: it is not selected. `keyless`: it names no subject. */
export type Outcome = 'mapped' | 'ignored' | 'keyless' | 'unmapped' | 'foreign' | 'rejected'

/** A log as one schema reads it. */
export interface MappedLog {
  readonly schema: Schema
  readonly conditions: RecordConditions
  /** Holds in any state but those of the schema's `lasts`. */
  readonly notBrief: Predicate | undefined
  readonly streams: readonly Stream[]
  readonly notices: readonly Notice[]
}

/** Takes a log's records one by one, in file order, and keeps only what the schema's rules make of them. */
export class Mapper {
  readonly #conditions: RecordConditions
  readonly #notBrief: Predicate | undefined
  readonly #makers: readonly (ConditionMaker | undefined)[]
  readonly #streams = new Map<string, Stream>()
  readonly #notices: Notice[] = []
  readonly #copies: number[] = []
  readonly #unreadable = { count: 0, lastLine: 0 }
  #unfolded = 0

  constructor(
    readonly schema: Schema,
    readonly machine: Machine,
    private readonly file: string,
  ) {
    const conditions = new RecordConditions(machine, file)
    const covers = conditions.anyOf(schema.covers.map(({ holds }) => holds))
    for (const { meaning } of schema.rules) if (meaning.kind === 'event') conditions.requireCovered(meaning, covers)
    this.#notBrief = schema.lasts && conditions.notInState(schema.lasts.holds)
    this.#conditions = conditions
    this.#makers = schema.rules.map(({ meaning }) =>
      meaning.kind === 'ignored' ? undefined : conditions.makerFor(meaning),
    )
  }

  /** The file's `order` matters here only to a schema with marks. */
  add(record: SourceRecord, order?: RecordOrder): Outcome {
    if (record.kind === 'rejected') {
      this.#unreadable.count++
      this.#unreadable.lastLine = record.line
      return 'rejected'
    }
    const { fields, line } = record
    const stream = this.#streamOf(fields)
    const before = stream.last
    const stamp = record.time && stream.advance(record.time)
    this.#breakAtUnreadable(stream, laterOf(before, stamp), line)
    const mark = this.schema.marks.find(({ when }) => passes(when, fields))
    const isSelected = passes(this.schema.select, fields)
    if (stream.unproven.length > 0 && isSelected) {
      stream.unproven = stream.unproven.filter(({ ifAny = [] }) => !passes(ifAny, fields))
    }
    // A mark comes before its own record in time, and a file that runs backward is yet to be turned round.
    if (mark && order !== 'newest-first') this.#mark(stream, mark, stamp, line)
    const time = record.repeats === undefined ? stamp : spanning(before, stamp)
    const outcome = isSelected ? this.#map(stream, record, time) : 'foreign'
    if (mark && order === 'newest-first') this.#mark(stream, mark, stamp, line)
    if (isSelected) this.#number(stream, fields, line)
    return mark ? 'mapped' : outcome
  }

  finish(order: RecordOrder): MappedLog {
    const streams = [...this.#streams.values()]
    for (const stream of streams) this.#breakAtUnreadable(stream, stream.last, this.#unreadable.lastLine)
    const notices = [
      ...this.#notices,
      ...copiesNotice(this.#copies),
      ...streams.flatMap((stream) => restoreOrder(stream, order)),
    ]
    return { schema: this.schema, conditions: this.#conditions, notBrief: this.#notBrief, streams, notices }
  }

  /** An unreadable record may belong to any stream. */
  #breakAtUnreadable(stream: Stream, stamp: Interval | null, line: number): void {
    if (stream.unreadable === this.#unreadable.count) return
    stream.items.push({ kind: 'break', stamp, line })
    stream.unreadable = this.#unreadable.count
  }

  #streamOf(fields: Fields): Stream {
    const { within, covers } = this.schema
    const name = within.length === 1 ? fieldOf(fields, within[0]) : within.map((by) => fieldOf(fields, by)).join(' ')
    let stream = this.#streams.get(name)
    if (!stream) {
      stream = new Stream(name.trim(), covers)
      this.#streams.set(name, stream)
    }
    return stream
  }

  #mark(stream: Stream, { effect, notice }: Mark, stamp: Interval | null, line: number): void {
    if (effect) stream.items.push({ kind: effect, stamp, line })
    if (notice) this.#notices.push({ ...notice, lines: [line] })
  }

  #number(stream: Stream, fields: Fields, line: number): void {
    const { numbering } = this.schema
    if (!numbering) return
    const number = wholeNumber(fieldOf(fields, numbering.field))
    if (number === undefined) return
    stream.lines.push(line)
    stream.numbers.push(number)
    stream.itemCounts.push(stream.items.length)
    const next = numbering.next === undefined ? number + 1 : wholeNumber(fieldOf(fields, numbering.next))
    stream.nextNumbers.push(next ?? Number.POSITIVE_INFINITY)
  }

  #map(stream: Stream, record: AcceptedRecord, stamp: Interval | null): Outcome {
    const { rules, label } = this.schema
    let index = 0
    while (index < rules.length && !passes(rules[index].when, record.fields)) index++
    if (index === rules.length) return 'unmapped'
    const [rule, makeCondition] = [rules[index], this.#makers[index]]
    if (!makeCondition) return 'ignored'
    const fields = withCaptures(rule.when, record.fields)
    const key = keyOf(rule, fields)
    if (key === undefined) return 'keyless'
    const holds = makeCondition(record, fields)
    if (!holds) return 'unmapped'
    const item: MappedRecord = {
      kind: rule.meaning.kind === 'event' ? 'event' : 'state',
      holds,
      stamp,
      line: record.line,
      key,
      label: label === undefined ? undefined : fieldOf(fields, label) || undefined,
    }
    if (rule.once && isCopy(item, stream)) {
      this.#copies.push(record.line)
      return 'ignored'
    }
    for (let left = this.#timesWritten(record); left > 0; left--) {
      tick()
      stream.items.push(item)
    }
    return 'mapped'
  }

  #timesWritten({ repeats = 1, line }: AcceptedRecord): number {
    this.#unfolded += repeats - 1
    if (this.#unfolded <= MAX_UNFOLDED) return repeats
    throw inputError(`the log's repeat lines stand for over ${grouped(MAX_UNFOLDED)} records, which is the limit`, {
      at: { file: this.file, line },
    })
  }
}

function wholeNumber(text: string): number | undefined {
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined
}

/** `undefined` where a part of the key is absent. */
function keyOf({ key }: Rule, fields: Fields): string | undefined {
  if (key.length === 1) return fieldOf(fields, key[0]) || undefined
  const parts = key.map((name) => fieldOf(fields, name))
  return parts.includes('') ? undefined : parts.join('-')
}

function laterOf(one: Interval | null, other: Interval | null): Interval | null {
  return one && other && one.start > other.start ? one : (other ?? one)
}

/** Folded repeats have no times of their own: they lie somewhere between the record before and the repeat line. */
function spanning(before: Interval | null, stamp: Interval | null): Interval | null {
  return before && stamp && before.start < stamp.start ? { start: before.start, end: stamp.end } : stamp
}
