import { type Duration, type Interval, SECOND } from '../base/time.js'
import { counted, grouped } from '../base/wording.js'
import type { Notice } from '../case/case.js'
import type { RecordOrder } from '../importers/record.js'
import type { Item, Stream } from './stream.js'

const LONGEST_CLOCK_STEP: Duration = 86_400n * SECOND

const SEAMS_NAMED = 20

const REORDERED: Notice = {
  kind: 'reordered',
  message: 'The file is not in the order of its record numbers, so the records were taken in that order.',
}

const UNPLACED: Notice = {
  kind: 'unread-records',
  message: 'The file is in no order, so an unreadable record may belong anywhere. The log is not taken as complete.',
}

/**
 * Puts a stream's items in the order in which they were written, where the file has another: many tools export the
 * newest record first, and a log file that has wrapped round starts in the middle. Record numbers have the last word.
 */
export function restoreOrder(stream: Stream, order: RecordOrder): Notice[] {
  const { numbers } = stream
  const rising = numbers.every((number, i) => i === 0 || numbers[i - 1] < number)
  if (numbers.length > 1 && rising) return numberingGaps(stream, [...numbers.keys()])
  if (numbers.length > 1 && new Set(numbers).size === numbers.length) {
    return [...(order === 'newest-first' ? [] : [REORDERED]), ...sortByNumber(stream, order === 'newest-first')]
  }
  const notices = rising ? [] : [breakAtRenumbering(stream, order === 'newest-first')]
  if (order === 'oldest-first') notices.push(...breakAtLeapsBack(stream))
  if (order === 'newest-first') stream.items.reverse()
  if (order === 'unordered') notices.push(...sortByTime(stream))
  if (order !== 'oldest-first') stream.first = stream.earliest
  return notices
}

/** Rotated logs that were joined in the wrong order look just like this, and each starts in mid-life. */
function breakAtLeapsBack(stream: Stream): Notice[] {
  const leaps = new Set<Item>()
  let previous: Interval | null = null
  for (const item of stream.items) {
    if (previous && item.stamp && previous.start - item.stamp.end > LONGEST_CLOCK_STEP) leaps.add(item)
    previous = item.stamp ?? previous
  }
  if (leaps.size === 0) return []
  stream.items = stream.items.flatMap((item) => (leaps.has(item) ? [breakBefore(item), item] : [item]))
  const message =
    'Time leaps back by over a day, as where logs are joined out of order. Nothing is checked across a leap.'
  return [{ kind: 'out-of-order', message, lines: [...leaps].map(({ line }) => line) }]
}

function breakBefore({ stamp, line }: Item): Item {
  return { kind: 'break', stamp, line }
}

/** An item without a stamp stays after the one that it followed. */
function sortByTime(stream: Stream): Notice[] {
  let time = stream.earliest?.start ?? 0n
  const timed = stream.items.map((item) => {
    time = item.stamp?.start ?? time
    return { item, time }
  })
  stream.items = timed.sort((a, b) => Number(a.time - b.time)).map(({ item }) => item)
  stream.complete = stream.unreadable === 0
  return stream.complete || !stream.items.some(({ kind }) => kind === 'event') ? [] : [UNPLACED]
}

/** What has no number, such as a break, moves with the numbered record after it in the file, or else the last. */
function sortByNumber(stream: Stream, backward: boolean): Notice[] {
  const { items, numbers, itemCounts } = stream
  const order = [...numbers.keys()].sort((a, b) => numbers[a] - numbers[b])
  stream.items = order.flatMap((record) => {
    const own = items.slice(itemCounts[record - 1] ?? 0, record === numbers.length - 1 ? undefined : itemCounts[record])
    return backward ? own.reverse() : own
  })
  stream.first = stream.earliest
  return numberingGaps(stream, order)
}

function numberingGaps({ numbers, nextNumbers, lines }: Stream, order: readonly number[]): Notice[] {
  return order.slice(1).flatMap((record, i) => {
    const previous = order[i]
    if (numbers[record] <= nextNumbers[previous]) return []
    const jump = `The numbering jumps from ${grouped(numbers[previous])} to ${grouped(numbers[record])}`
    const countable = nextNumbers[previous] === numbers[previous] + 1
    const lost = countable ? counted(numbers[record] - nextNumbers[previous], 'record') : 'at least 1 record'
    const message = `${jump}, which leaves ${lost} missing from this file.`
    return [{ kind: 'record-numbers', message, lines: [lines[previous], lines[record]] }]
  })
}

/** Numbers that come twice mean that logs were joined or overlap, so nothing is assumed across the seams. */
function breakAtRenumbering(stream: Stream, backward: boolean): Notice {
  const { items, numbers, lines, itemCounts } = stream
  const seams = [...numbers.keys()].filter(
    (i) => i > 0 && (backward ? numbers[i] >= numbers[i - 1] : numbers[i] <= numbers[i - 1]),
  )
  const places = new Set(seams.map((record) => itemCounts[record - 1]))
  const breaksAt = (place: number): Item[] => {
    const later = items[backward ? place - 1 : place] ?? items[backward ? place : place - 1]
    return places.has(place) && later ? [breakBefore(later)] : []
  }
  stream.items = [...items.flatMap((item, place) => [...breaksAt(place), item]), ...breaksAt(items.length)]
  const message = `Record numbers repeat, at ${counted(seams.length, 'place')}. Nothing is checked across such a place.`
  return { kind: 'renumbered', message, lines: seams.slice(0, SEAMS_NAMED).map((record) => lines[record]) }
}
