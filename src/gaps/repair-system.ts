import { tick } from '../base/checkpoint.js'
import type { Case } from '../case/case.js'
import { isTimed } from '../case/logs/log-times.js'
import { Specialiser } from '../case/monitors/specialiser.js'
import { type TrackedForm, trackOf } from '../case/monitors/track.js'
import { productOf } from '../case/product.js'
import type { Form, Log } from '../case/statement.js'
import type { State } from '../logic/evaluate.js'
import type { Cell, Rule, System, Update } from '../logic/system.js'
import { FALSE, type Term, TRUE } from '../logic/term.js'
import type { Terms } from '../logic/terms.js'
import type { Correction } from './corrections.js'
import { TrackTerms } from './track-terms.js'

/** How many corrections each log may have, and all together. */
export interface Allowance {
  readonly each: readonly number[]
  readonly total: number
}

/** A step of the system, with the logs that lose its event, or the log whose next record it calls false. */
export interface Move extends Rule {
  readonly event: number | null
  readonly loses: readonly number[]
  readonly skips: number | null
}

export function logsCorrectedBy({ loses, skips }: Move): readonly number[] {
  return skips === null ? loses : [skips]
}

/** A cell of the system's own, as an update needs it and as a term. */
interface Register {
  readonly cell: number
  readonly value: Term
}

interface LogRegisters {
  readonly track: TrackTerms
  /** The position of the track at the log's first slot. */
  readonly offset: number
  readonly corrections: Register
  /** Whether an event was lost since the last record, after which none is called false: that order is counted once. */
  readonly lost: Register
}

const IDLE: Move = { guard: TRUE, updates: [], event: null, loses: [], skips: null }

/**
 * The system whose paths are histories that fit a case once its logs are corrected. Logs, and whatever else bears
 * times, are followed here, so that their clocks count; the rest of the evidence is in the product beneath.
 */
export class RepairSystem {
  readonly system: System & { readonly events: readonly Move[] }
  readonly logs: readonly LogRegisters[]
  readonly #terms: Terms
  readonly #specialiser: Specialiser
  readonly #cells: Cell[]
  readonly #due: ReadonlyMap<TrackTerms, Term>
  readonly #forms: readonly Log[]

  /** With no allowance, corrections are neither limited nor counted. */
  constructor(
    { machine, evidence, maxSteps }: Case,
    private readonly allowance: Allowance | null,
  ) {
    const terms = machine.terms
    const forms = evidence.map(({ form }) => form)
    const product = productOf(machine, { satisfies: forms.filter((form) => !isFollowed(form)), violates: [], maxSteps })
    this.#terms = terms
    this.#specialiser = new Specialiser(machine)
    this.#cells = [...product.cells]
    this.#forms = forms.filter((form) => form.kind === 'log')
    this.logs = this.#forms.map((log, i) => this.#followLog(log, allowance?.each[i] ?? 0))
    const others = forms.filter(isFollowed).flatMap((form) => (form.kind === 'log' ? [] : [this.#follow(form)]))
    const tracks = [...this.logs.map(({ track }) => track), ...others]
    this.#due = new Map(tracks.map((track) => [track, track.isDue(tracks)]))

    const ended = this.#register(1)
    const running = terms.not(ended.value)
    const moments = product.events.flatMap(({ guard, updates }, event) =>
      this.#momentMoves({ ...IDLE, guard: terms.and([running, guard]), updates, event }, others),
    )
    const ending = { ...IDLE, guard: terms.and([running, product.goal]), updates: [{ cell: ended.cell, value: TRUE }] }
    const events = [
      ...moments,
      ...this.#momentMoves(ending, others),
      ...tracks.map((track) => this.#exit(track)),
      ...this.logs.map((_, log) => this.#skip(log)),
    ].filter(({ guard }) => guard !== FALSE)
    const own = this.#cells.slice(product.cells.length)
    const atZero = own.map((range, i) => terms.is(terms.cell(product.cells.length + i, range), 0))
    const goal = terms.and([ended.value, ...tracks.map(({ position, range }) => terms.is(position, range.max))])
    this.system = { terms, cells: this.#cells, start: terms.and([product.start, ...atZero]), events, goal }
  }

  /** The correction that a move makes to a log in a state. */
  correctionOf(move: number, state: State, log: number): Correction {
    const { event } = this.system.events[move]
    const slots = this.logs.map(({ track, offset }) => state[track.cell] - offset)
    return event === null ? { kind: 'false', log, entry: slots[log] } : { kind: 'missing', log, event, slots }
  }

  #register(max: number): Register {
    const cell = this.#cells.push({ min: 0, max }) - 1
    return { cell, value: this.#terms.cell(cell, { min: 0, max }) }
  }

  #follow(form: TrackedForm): TrackTerms {
    const track = new TrackTerms(this.#terms, trackOf(this.#specialiser, form), this.#cells.length)
    this.#cells.push(track.range)
    return track
  }

  #followLog(log: Log, allowed: number): LogRegisters {
    const track = this.#follow(log)
    const [{ exit, item }] = track.track
    const offset = Number(log.from !== null && exit !== undefined && item === undefined)
    return { track, offset, corrections: this.#register(allowed), lost: this.#register(1) }
  }

  /** One move for each way in which the tracks can take the same moment. */
  #momentMoves(moment: Move, others: readonly TrackTerms[]): Move[] {
    tick()
    const { event } = moment
    const settle = (condition: Term): Term => {
      if (event === null) return this.#specialiser.atEnd(condition)
      const { usual, special } = this.#specialiser.byEvent(condition)
      return special.get(event) ?? usual
    }
    const ways = [
      ...this.logs.map(({ track, lost }, log) => [
        ...this.#plainWays(track, settle, [{ cell: lost.cell, value: FALSE }]),
        ...(event === null ? [] : [this.#lose(log, settle)]),
      ]),
      ...others.map((track) => this.#plainWays(track, settle, [])),
    ]
    return ways
      .reduce(
        (moves, options) =>
          moves.flatMap((move) => options.map((way) => this.#both(move, way)).filter(({ guard }) => guard !== FALSE)),
        [moment],
      )
      .map((move) => this.#both(move, { ...IDLE, guard: this.#affords(move.loses.length) }))
  }

  #both(move: Move, way: Move): Move {
    const guard = this.#terms.and([move.guard, way.guard])
    return { ...move, guard, updates: [...move.updates, ...way.updates], loses: [...move.loses, ...way.loses] }
  }

  #plainWays(track: TrackTerms, settle: (condition: Term) => Term, onAdvance: readonly Update[]): Move[] {
    const advances = this.#terms.and([track.allows('advance', settle), this.#due.get(track) ?? TRUE])
    return [
      { ...IDLE, guard: track.allows('stay', settle) },
      { ...IDLE, guard: advances, updates: [{ cell: track.cell, value: track.following() }, ...onAdvance] },
    ]
  }

  #lose(log: number, settle: (condition: Term) => Term): Move {
    const terms = this.#terms
    const { track, lost } = this.logs[log]
    const owed = terms.and([settle(this.#forms[log].covers.term), terms.not(track.allows('stay', settle))])
    const lose = { ...IDLE, guard: owed, updates: [{ cell: lost.cell, value: TRUE }], loses: [log] }
    return this.#both(lose, this.#spend(log))
  }

  #skip(log: number): Move {
    const terms = this.#terms
    const { track, lost } = this.logs[log]
    const guard = terms.and([track.at(({ item }) => item !== undefined), terms.not(lost.value), this.#affords(1)])
    const skip = { ...IDLE, guard, updates: [{ cell: track.cell, value: track.following() }], skips: log }
    return this.#both(skip, this.#spend(log))
  }

  #exit(track: TrackTerms): Move {
    const guard = this.#terms.and([track.allows('exit', (when) => when), this.#due.get(track) ?? TRUE])
    const value = track.lookUp(({ exit }, position) => exit?.to ?? position)
    return { ...IDLE, guard, updates: [{ cell: track.cell, value }] }
  }

  #spend(log: number): Move {
    if (!this.allowance) return IDLE
    const terms = this.#terms
    const { cell, value } = this.logs[log].corrections
    const guard = terms.lt(value, terms.constant(this.allowance.each[log]))
    return { ...IDLE, guard, updates: [{ cell, value: terms.add([value, terms.constant(1)]) }] }
  }

  #affords(more: number): Term {
    if (!this.allowance || more === 0) return TRUE
    const spent = this.#terms.add(this.logs.map(({ corrections }) => corrections.value))
    return this.#terms.le(spent, this.#terms.constant(this.allowance.total - more))
  }
}

function isFollowed(form: Form): form is Extract<Form, { kind: 'log' | 'sequence' | 'during' }> {
  return form.kind === 'log' || isTimed(form)
}
