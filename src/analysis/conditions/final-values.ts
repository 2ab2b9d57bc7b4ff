import { rising } from '../../base/collections.js'
import { Random } from '../../base/random.js'
import { LimitReached } from '../../engine/budget.js'
import { CompiledSystem } from '../../engine/compiled/compiled-system.js'
import type { State } from '../../logic/evaluate.js'
import { knownStarts } from '../../logic/system.js'
import type { Ask, Inquiry, Witness } from '../inquiry.js'
import { Conditions } from './conditions.js'

const MOST_STATES = 50_000
const TRIES_PER_EVENT = 20
const MOST_TRIES = 10_000

/** Finds the values with which each cell can end: from the graph while it is small, and then by searches. */
export class FinalValues {
  #isGraphSmall: boolean

  constructor(
    private readonly inquiry: Inquiry,
    private readonly maxStates = MOST_STATES,
  ) {
    this.#isGraphSmall = maxStates > 0
  }

  /** For each cell, in rising order; `undefined` where there is no such history. */
  async of(ask: Ask): Promise<number[][] | undefined> {
    const seen = this.inquiry.case.machine.cells.map(() => new Set<number>())
    const values = (): number[][] => seen.map((set) => rising(set))
    let exists = false
    for await (const state of (await this.#fromGraph(ask)) ?? this.#fromSearches(ask, values)) {
      exists = true
      for (const [cell, set] of seen.entries()) set.add(state[cell])
    }
    return exists ? values() : undefined
  }

  async #fromGraph(ask: Ask): Promise<State[] | undefined> {
    try {
      const graph = this.#isGraphSmall ? await this.inquiry.states(ask, this.maxStates) : undefined
      return graph && [...graph.isGoal.keys()].flatMap((node) => (graph.isGoal[node] ? [graph.state(node)] : []))
    } catch (error) {
      if (!(error instanceof LimitReached) || (error.limit !== 'size' && error.limit !== 'method')) throw error
      this.#isGraphSmall = false
      return undefined
    }
  }

  /** Each search asks for an end with some value that has not been seen. */
  async *#fromSearches(ask: Ask, soFar: () => number[][]): AsyncGenerator<State> {
    const conditions = new Conditions(this.inquiry.case.machine)
    const product = new CompiledSystem(this.inquiry.system(ask))
    let witness = await this.inquiry.find(ask)
    while (witness) {
      yield witness.moments[witness.moments.length - 1].state
      yield* endsBeyond(product, witness)
      const holds = conditions.all(soFar().map((values, cell) => conditions.among(cell, values)))
      witness = await this.inquiry.find({ ...ask, violates: [...(ask.violates ?? []), { kind: 'finally', holds }] })
    }
  }
}

/** The ends of longer histories that fit too, met on a walk. They only spare searches: the last search has the last word. */
function* endsBeyond(product: CompiledSystem, { moments }: Witness): Generator<State> {
  const { events } = product.system
  const random = new Random(moments.length)
  let state: Int32Array = Int32Array.from(knownStarts(product.system), (value, cell) => moments[0].state[cell] ?? value)
  const after = (event: number): Int32Array => {
    const next = new Int32Array(state.length)
    product.load(state)
    product.fire(event, next)
    return next
  }
  for (const { event } of moments) if (event !== null) state = after(event)
  const enabled = new Int32Array(events.length)
  for (let tries = 0; tries < Math.min(TRIES_PER_EVENT * events.length, MOST_TRIES); tries++) {
    product.load(state)
    const count = product.enabled(enabled)
    if (count === 0) return
    const next = after(enabled[random.below(count)])
    product.load(next)
    if (!product.isGoal()) continue
    state = next
    yield state
  }
}
