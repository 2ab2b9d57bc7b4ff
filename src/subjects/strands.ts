import { tick } from '../base/checkpoint.js'
import type { Instant } from '../base/time.js'
import type { Predicate } from '../machine/machine.js'
import type { MappedLog } from '../schemas/mapper.js'
import type { Interruption, MappedRecord, Stream } from '../schemas/stream.js'

/** A time during which a stream was kept without a break. Its times are by the log's own clock. */
interface Stretch {
  readonly stream: Stream
  readonly covers: Predicate
  readonly from: Instant | null
  /** `undefined` for the stream's first, and for its last. */
  readonly begunBy: Interruption | undefined
  endedBy: Interruption | undefined
}

/** One log's records of one subject. */
export interface Strand {
  readonly key: string
  records: MappedRecord[]
  /** Where the log broke off, each as the number of records before. */
  breaks: number[] | undefined
  readonly first: Stretch
  last: Stretch
}

const SHORT = 8

/** Splits a log by its key. A strand ends at a restart, and a record of a final state is a strand of its own. */
export function strandsOf(log: MappedLog): Strand[] {
  const strands: Strand[] = []
  for (const stream of log.streams) {
    const open = new Map<string, Strand>()
    let stretch = openingStretch(log, stream)
    for (const item of stream.items) {
      tick()
      if (!('key' in item)) {
        stretch.endedBy = item
        stretch = stretchAfter(item, stretch)
        if (item.kind === 'restart') open.clear()
        continue
      }
      const strand = open.get(item.key)
      if (strand && item.kind === 'event') {
        extend(strand, item, stretch)
        continue
      }
      const begun = { key: item.key, records: [item], breaks: undefined, first: stretch, last: stretch }
      strands.push(begun)
      if (item.kind === 'event') open.set(item.key, begun)
    }
  }
  return strands
}

function extend(strand: Strand, record: MappedRecord, stretch: Stretch): void {
  if (strand.last !== stretch) {
    strand.breaks ??= []
    strand.breaks.push(strand.records.length)
    strand.last = stretch
  }
  // A list that is pushed to takes room for 17, which for a million short ones is most of the memory in use.
  if (strand.records.length < SHORT) strand.records = strand.records.concat(record)
  else strand.records.push(record)
}

/** Sets aside the records that lie wholly outside the times that a case gives for the log. */
export function keepSpan({ streams }: MappedLog, from: Instant | null, until: Instant | null): number[] {
  const setAside: number[] = []
  for (const stream of streams) {
    const { items } = stream
    const first = items.findIndex(({ stamp }) => from === null || stamp === null || stamp.end > from)
    let last = items.findLastIndex(({ stamp }) => until === null || stamp === null || stamp.start <= until)
    // A break bears the time at which it ends, and what was lost in it may lie before `until`.
    if (items[last + 1]?.kind === 'break') last++
    const isKept = (index: number): boolean => first >= 0 && first <= index && index <= last
    for (const [index, item] of items.entries()) if (!isKept(index) && item.kind !== 'break') setAside.push(item.line)
    stream.items = items.filter((_, index) => isKept(index))
  }
  return setAside
}

/** What a log says of a key that it never mentions. It can say nothing unless it is one unbroken stream. */
export function silentStrand(log: MappedLog): Strand | undefined {
  const [stream] = log.streams
  const ofEvents = log.schema.rules.some(({ meaning }) => meaning.kind === 'event')
  if (!ofEvents || log.streams.length !== 1 || stream.items.some(({ kind }) => kind !== 'event')) return undefined
  const stretch = openingStretch(log, stream)
  return { key: '', records: [], breaks: undefined, first: stretch, last: stretch }
}

function openingStretch({ schema, conditions }: MappedLog, stream: Stream): Stretch {
  const proven = schema.covers.filter((coverage) => !stream.unproven.includes(coverage))
  const covers = conditions.anyOf(proven.map(({ holds }) => holds))
  return { stream, covers, from: stream.first?.start ?? null, begunBy: undefined, endedBy: undefined }
}

function stretchAfter(begunBy: Interruption, { stream, covers, from }: Stretch): Stretch {
  return { stream, covers, from: begunBy.stamp?.start ?? from, begunBy, endedBy: undefined }
}
