import { type Checkpoint, supervised, tick } from '../base/checkpoint.js'
import type { Dynamics, Path, Rule, System } from '../logic/system.js'
import { FALSE, type Term, TRUE } from '../logic/term.js'
import type { Terms } from '../logic/terms.js'
import type { Question } from './case.js'
import { plannerFor } from './monitors/planner.js'
import { leavesNoChoice } from './monitors/position-monitor.js'
import { select } from './monitors/table-monitor.js'
import type { Track, TrackedForm } from './monitors/track.js'
import { TrackCell } from './monitors/track-cell.js'
import { productOf, productWith, timingOf } from './product.js'

/** What an event of a system of splits stands for. */
interface SplitEvent {
  /** The machine's event; `null` for the last moment, and for a point between two moments. */
  readonly event: number | null
  /** The tracks that it moves on. */
  readonly moves: readonly number[]
}

/**
 * A system with a path for each way in which a history can be matched with some statements, where `productOf` has one
 * for each history. It cannot count histories, but it shows every split, and it grows no faster than its logs do.
 */
export interface Splits {
  readonly system: System
  readonly events: readonly SplitEvent[]
  /** First those of the question's timed forms, then those of the forms asked for, in order. */
  readonly tracks: readonly { readonly form: TrackedForm; readonly stations: Track; readonly cell: number }[]
}

/** Each event is repeated for every choice of the tracks that it moves. */
const MAX_EVENTS = 500_000

/** `undefined` if there would be too many events. `untimed` are further forms of `satisfies` to follow openly. */
export function splitsOf(
  machine: Dynamics,
  question: Question,
  untimed: readonly TrackedForm[] = [],
  checkpoint?: Checkpoint,
): Splits | undefined {
  return supervised(checkpoint, () => buildSplits(machine, question, untimed))
}

function buildSplits(machine: Dynamics, question: Question, untimed: readonly TrackedForm[]): Splits | undefined {
  const { terms } = machine
  const planner = plannerFor(machine)
  const { atEnd } = planner.specialiser
  const { held, denied } = timingOf(question)
  const forms = [...held, ...untimed, ...denied]
  const others = question.satisfies.filter((form) => !untimed.some((open) => open === form))
  const base = productWith(machine, { ...question, satisfies: others }, [])
  const group = planner
    .tracks({ held: [...held, ...untimed], denied })
    .map((track, index) => new TrackCell(planner.specialiser, track, base.cells.length + index))
  const mayLeave = group.map((own) => own.mayLeave(group))
  const cells = [...base.cells, ...group.map(({ track }) => ({ min: 0, max: track.length - 1 }))]

  // Logs pay no heed to the last moment. Other forms need a step for it, and a cell to say that it has been taken.
  const needsEnd = forms.some(({ kind }) => kind !== 'log')
  const endCell = cells.length
  const over = needsEnd ? terms.cell(cells.push({ min: 0, max: 1 }) - 1, cells[endCell]) : FALSE
  const choices = (event: number | null, rule: Rule, ways: readonly (readonly [Term, Term])[]): Step[] =>
    ways.reduce<Step[]>(
      (steps, [stay, advance], track) => {
        const onward = { cell: group[track].cell, value: terms.add([group[track].position, terms.constant(1)]) }
        const both = steps.flatMap((step) => [
          narrowed(terms, step, [advance, mayLeave[track]], [onward], [track]),
          narrowed(terms, step, [stay], [], []),
        ])
        return both.filter(({ guard }) => guard !== FALSE).slice(0, MAX_EVENTS + 1)
      },
      [narrowed(terms, { ...rule, event, moves: [] }, [terms.not(over)], [], [])],
    )

  const steps = group.flatMap((own, track) => exitOf(terms, own, track, mayLeave[track]))
  const sides = ['stay', 'advance'] as const
  const conditions = group.map((own) => sides.map((side) => own.byEvent(own.track.map((station) => station[side]))))
  for (const [event, rule] of base.events.entries()) {
    const ways = conditions.map(([stay, advance]) => [stay(event), advance(event)] as const)
    for (const step of choices(event, rule, ways)) steps.push(step)
    if (steps.length > MAX_EVENTS) return undefined
  }
  if (needsEnd) {
    const atLast = (own: TrackCell, side: 'stay' | 'advance'): Term =>
      own.now(own.track.map((station) => atEnd(station[side])))
    const ways = group.map((own) => [atLast(own, 'stay'), atLast(own, 'advance')] as const)
    for (const step of choices(null, { guard: TRUE, updates: [{ cell: endCell, value: TRUE }] }, ways)) steps.push(step)
    if (steps.length > MAX_EVENTS) return undefined
  }

  const start = terms.and([base.start, terms.not(over), ...group.map(({ position }) => terms.is(position, 0))])
  const arrived = group.map(({ position, track }) => terms.is(position, track.length - 1))
  const goal = terms.and([base.goal, needsEnd ? over : TRUE, ...arrived])
  return {
    system: { terms, cells, start, events: steps.map(({ guard, updates }) => ({ guard, updates })), goal },
    events: steps.map(({ event, moves }) => ({ event, moves })),
    tracks: group.map(({ track, cell }, index) => ({ form: forms[index], stations: track, cell })),
  }
}

type Step = Rule & SplitEvent

function narrowed(terms: Terms, step: Step, guards: Term[], updates: Rule['updates'], moves: number[]): Step {
  tick(10)
  return {
    event: step.event,
    guard: terms.and([step.guard, ...guards]),
    updates: [...step.updates, ...updates],
    moves: [...step.moves, ...moves],
  }
}

function exitOf(terms: Terms, own: TrackCell, track: number, mayLeave: Term): Step[] {
  const guard = terms.and([own.now(own.track.map(({ exit }) => exit?.when ?? FALSE)), mayLeave])
  if (guard === FALSE) return []
  const targets = own.track.map(({ exit }, position) => exit?.to ?? position)
  const updates = [{ cell: own.cell, value: select(terms, own.position, targets) }]
  return [{ event: null, moves: [track], guard, updates }]
}

/** With fewer stations than this, determinising is cheap whatever the logs hold. */
const LONG_TRACKS = 256

/**
 * A system for finding a history, or a shortest one, and the history that each of its paths stands for. It is the
 * product, save for long logs that leave a choice of where their records fall: those can square the product's size.
 */
export function searchFor(
  machine: Dynamics,
  question: Question,
  checkpoint?: Checkpoint,
): { system: System; historyPath(path: Path): Path } {
  const splits = supervised(checkpoint, () => prefersSplits(machine, question) && buildSplits(machine, question, []))
  if (!splits) return { system: productOf(machine, question, checkpoint), historyPath: (path) => path }
  return {
    system: splits.system,
    historyPath: ({ start, events }) => ({ start, events: events.flatMap((step) => splits.events[step].event ?? []) }),
  }
}

function prefersSplits(machine: Dynamics, question: Question): boolean {
  const timing = timingOf(question)
  const records = timing.held.reduce((sum, form) => sum + (form.kind === 'log' ? form.entries.length : 0), 0)
  // Only a run with a choice of lengths and a longest one varies in the exits taken, which a search counts as steps.
  const skewsLength = timing.held.some(
    (form) => form.kind === 'sequence' && form.observations.some(({ min, max }) => min < max && Number.isFinite(max)),
  )
  return records > LONG_TRACKS && !skewsLength && !plannerFor(machine).tracks(timing).every(leavesNoChoice)
}
