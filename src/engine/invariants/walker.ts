import type { Random } from '../../base/random.js'
import type { System } from '../../logic/system.js'
import { TermProgram } from '../compiled/term-program.js'
import { kindsOf } from '../event-kinds.js'
import { Probe } from '../sat/probe.js'

const WEIGHTS = [1, 4, 16, 256]

export type StateFilter = (state: Int32Array, changed: readonly number[]) => boolean

/**
 * Takes random steps. `favour` weighs the kinds of event afresh: an even walk undoes as much as it does, and never
 * fills a queue or a table.
 */
export class Walker {
  readonly #kinds: number[][]
  readonly #probe: Probe
  readonly #goal: TermProgram
  readonly #truth = new Int32Array(1)
  #weights: number[] = []

  constructor(
    private readonly system: System,
    events: readonly number[],
    private readonly random: Random,
    private readonly allows?: StateFilter,
  ) {
    const { terms, goal } = system
    this.#kinds = kindsOf(system, events)
    this.#probe = Probe.of(system)
    this.#goal = new TermProgram(terms, [[goal]])
    this.favour()
  }

  favour(): void {
    this.#weights = this.#kinds.map(() => this.random.pick(WEIGHTS))
  }

  isGoal(state: Int32Array): boolean {
    this.#goal.load(state)
    this.#goal.run(0, this.#truth)
    return this.#truth[0] !== 0
  }

  /** The state after an event that is known to be enabled. */
  fire(state: Int32Array, event: number): Int32Array {
    return this.#probe.load(state).after(event)
  }

  /** A step that changes something, if there is one. */
  step(state: Int32Array): { event: number; state: Int32Array; changed: number[] } | undefined {
    const probe = this.#probe.load(state)
    const weights = [...this.#weights]
    for (let total = weights.reduce((sum, weight) => sum + weight, 0); total > 0; ) {
      let kind = 0
      for (let draw = this.random.below(total); draw >= weights[kind]; kind++) draw -= weights[kind]
      total -= weights[kind]
      weights[kind] = 0
      const events = this.#kinds[kind]
      for (let i = 0, offset = this.random.below(events.length); i < events.length; i++) {
        const event = events[(i + offset) % events.length]
        if (!probe.isEnabled(event)) continue
        const after = probe.after(event)
        const changed: number[] = []
        for (const { cell } of this.system.events[event].updates) if (after[cell] !== state[cell]) changed.push(cell)
        if (changed.length > 0 && (this.allows?.(after, changed) ?? true)) return { event, state: after, changed }
      }
    }
    return undefined
  }
}
