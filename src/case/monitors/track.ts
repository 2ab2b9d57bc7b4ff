import { tick } from '../../base/checkpoint.js'
import type { Interval } from '../../base/time.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { earlier, FOREVER, justBefore, justFrom, logTimes } from '../logs/log-times.js'
import type { Form, Log, Observation } from '../statement.js'
import type { Specialiser } from './specialiser.js'

/** A place on a track. A moment either keeps the track here or takes it to the next station. */
export interface Station {
  readonly stay: Term
  readonly advance: Term
  /** A way on that is taken between two moments, in a state where `when` holds. */
  readonly exit?: { readonly to: number; readonly when: Term }
  /** When the station is left, by either way. */
  readonly time?: Interval | null
  /** The index of the record that leaving it matches, or of the observation that leaving it begins. */
  readonly item?: number
}

/** A statement as a line of stations. It holds if the moments, all of them, can lead from the first to the last. */
export type Track = readonly Station[]

export type TrackedForm = Exclude<Form, { kind: 'template' | 'ltl' }>

const ANYTHING: Station = { stay: TRUE, advance: FALSE }

export function trackOf(specialiser: Specialiser, form: TrackedForm): Track {
  const { terms } = specialiser.machine
  switch (form.kind) {
    case 'initially':
      return [{ stay: FALSE, advance: form.holds.term }, ANYTHING]
    case 'finally':
      return [
        { stay: TRUE, advance: form.holds.term },
        { stay: FALSE, advance: FALSE },
      ]
    case 'always':
      return [{ stay: form.holds.term, advance: FALSE }]
    case 'never':
      return [{ stay: terms.not(form.holds.term), advance: FALSE }]
    case 'sometime':
      return [{ stay: TRUE, advance: form.holds.term }, ANYTHING]
    case 'in_order':
      return [...form.steps.map(({ term }, item) => ({ stay: TRUE, advance: term, item })), ANYTHING]
    case 'sequence':
      return sequenceTrack(form.observations)
    case 'log':
      return logTrack(terms, form)
    case 'during': {
      // Either way takes one exit, so that a search which counts exits as steps still finds the shortest history.
      const exit = { to: 2, when: specialiser.atEnd(form.holds.term) }
      const met = { ...ANYTHING, exit: { to: 2, when: TRUE } }
      return [{ stay: TRUE, advance: form.holds.term, exit, time: form.window }, met, ANYTHING]
    }
  }
}

/** That under some timing, the condition holds at no time in the window. */
export function denialTrack(specialiser: Specialiser, { holds, window }: Extract<Form, { kind: 'during' }>): Track {
  const { terms } = specialiser.machine
  const when = terms.not(specialiser.atEnd(holds.term))
  return [
    { ...ANYTHING, exit: { to: 1, when }, time: justBefore(window.start) },
    {
      stay: terms.and([when, terms.not(holds.term)]),
      advance: FALSE,
      exit: { to: 2, when },
      time: justFrom(window.end),
    },
    ANYTHING,
  ]
}

function sequenceTrack(observations: readonly Observation[]): Track {
  const track: Station[] = []
  for (const [item, { holds, min, max, name, at }] of observations.entries()) {
    const endless = max === Number.POSITIVE_INFINITY
    // A run whose beginning matters needs a station that is left as it begins.
    const counted = endless ? Math.max(min, Number(at !== undefined || name !== undefined)) : max
    const length = Math.max(1, counted + Number(endless))
    const exit = { to: track.length + length, when: TRUE }
    for (let taken = 0; taken < length; taken++) {
      track.push({
        stay: endless && taken === counted ? holds.term : FALSE,
        advance: taken < counted ? holds.term : FALSE,
        exit: taken >= min ? exit : undefined,
        ...(taken === 0 && { time: at, item }),
      })
    }
  }
  track.push({ stay: FALSE, advance: FALSE })
  return track
}

function logTrack(terms: Terms, log: Log): Track {
  const { entries, opened, closed } = logTimes(log)
  const covered = terms.and([log.covers.term, terms.not(terms.ended())])
  const uncovered = terms.not(covered)
  const gaps = new Set(log.gaps)
  const stayAt = (position: number): Term => (log.complete && !gaps.has(position) ? uncovered : TRUE)
  const matches = new Map<Term, Term>()
  const when = log.opening?.term ?? TRUE
  // A log that may miss anything says no less outside its span than within it.
  const opens = opened && (log.complete || when !== TRUE)
  const track: Station[] = opens ? [{ ...ANYTHING, exit: { to: 1, when }, time: opened }] : []
  for (const [item, { holds }] of log.entries.entries()) {
    tick()
    const advance = matches.get(holds.term) ?? terms.and([covered, holds.term])
    matches.set(holds.term, advance)
    track.push({ stay: stayAt(item), advance, time: entries[item], item })
  }
  const end = { stay: stayAt(entries.length), advance: FALSE }
  if (closed && log.complete) track.push({ ...end, exit: { to: track.length + 1, when: TRUE }, time: closed }, ANYTHING)
  else track.push(end)
  return track
}

/** For each station of `track`: how far `other` must have come before it can be left. */
export function prerequisites(track: Track, other: Track): number[] {
  const deadlines = other.map(() => FOREVER)
  for (let position = other.length - 2; position >= 0; position--) {
    deadlines[position] = earlier(deadlines[position + 1], other[position].time?.end)
  }
  let position = 0
  return track.map(({ time }) => {
    tick()
    // A track only moves on, so what an earlier station waited for stays met.
    while (time && deadlines[position] <= time.start) position++
    return position
  })
}
