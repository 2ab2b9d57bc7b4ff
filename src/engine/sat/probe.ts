import type { Dynamics } from '../../logic/system.js'
import { type Box, boxOf } from '../compiled/start-states.js'
import { TermProgram } from '../compiled/term-program.js'
import { type Write, writesByCell } from './branches.js'

const probes = new WeakMap<Dynamics, Probe>()

/** Tries events one at a time on the state last loaded, and holds what every SAT problem needs of the dynamics. */
export class Probe {
  readonly startBox: Box
  readonly writes: readonly (readonly Write[])[]
  readonly #program: TermProgram
  readonly #results: Int32Array
  #state: Int32Array = new Int32Array(0)

  /** All users of a system share one, so none may pause between loading a state and using it. */
  static of(dynamics: Dynamics): Probe {
    const probe = probes.get(dynamics) ?? new Probe(dynamics)
    probes.set(dynamics, probe)
    return probe
  }

  private constructor(private readonly dynamics: Dynamics) {
    const groups = dynamics.events.flatMap(({ guard, updates }) => [[guard], updates.map(({ value }) => value)])
    this.startBox = boxOf(dynamics, dynamics.start)
    this.writes = writesByCell(dynamics)
    this.#program = new TermProgram(dynamics.terms, groups)
    this.#results = new Int32Array(dynamics.cells.length + 1)
  }

  load(state: Int32Array): this {
    this.#state = state
    this.#program.load(state)
    return this
  }

  isEnabled(event: number): boolean {
    this.#program.run(2 * event, this.#results)
    return this.#results[0] !== 0
  }

  after(event: number): Int32Array {
    const { updates } = this.dynamics.events[event]
    const state = this.#state.slice()
    this.#program.run(2 * event + 1, this.#results)
    for (let i = 0; i < updates.length; i++) state[updates[i].cell] = this.#results[i]
    return state
  }
}
