import { type Duration, formatDuration, type Instant, type Interval, SECOND } from '../../base/time.js'
import { isBounded, justBefore, justFrom, logTimes } from '../../case/logs/log-times.js'
import type { Clock, Evidence, Form, Log } from '../../case/statement.js'
import { LimitReached } from '../../engine/budget.js'
import type { Inquiry } from '../inquiry.js'
import { quoted } from '../phrases.js'
import type { ClockOffset } from './findings.js'

const MOST_TRIES = 2000
const RESOLUTIONS: readonly Duration[] = [SECOND, 1_000_000n, 1000n, 1n]

/** For each log among `clashing`, the least change to its clock alone with which all the evidence fits. */
export async function clockOffsets(inquiry: Inquiry, clashing: readonly Evidence[]): Promise<ClockOffset[] | null> {
  const timed = clashing.filter(({ form }) => marksOf(form).length > 0)
  if (timed.length < 2 || !timed.some(({ form }) => form.kind === 'log')) return null
  const offsets: ClockOffset[] = []
  for (const { id, form } of timed) {
    const later = form.kind === 'log' ? await leastShift(inquiry, form) : undefined
    if (later === undefined || form.kind !== 'log') continue
    const ahead = formatDuration(form.clock.ahead - later)
    const change = `${formatDuration(magnitude(later))} ${later > 0n ? 'later' : 'earlier'}`
    const text = `All the evidence fits if the records of ${quoted(id)} were made ${change} than the case takes them to be (${quoted(`ahead: ${ahead}`)}).`
    offsets.push({ evidence: id, seconds: Number(later) / Number(SECOND), ahead, text })
  }
  return offsets.sort((a, b) => Math.abs(a.seconds) - Math.abs(b.seconds))
}

/**
 * A shift can begin to help only where it frees one of the log's times from preceding another statement's, so only
 * those are tried, least first. None that is less than the least helpful tolerance can help either.
 */
async function leastShift(inquiry: Inquiry, log: Log): Promise<Duration | undefined> {
  const { evidence } = inquiry.case
  const { ahead, tolerance } = log.clock
  const fitsWith = async (clock: Clock): Promise<boolean> => {
    const amended = evidence.map((each) => (each.form === log ? { ...each, form: { ...log, clock } } : each))
    return (await inquiry.find({ evidence: amended })) !== undefined
  }
  const own = marksOf(log)
  const others = evidence.flatMap(({ form }) => (form === log ? [] : marksOf(form)))
  const times = [...own, ...others]
    .flatMap(({ start, end }) => [start, end])
    .filter(isBounded)
    .sort(ascending)
  const span = times[times.length - 1] - times[0] + SECOND
  if (!(await fitsWith({ ahead, tolerance: tolerance + span }))) return undefined
  let [useless, helpful] = [0n, span]
  while (helpful - useless > SECOND) {
    const middle = (useless + helpful) / 2n
    if (await fitsWith({ ahead, tolerance: tolerance + middle })) helpful = middle
    else useless = middle
  }
  const unit = RESOLUTIONS.find((size) => log.entries.every(({ stamp }) => !stamp || stamp.end % size === 0n)) ?? 1n
  const directions = [
    { sign: 1n, from: boundsAt('end', own), to: boundsAt('start', others) },
    { sign: -1n, from: boundsAt('end', others), to: boundsAt('start', own) },
  ]
  for (let tries = 0, least = useless; tries < MOST_TRIES; tries++) {
    const gaps = directions.map(({ from, to }) => leastGap(from, to, least))
    const [gap] = gaps.filter((each) => each !== undefined).sort(ascending)
    if (gap === undefined) return undefined
    for (const { sign } of directions.filter((_, i) => gaps[i] === gap)) {
      const shifted = (by: Duration): Promise<boolean> => fitsWith({ ahead: ahead - sign * by, tolerance })
      const rounded = (gap / unit + 1n) * unit
      if (await shifted(gap + 1n)) return sign * ((await shifted(rounded)) ? rounded : gap + 1n)
    }
    least = gap + 1n
  }
  throw new LimitReached('size')
}

/** In rising order. */
function boundsAt(side: keyof Interval, marks: readonly Interval[]): Instant[] {
  return marks
    .map((mark) => mark[side])
    .filter(isBounded)
    .sort(ascending)
}

/** The least `to - from` that is `least` or more. Both lists are in rising order. */
function leastGap(from: readonly Instant[], to: readonly Instant[], least: Duration): Duration | undefined {
  let best: Duration | undefined
  let index = 0
  for (const time of from) {
    while (index < to.length && to[index] - time < least) index++
    if (index < to.length && (best === undefined || to[index] - time < best)) best = to[index] - time
  }
  return best
}

function marksOf(form: Form): Interval[] {
  if (form.kind === 'during') return [form.window, justBefore(form.window.start), justFrom(form.window.end)]
  if (form.kind === 'sequence') return form.observations.flatMap(({ at }) => at ?? [])
  if (form.kind !== 'log') return []
  const { entries, opened, closed } = logTimes(form)
  return [opened, ...entries, closed].filter((mark) => mark !== null)
}

const magnitude = (duration: Duration): Duration => (duration < 0n ? -duration : duration)
const ascending = (a: bigint, b: bigint): number => Number(a > b) - Number(a < b)
