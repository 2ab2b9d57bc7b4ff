import type { Random } from '../../base/random.js'
import { type CellTest, cellTestOf, passes } from '../../logic/cell-test.js'
import type { Path, System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { startStates } from '../compiled/start-states.js'
import { grown } from '../sat/literal.js'
import type { Task } from '../solver.js'
import { type BitSet, insert, lowestBit } from './pair-table.js'
import type { Walker } from './walker.js'

const START_COUNT = 16
const START_PAUSE_LIMIT = 20
const STEPS_PER_WALK = 40
/** Walks stop keeping states past this many, or past this many values in all. */
const STATE_LIMIT = 16_384
const VALUE_LIMIT = 8_000_000

/** How a state was reached: from a start, or by an event from an earlier state. */
type Trail = { readonly start: Int32Array } | { readonly earlier: Trail; readonly event: number }

/** Which of the first `judged` samples pass a test. */
interface Judged {
  readonly test: CellTest
  set: BitSet
  judged: number
  passed: number
}

export interface Sample {
  readonly state: Int32Array
  readonly trail: Trail
}

export function startSample(state: Int32Array): Sample {
  return { state, trail: { start: state } }
}

export function pathTo({ trail }: Sample): Path {
  const events: number[] = []
  let last = trail
  for (; 'earlier' in last; last = last.earlier) events.push(last.event)
  return { start: [...last.start], events: events.reverse() }
}

/** States that are known to be reachable, each with a path to it. No invariant can exclude one. */
export class Samples {
  readonly all: Sample[] = []
  /** A goal state, if a walk met one. */
  goal: Sample | undefined
  readonly #hashes = new Set<number>()
  readonly #seenValues: Set<number>[]
  readonly #truths = new Map<Term, Judged>()

  constructor(
    private readonly system: System,
    readonly walker: Walker,
    private readonly random: Random,
  ) {
    this.#seenValues = system.cells.map(() => new Set())
  }

  /** Whether walks still keep ordinary states, and not only those with a new value. */
  get hasRoom(): boolean {
    return this.all.length < this.#room
  }

  get #room(): number {
    return Math.min(STATE_LIMIT, VALUE_LIMIT / (1 + this.system.cells.length))
  }

  add(sample: Sample): void {
    this.all.push(sample)
    if (!this.goal && this.walker.isGoal(sample.state)) this.goal = sample
  }

  *addStarts(): Task<void> {
    for (let draw = 0, pauses = 0; draw < START_COUNT; draw++) {
      for (const state of startStates(this.system, this.random)) {
        if (state && this.#isNew(state)) this.add(startSample(state.slice()))
        else if (state) return
        if (state) break
        if (++pauses > START_PAUSE_LIMIT) return
        yield
      }
    }
  }

  /** Walks on from known states, mostly recent ones. A walk goes on for as long as it meets new values. */
  *explore(steps: number): Task<void> {
    const { all, random, walker } = this
    const room = this.#room
    for (let left = steps, isFirst = true; left > 0 && all.length > 0; left -= 2, isFirst = false) {
      const origin = isFirst ? all.length - 1 : random.below(2) * random.below(all.length)
      let { state, trail } = all[origin]
      walker.favour()
      for (let patience = STEPS_PER_WALK; patience > 0 && left > 0; patience--, left--) {
        const step = walker.step(state)
        if (!step) break
        state = step.state
        trail = { earlier: trail, event: step.event }
        let isNovel = false
        for (const cell of step.changed) {
          const seen = this.#seenValues[cell]
          if (seen.size < seen.add(state[cell]).size) isNovel = true
        }
        if (isNovel) patience = STEPS_PER_WALK
        if (all.length < (isNovel ? 2 * room : room) && this.#isNew(state)) this.add({ state, trail })
        if (left % 64 === 0) yield
      }
    }
  }

  /** How many values walks have written to the cell. */
  variety(cell: number): number {
    return this.#seenValues[cell].size
  }

  /** The samples that pass a test of one cell, by their places in `all`. */
  passing(literal: Term): BitSet {
    return this.#judge(literal).set
  }

  count(literal: Term): number {
    return this.#judge(literal).passed
  }

  /** A sample that passes all of the tests. */
  within(literals: readonly Term[]): Sample | undefined {
    const sets = literals.map((literal) => this.passing(literal))
    for (let word = 0; 32 * word < this.all.length; word++) {
      let common = -1
      for (let i = 0; i < sets.length && common !== 0; i++) common &= sets[i][word]
      if (common !== 0) return this.all[32 * word + lowestBit(common)]
    }
    return undefined
  }

  #judge(literal: Term): Judged {
    const { all } = this
    let known = this.#truths.get(literal)
    if (known === undefined) {
      known = { test: cellTestOf(this.system.terms, literal) as CellTest, set: new Int32Array(0), judged: 0, passed: 0 }
      this.#truths.set(literal, known)
    }
    const words = (all.length + 31) >> 5
    if (known.set.length < words) known.set = grown(known.set, 2 * words)
    for (const { test } = known; known.judged < all.length; known.judged++) {
      if (!passes(test, all[known.judged].state[test.cell])) continue
      insert(known.set, known.judged)
      known.passed++
    }
    return known
  }

  /** Two states may be taken for one, which costs only a sample. */
  #isNew(state: Int32Array): boolean {
    let hash = 0
    for (let cell = 0; cell < state.length; cell++)
      hash = (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + state[cell]) | 0
    return this.#hashes.size < this.#hashes.add(hash >> 1).size
  }
}
