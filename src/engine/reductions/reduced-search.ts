import type { Proof } from '../../logic/proof.js'
import type { Path, System } from '../../logic/system.js'
import type { Budget } from '../budget.js'
import { startStates } from '../compiled/start-states.js'
import { StateCodec } from '../compiled/state-codec.js'
import { explicitSearch } from '../explicit/explicit-search.js'
import { NONE } from '../search/relaxed-graph.js'
import { SearchTree } from '../search/search-tree.js'
import { Stepper } from '../search/stepper.js'
import { finish, type Outcome, type Solver, type SolverContext, type Task } from '../solver.js'
import { normalise } from './representatives.js'
import { StubbornSets } from './stubborn-sets.js'
import { findSwaps, type Swap } from './symmetry.js'

export interface SearchReductions {
  readonly symmetry: boolean
  readonly partialOrder: boolean
  /** Give up once neither is seen to help, as where a plain search runs beside this one. */
  readonly onlyIfReducing?: boolean
}

/** Stubborn sets are dropped if they spare less than this share of the events in the first so many states. */
const MIN_SPARED = 0.1
const TRIAL_STATES = 500
const WORK_PER_PAUSE = 200_000

/** Breadth-first search of every reachable state, up to symmetry and the order of independent events. */
export function reducedSearch({ symmetry, partialOrder, onlyIfReducing = false }: SearchReductions): Solver {
  return function* (system: System, { budget }: SolverContext): Task<Outcome> {
    const swaps = symmetry ? yield* findSwaps(system) : []
    const search = new Search(system, budget, swaps, partialOrder ? new StubbornSets(system) : undefined)
    const task = search.run()
    for (let step = task.next(); ; step = task.next()) {
      if (step.done) {
        return step.value ? { kind: 'found', path: step.value } : { kind: 'none', proof: () => prove(system, budget) }
      }
      if (onlyIfReducing && !search.isReducing) return { kind: 'gave-up' }
      yield
    }
  }
}

/** A reduced search leaves no set that a checker could follow, so the proof comes from a search in full. */
function prove(system: System, budget: Budget): Proof {
  const outcome = finish(explicitSearch(system, { budget, seed: 0 }), budget)
  if (outcome.kind !== 'none' || !outcome.proof)
    throw new Error('a search in full found a path that a reduced one missed')
  return outcome.proof()
}

class Search {
  readonly #system: System
  readonly #swaps: readonly Swap[]
  readonly #stepper: Stepper
  readonly #tree: SearchTree
  readonly #scratch: Int32Array
  #stubborn: StubbornSets | undefined
  #offered = 0
  #tried = 0
  #work = 0

  constructor(system: System, budget: Budget, swaps: readonly Swap[], stubborn: StubbornSets | undefined) {
    this.#system = system
    this.#swaps = swaps
    this.#stubborn = stubborn
    this.#stepper = new Stepper(system)
    this.#tree = new SearchTree(new StateCodec(system.cells), budget)
    this.#scratch = new Int32Array(system.cells.length)
  }

  get isReducing(): boolean {
    return this.#swaps.length > 0 || this.#stubborn !== undefined
  }

  *run(): Task<Path | undefined> {
    const stepper = this.#stepper
    for (const start of startStates(this.#system)) {
      if (start) this.#visit(start, NONE, [])
      if (!start || this.#shouldPause()) yield
    }
    for (let node = 0; node < this.#tree.size; node++) {
      stepper.moveTo(this.#tree.read(node, this.#scratch))
      if (stepper.isGoal()) return this.#pathTo(node)
      if (node === TRIAL_STATES && this.#tried > (1 - MIN_SPARED) * this.#offered) this.#stubborn = undefined
      for (const event of this.#eventsToTry()) {
        stepper.peek(event)
        this.#visit(stepper.state, node, [event])
        stepper.undo()
      }
      if (this.#shouldPause()) yield
    }
    return undefined
  }

  #eventsToTry(): Int32Array {
    const enabled = this.#stepper.enabledEvents()
    const events = this.#stubborn?.select(this.#stepper.state, enabled) ?? enabled
    this.#offered += enabled.length
    this.#tried += events.length
    this.#work += 10 * this.#system.events.length
    return events
  }

  #visit(state: Int32Array, parent: number, events: readonly number[]): void {
    this.#scratch.set(state)
    normalise(this.#scratch, this.#swaps)
    this.#tree.add(this.#scratch, parent, events)
    this.#work += 20 + state.length + 10 * this.#swaps.length
  }

  #shouldPause(): boolean {
    if (this.#work < WORK_PER_PAUSE) return false
    this.#work = 0
    return true
  }

  /** The tree's events lead from representative to representative, so each is renamed by all the swaps before it. */
  #pathTo(node: number): Path {
    const stepper = this.#stepper
    const { root, events } = this.#tree.trace(node)
    const state = this.#tree.read(root, this.#scratch)
    const start = Array.from(state)
    let realEvents = [...this.#system.events.keys()]
    const lifted = events.map((event) => {
      const real = realEvents[event]
      stepper.moveTo(state)
      stepper.step(event)
      state.set(stepper.state)
      normalise(state, this.#swaps, (swap) => {
        realEvents = swap.events.map((other) => realEvents[other])
      })
      return real
    })
    return { start, events: lifted }
  }
}
