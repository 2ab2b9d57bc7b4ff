import { tick } from '../../base/checkpoint.js'
import type { Duration, Instant, Interval } from '../../base/time.js'
import type { Clock, Form, Log, LogEntry } from '../statement.js'

/** When a log's records were made and when it opened and closed, in true time. */
export interface LogTimes {
  readonly entries: readonly (Interval | null)[]
  readonly opened: Interval | null
  readonly closed: Interval | null
}

/** Stands for a bound that is missing: far beyond any stamp, whatever its clock. */
export const FOREVER: Instant = 10n ** 40n

export function isBounded(time: Instant): boolean {
  return -FOREVER / 2n < time && time < FOREVER / 2n
}

export function logTimes({ entries, clock, from, until }: Log): LogTimes {
  const stamps = widenedStamps({ entries, clock })
  const known = stamps.filter((stamp) => stamp !== null)
  // A log is open for its own records, whenever within their intervals they were made.
  const stretched = (mark: Interval, pick: typeof earlier): Interval => ({
    start: known.reduce((time, { start }) => pick(time, start), mark.start),
    end: known.reduce((time, { end }) => pick(time, end), mark.end),
  })
  return {
    entries: stamps.map((stamp) => stamp && trueTime(stamp, clock)),
    opened: from === null ? null : trueTime(stretched(justBefore(from), earlier), clock),
    closed: until === null ? null : trueTime(stretched(justFrom(until), later), clock),
  }
}

/** A point that precedes all that happens at or after `time`. */
export function justBefore(time: Instant): Interval {
  return { start: time - 1n, end: time }
}

/** A point that follows all that happens before `time`. */
export function justFrom(time: Instant): Interval {
  return { start: time, end: time + 1n }
}

/**
 * Stamps that hold however the clock stepped. Unless the tolerance explains a contradiction, the clock may have been
 * fast at every record before the step, or slow at every record after it, and by any amount.
 */
export function widenedStamps({ entries, clock }: Pick<Log, 'entries' | 'clock'>): (Interval | null)[] {
  const { early, late } = contradictions(entries, 2n * clock.tolerance)
  const [lastEarly, firstLate] = [early.lastIndexOf(true), late.indexOf(true)]
  const stamps = stampsInFileOrder(entries)
  if (firstLate < 0) return stamps
  return stamps.map((stamp, index) => stamp && unbounded(stamp, index <= lastEarly, index >= firstLate))
}

/** Where a later record bears an earlier stamp, either may be wrong: the first may be any earlier, the second any later. */
export function stampsInFileOrder(entries: readonly LogEntry[]): (Interval | null)[] {
  const { early, late } = contradictions(entries, 0n)
  return entries.map(({ stamp }, index) => stamp && unbounded(stamp, early[index], late[index]))
}

/** For each record, whether it is the first (`early`) or the second of two whose stamps run back by `slack` or more. */
function contradictions(entries: readonly LogEntry[], slack: Duration): { early: boolean[]; late: boolean[] } {
  let latestStart = -FOREVER
  const late = entries.map(({ stamp }) => {
    tick()
    latestStart = later(latestStart, stamp?.start)
    return stamp !== null && stamp.end + slack <= latestStart
  })
  let earliestEnd = FOREVER
  const early = entries.toReversed().map(({ stamp }) => {
    tick()
    earliestEnd = earlier(earliestEnd, stamp?.end)
    return stamp !== null && earliestEnd + slack <= stamp.start
  })
  return { early: early.reverse(), late }
}

function unbounded(stamp: Interval, below: boolean, above: boolean): Interval {
  return below || above ? { start: below ? -FOREVER : stamp.start, end: above ? FOREVER : stamp.end } : stamp
}

/** Whether the form ties any moment to the clock. */
export function isTimed(form: Form): form is Extract<Form, { kind: 'sequence' | 'log' | 'during' }> {
  if (form.kind === 'sequence') return form.observations.some(({ at }) => at !== undefined)
  if (form.kind !== 'log') return form.kind === 'during'
  return form.from !== null || form.until !== null || form.entries.some(({ stamp }) => stamp !== null)
}

function trueTime({ start, end }: Interval, { ahead, tolerance }: Clock): Interval {
  tick()
  return { start: start - ahead - tolerance, end: end - ahead + tolerance }
}

export function earlier(time: Instant, other: Instant = time): Instant {
  return other < time ? other : time
}

export function later(time: Instant, other: Instant = time): Instant {
  return other > time ? other : time
}
