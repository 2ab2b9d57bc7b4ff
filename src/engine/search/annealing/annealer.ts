import type { Random } from '../../../base/random.js'
import type { Path, System } from '../../../logic/system.js'
import type { Term } from '../../../logic/term.js'
import type { Simulator } from '../../native/simulator.js'
import type { Task } from '../../solver.js'
import { luby } from '../restarts.js'
import { type Draft, MAX_LENGTH } from './draft.js'
import type { Editor } from './editor.js'
import type { GoalPart } from './goal-parts.js'
import type { OpenStart } from './open-start.js'
import type { Shortfall } from './shortfall.js'

/** The first three are in the units of the shortfall: one step of one part of the goal, at its first weight. */
interface Temper {
  readonly temperature: number
  readonly costPerEvent: number
  /** What a missed part's weight gains in a round. */
  readonly gain: number
  /** An attempt that has made no progress gets so many rounds for each part of the goal. */
  readonly patience: number
}

/** Attempts take these in turn. The cool one suits tight packing, and the hot one steps that must first lead away. */
const TEMPERS: readonly Temper[] = [
  { temperature: 0.3, costPerEvent: 0.05, gain: 1, patience: 1.5 },
  { temperature: 1, costPerEvent: 0.1, gain: 3, patience: 1 },
]

const WEIGHT_RETENTION = 0.997
const EDITS_PER_PLACE = 4
/** Weights change after the cursor has passed so many places for each event of the draft. */
const SWEEPS_PER_ROUND = 5
const FIRST_WALKS = 4
/** In bytes of code that are run. Work is counted, not timed, so that a seed always gives the same path. */
const WORK_PER_PAUSE = 4_000_000
const WORK_PER_EDIT = 4000

interface Tools {
  readonly system: System
  readonly parts: readonly GoalPart[]
  readonly simulator: Simulator
  readonly starts: OpenStart
  readonly draft: Draft
  readonly editor: Editor
  readonly shortfall: Shortfall
  readonly random: Random
}

/** Edits a draft, attempt after attempt, and keeps count of what stands in its way. */
export class Annealer {
  #temper = TEMPERS[0]
  #cost = Infinity
  #edits = 0
  #rounds = 0
  /** By part of the goal. */
  readonly #blame: Float64Array
  readonly #work: Task<Path | undefined>
  #last: IteratorResult<void, Path | undefined> | undefined

  constructor(
    private readonly tools: Tools,
    start: Int32Array,
  ) {
    this.#blame = new Float64Array(tools.parts.length)
    this.#work = this.#run(start)
  }

  /** Works on until it has found a path, or has done so many rounds in all. */
  *until(rounds: number): Task<Path | undefined> {
    while (!this.#last?.done && this.#rounds < rounds) {
      this.#last = this.#work.next()
      if (!this.#last.done) yield
    }
    return this.#last?.done ? this.#last.value : undefined
  }

  suspects(): Term[] {
    const blame = this.#blame
    const blamed = [...blame.keys()].filter((part) => blame[part] > 0)
    return blamed.sort((a, b) => blame[b] - blame[a]).map((part) => this.tools.parts[part].condition)
  }

  *#run(first: Int32Array): Task<Path | undefined> {
    const { parts, starts } = this.tools
    for (let attempt = 1, start: Int32Array | undefined = first; start; attempt++, start = yield* starts.draw()) {
      this.#temper = TEMPERS[(attempt - 1) % TEMPERS.length]
      this.#begin(start)
      const patience = this.#temper.patience * parts.length * luby(Math.ceil(attempt / TEMPERS.length))
      if (yield* this.#improve(patience)) return yield* this.#shortened()
    }
    return undefined
  }

  /** Takes the best of a few walks, of a length between a quarter of the number of parts and twice that number. */
  #begin(start: Int32Array): void {
    const { parts, draft, editor, shortfall, random } = this.tools
    const length = Math.ceil(parts.length * 2 ** (random.below(100) / 33 - 2))
    shortfall.reweigh(0, 0)
    this.#cost = Infinity
    for (let walk = 0; walk < FIRST_WALKS; walk++) {
      editor.walk(start, Math.min(length, MAX_LENGTH))
      this.#consider(0)
    }
    draft.moveTo(0)
  }

  /** Whether the goal was met. The longer it has taken to get nearest, the longer it may then stall. */
  *#improve(patience: number): Task<boolean> {
    const { draft, shortfall } = this.tools
    const { missed } = shortfall
    let [fewest, lastGain] = [Infinity, 0]
    for (let round = 0; round <= patience + 2 * lastGain; round++) {
      for (let places = SWEEPS_PER_ROUND * (draft.length + 8); places > 0; places--) {
        if (missed.length > 0) this.#editPlace()
        if (missed.length === 0) return true
        if (missed.length < fewest) [fewest, lastGain] = [missed.length, round]
        for (let i = 0; i < missed.length; i++) this.#blame[missed[i]] += 1 / missed.length ** 3
        if (this.#isPauseDue()) yield
      }
      this.#rounds++
      shortfall.reweigh(WEIGHT_RETENTION, this.#temper.gain)
      this.#cost = Infinity
      draft.edit()
      draft.copy(draft.cursor)
      this.#consider(0)
    }
    return false
  }

  #editPlace(): void {
    const { system, parts, simulator, starts, draft, editor, shortfall, random } = this.tools
    const { missed } = shortfall
    if (draft.cursor < draft.length) draft.advance()
    else draft.moveTo(0)
    for (let edit = 0; edit < EDITS_PER_PLACE && missed.length > 0; edit++) {
      if (editor.propose()) this.#consider(this.#temper.temperature)
    }
    if (starts.isKnown || missed.length === 0) return
    const start = draft.start.slice()
    starts.vary(start, parts[random.pick(missed)].cells)
    draft.rewrite(start)
    if (!simulator.fire(system.events.length)) return
    draft.copy(0)
    this.#consider(this.#temper.temperature)
  }

  /** Plays the ending that was written, and takes it if it is no worse or, at a temperature, by chance. */
  #consider(temperature: number): void {
    const { draft, shortfall, random } = this.tools
    const length = draft.play()
    this.#edits++
    if (length > MAX_LENGTH) return
    const cost = shortfall.measure() + this.#temper.costPerEvent * length
    if (cost > this.#cost && random.below(2 ** 30) >= 2 ** 30 * Math.exp((this.#cost - cost) / temperature)) return
    this.#cost = cost
    shortfall.note()
    draft.accept()
  }

  /** Drops each event, with those that it enables or with a repeat that undoes it, where the goal is still met without them. */
  *#shortened(): Task<Path> {
    const { draft } = this.tools
    for (let length = Infinity; draft.length < length; ) {
      length = draft.length
      for (draft.moveTo(0); draft.cursor < draft.length; ) {
        const { cursor, events } = draft
        const repeat = events.subarray(0, draft.length).indexOf(events[cursor], cursor + 1)
        if (this.#isNeedless(draft.length) || (repeat >= 0 && this.#isNeedless(repeat))) draft.accept()
        else draft.advance()
        if (this.#isPauseDue()) yield
      }
    }
    return { start: [...draft.start], events: [...draft.events.subarray(0, draft.length)] }
  }

  /** Whether the goal is met without the event at the cursor and the one at `other`, if there is one. */
  #isNeedless(other: number): boolean {
    const { draft, shortfall } = this.tools
    draft.edit()
    draft.copy(draft.cursor + 1, other)
    draft.copy(other + 1)
    draft.play()
    return shortfall.measure() === 0
  }

  #isPauseDue(): boolean {
    const { system, parts, simulator, draft } = this.tools
    const perEdit = WORK_PER_EDIT + 10 * parts.length + system.cells.length
    if (draft.steps * simulator.stepCost + this.#edits * perEdit < WORK_PER_PAUSE) return false
    draft.steps = 0
    this.#edits = 0
    return true
  }
}
