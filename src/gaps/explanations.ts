import { rising } from '../base/collections.js'
import { formatInstant, type Instant, type Interval } from '../base/time.js'
import { listed } from '../base/wording.js'
import type { Case } from '../case/case.js'
import { earlier, FOREVER, isBounded, type LogTimes, later, logTimes } from '../case/logs/log-times.js'
import type { Log } from '../case/statement.js'
import type { GroundEvent } from '../machine/machine.js'
import type { Subject } from '../subjects/subjects.js'
import type { Choices, MissingChoices, SlotRange } from './corrections.js'
import type { Explanation } from './findings.js'

/** A sentence names so many events or lines, and counts the rest. */
const NAMED = 6

interface PlacedLog {
  readonly id: string
  readonly log: Log
  readonly times: LogTimes
  /** That of a record, such as a boot, before which none of this log's can lie. */
  readonly startLine: number | null
  /** Whether another of the corrections may call the entry false. Its time then bounds nothing. */
  isSuspect(entry: number): boolean
}

/** For each correction, its explanations in a case's own lines and times: missing records first. */
export function explain(
  { machine, evidence }: Case,
  corrections: readonly Choices[],
  subject?: Subject,
): Explanation[][] {
  const logs = evidence.flatMap(({ id, form }) =>
    form.kind === 'log' ? [{ id, log: form, times: logTimes(form), suspect: new Map<number, Set<Choices>>() }] : [],
  )
  for (const choices of corrections) {
    for (const [log, entries] of choices.falseEntries) {
      const { suspect } = logs[log]
      for (const entry of entries) suspect.set(entry, (suspect.get(entry) ?? new Set<Choices>()).add(choices))
    }
  }
  const byLog = <Value>(map: ReadonlyMap<number, Value>): [number, Value][] => [...map].sort(([a], [b]) => a - b)
  return corrections.map((choices) => {
    const placed = logs.map(({ suspect, ...log }) => ({
      ...log,
      startLine: subject?.startLine(log.id) ?? null,
      isSuspect: (entry: number) => (suspect.get(entry)?.size ?? 0) > Number(suspect.get(entry)?.has(choices) ?? 0),
    }))
    return [
      ...byLog(choices.missing).map(([log, missing]) => missingRecord(placed, log, missing, machine.events)),
      ...byLog(choices.falseEntries).map(([log, entries]) => falseRecord(placed[log], risingOnce(entries))),
    ]
  })
}

function risingOnce(numbers: Iterable<number>): number[] {
  return rising(new Set(numbers))
}

/**
 * The entries on either side of some slots, which may lie beyond the log's own. An event is supplied only after false
 * records have been passed over, so it may have come before those.
 */
function neighbours({ isSuspect }: PlacedLog, { first, last }: SlotRange): [after: number, before: number] {
  let after = first - 1
  while (isSuspect(after)) after--
  return [after, last]
}

/** What one log says of when something happened that lay in these slots. */
function window(placed: PlacedLog, slots: SlotRange): Interval {
  const { entries, opened, closed } = placed.times
  const [after, before] = neighbours(placed, slots)
  const timeOf = (entry: number): Interval | null | undefined => {
    if (entry === -1) return opened
    return entry === entries.length ? closed : entries[entry]
  }
  const nearest = (from: number, step: number, end: keyof Interval): Instant => {
    for (let entry = from; -1 <= entry && entry <= entries.length; entry += step) {
      const time = placed.isSuspect(entry) ? undefined : timeOf(entry)?.[end]
      // The mark for a log's opening is the last instant before it.
      if (time !== undefined && isBounded(time)) return entry === -1 && end === 'start' ? time + 1n : time
    }
    return BigInt(step) * FOREVER
  }
  return { start: nearest(after, -1, 'start'), end: nearest(before, 1, 'end') }
}

function missingRecord(
  logs: readonly PlacedLog[],
  index: number,
  { events, slots }: MissingChoices,
  declared: readonly GroundEvent[],
): Explanation {
  const { id, log, startLine } = logs[index]
  const [after, before] = neighbours(logs[index], slots[index])
  const [afterLine, beforeLine] = [log.entries[after]?.line ?? startLine, log.entries[before]?.line ?? null]
  const windows = logs.map((other, i) => window(other, slots[i]))
  const candidates = risingOnce(events).map((event) => declared[event])
  return {
    kind: 'missing',
    evidence: id,
    file: log.file,
    candidates: candidates.map(({ name }) => name),
    lines: risingOnce([afterLine, beforeLine].filter((line) => line !== null)),
    after_line: afterLine,
    before_line: beforeLine,
    earliest: shown(windows.map(({ start }) => start).reduce(later)),
    latest: shown(windows.map(({ end }) => end).reduce(earlier)),
    message: `A record is missing ${place(log, afterLine, beforeLine)}: ${alternatives(candidates.map(narrated))}.`,
  }
}

function falseRecord({ id, log, times }: PlacedLog, entries: readonly number[]): Explanation {
  const lines = risingOnce(entries.map((entry) => log.entries[entry].line))
  const candidates = [...new Set(entries.map((entry) => log.entries[entry].holds.text))]
  const [first, last] = [times.entries[entries[0]], times.entries[entries[entries.length - 1]]]
  const which = `${unit(log)} ${alternatives(lines.map(String))}`
  return {
    kind: 'impossible',
    evidence: id,
    file: log.file,
    candidates,
    lines,
    after_line: null,
    before_line: null,
    earliest: first && shown(first.start),
    latest: last && shown(last.end),
    message: `The record at ${which} is false: ${alternatives(candidates)}.`,
  }
}

function shown(time: Instant): string | null {
  return isBounded(time) ? formatInstant(time) : null
}

function narrated({ name, narrative }: GroundEvent): string {
  return narrative === undefined ? name : `${name} ("${narrative}")`
}

function alternatives(items: readonly string[]): string {
  const shortened = [...items.slice(0, NAMED - 1), `one of ${items.length - NAMED + 1} others`]
  return listed(items.length > NAMED ? shortened : items, 'or')
}

function unit({ file }: Log): string {
  return file === null ? 'position' : 'line'
}

function place(log: Log, after: number | null, before: number | null): string {
  if (after !== null && before !== null)
    return `between ${unit(log)}s ${listed(risingOnce([after, before]).map(String))}`
  if (before !== null) return `before ${unit(log)} ${before}`
  return after === null ? 'from the log' : `after ${unit(log)} ${after}`
}
