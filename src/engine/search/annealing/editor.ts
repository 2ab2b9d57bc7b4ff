import type { Random } from '../../../base/random.js'
import type { System } from '../../../logic/system.js'
import { FALSE } from '../../../logic/term.js'
import { kindsOf } from '../../event-kinds.js'
import type { Draft } from './draft.js'
import { Renaming } from './renaming.js'

const TRIES_PER_KIND = 8
const TRIES_PER_AIM = 4
/** Half of the edits that reach a second place reach no farther than this. */
const NEAR = 4
const MAX_BLOCK = 7
const MAX_ROW = 4

/** Writes an ending for the draft, or says false if it has none to offer. */
type Edit = () => boolean

/** Proposes random edits to a draft at its cursor. */
export class Editor {
  readonly #kinds: readonly number[][]
  readonly #kindOf: number[][] = []
  readonly #renaming: Renaming
  /** The edits that need no event from the cursor on, those that need one, and those that need two. */
  readonly #edits: readonly (readonly Edit[])[]

  /** `aims` draws a part of the goal that the draft misses, and gives the events that might meet it. */
  constructor(
    system: System,
    private readonly draft: Draft,
    private readonly random: Random,
    private readonly aims: () => readonly number[],
  ) {
    const useful = system.events.flatMap(({ guard, updates }, event) =>
      guard !== FALSE && updates.length ? event : [],
    )
    this.#kinds = kindsOf(system, useful)
    for (const kind of this.#kinds) for (const event of kind) this.#kindOf[event] = kind
    this.#renaming = new Renaming(system)

    const atEnd: Edit[] = [() => this.#insert(), () => this.#takeAny() && this.#insert()]
    const beforeOne: Edit[] = [
      ...atEnd,
      () => this.#insertRow(),
      () => this.#takeAny() && this.#insertLater(),
      () => this.#keepFrom(draft.cursor + 1),
      () => this.#replace(),
      () => this.#rename(0),
      () => this.#rename(draft.cursor),
    ]
    const beforeTwo: Edit[] = [
      ...beforeOne,
      () => this.#keepFrom(draft.cursor + 2 + random.below(1 + random.below(MAX_BLOCK))),
      () => this.#dropPair(),
      () => this.#postpone(),
      () => this.#bringForward(),
      () => this.#bringBlockForward(),
      () => this.#exchange(),
      () => this.#reschedule(),
      () => this.#reschedule(),
    ]
    this.#edits = [atEnd, beforeOne, beforeTwo]
  }

  /** Whether no event can change anything. */
  get isIdle(): boolean {
    return this.#kinds.length === 0
  }

  /** Writes a random walk of up to so many steps, which favours some kinds of event over others. */
  walk(start: Int32Array, length: number, onStep?: (event: number) => void): void {
    const { random } = this
    const bag = this.#kinds.flatMap((kind) => Array<number[]>(1 + random.below(4)).fill(kind))
    this.draft.rewrite(start)
    for (let tries = 0, steps = 0; tries < 3 * length && steps < length; tries++) {
      const event = this.#takeOneOf(random.pick(bag))
      if (event < 0) continue
      steps++
      onStep?.(event)
    }
  }

  /** Writes an ending, or says false. */
  propose(): boolean {
    const { draft } = this
    draft.edit()
    return this.random.pick(this.#edits[Math.min(2, draft.length - draft.cursor)])()
  }

  #keepFrom(from: number): true {
    this.draft.copy(from)
    return true
  }

  #takeOneOf(kind: readonly number[]): number {
    for (let tries = Math.min(TRIES_PER_KIND, 2 * kind.length - 1); tries > 0; tries--) {
      const event = this.random.pick(kind)
      if (this.draft.take(event)) return event
    }
    return -1
  }

  #takeAny(): boolean {
    return this.#takeOneOf(this.random.pick(this.#kinds)) >= 0
  }

  /** Half of the time, an event that might meet a missed part of the goal; otherwise one of the kind. */
  #takeAimed(kind: readonly number[]): boolean {
    for (let tries = this.random.below(2) * TRIES_PER_AIM; tries > 0; tries--) {
      const helpers = this.aims()
      if (helpers.length > 0 && this.draft.take(this.random.pick(helpers))) return true
    }
    return this.#takeOneOf(kind) >= 0
  }

  #laterPlace(): number {
    const { draft, random } = this
    const after = draft.length - draft.cursor - 1
    return draft.cursor + 1 + random.below(random.below(2) ? after : Math.min(NEAR, after))
  }

  #insert(): boolean {
    return this.#takeAimed(this.random.pick(this.#kinds)) && this.#keepFrom(this.draft.cursor)
  }

  /** Several events at once, all aimed at one part of the goal. */
  #insertRow(): boolean {
    const helpers = this.aims()
    let taken = 0
    for (let tries = helpers.length > 0 ? 3 * MAX_ROW : 0; tries > 0 && taken < MAX_ROW; tries--) {
      if (this.draft.take(this.random.pick(helpers))) taken++
    }
    return taken > 1 && this.#keepFrom(this.draft.cursor)
  }

  #insertLater(): boolean {
    const { draft, random } = this
    const place = draft.cursor + random.below(1 + random.below(draft.length - draft.cursor + 1))
    const events = random.below(2) ? this.aims() : random.pick(this.#kinds)
    if (events.length === 0) return false
    draft.copy(draft.cursor, place)
    draft.queue(random.pick(events))
    return this.#keepFrom(place)
  }

  #replace(): boolean {
    const { draft, random } = this
    // A renaming may have brought in an event that changes nothing, and so has no kind.
    const own = random.below(4) > 0 ? this.#kindOf[draft.events[draft.cursor]] : undefined
    return this.#takeAimed(own ?? random.pick(this.#kinds)) && this.#keepFrom(draft.cursor + 1)
  }

  #dropPair(): boolean {
    const other = this.#laterPlace()
    this.draft.copy(this.draft.cursor + 1, other)
    return this.#keepFrom(other + 1)
  }

  #postpone(): boolean {
    const { draft } = this
    const other = this.#laterPlace()
    draft.copy(draft.cursor + 1, other + 1)
    draft.queue(draft.events[draft.cursor])
    return this.#keepFrom(other + 1)
  }

  #bringForward(): boolean {
    const { draft } = this
    const other = this.#laterPlace()
    if (!draft.take(draft.events[other])) return false
    draft.copy(draft.cursor, other)
    return this.#keepFrom(other + 1)
  }

  #bringBlockForward(): boolean {
    const { draft } = this
    const other = this.#laterPlace()
    const end = Math.min(draft.length, other + 1 + this.random.below(MAX_BLOCK))
    draft.copy(other, end)
    draft.copy(draft.cursor, other)
    return this.#keepFrom(end)
  }

  #exchange(): boolean {
    const { draft } = this
    const other = this.#laterPlace()
    if (!draft.take(draft.events[other])) return false
    draft.copy(draft.cursor + 1, other)
    draft.queue(draft.events[draft.cursor])
    return this.#keepFrom(other + 1)
  }

  /** Exchanges a name in the event at the cursor with another, in all events from a place on. */
  #rename(from: number): boolean {
    const { draft } = this
    const renaming = this.#renaming
    if (!renaming.chooseFor(draft.events[draft.cursor], this.random)) return false
    if (from < draft.cursor) draft.rewrite(draft.start)
    for (let at = from; at < draft.length; at++) draft.queue(renaming.of(draft.events[at]))
    return true
  }

  /** Moves all the events about one name, in their order, to the cursor and to places after it. */
  #reschedule(): boolean {
    const { draft, random } = this
    const { events, length, cursor } = draft
    const helpers = random.below(2) ? this.aims() : []
    const example = helpers.length > 0 ? random.pick(helpers) : events[random.below(length)]
    if (!this.#renaming.chooseFor(example, random)) return false
    const moved: number[] = []
    for (let at = 0; at < length; at++) if (this.#renaming.concerns(events[at])) moved.push(at)
    if (moved.length === 0) return false

    const from = moved[0] < cursor ? 0 : cursor
    if (from < cursor) draft.rewrite(draft.start)
    const reach = 1 + random.below(length - cursor)
    let placed = 0
    for (let at = from, skipped = 0, place = cursor; at < length; at++) {
      for (; placed < moved.length && place <= at; place += random.below(reach)) draft.queue(events[moved[placed++]])
      if (skipped < moved.length && at === moved[skipped]) skipped++
      else draft.queue(events[at])
    }
    while (placed < moved.length) draft.queue(events[moved[placed++]])
    return true
  }
}
