import type { Dynamics } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { isOutOfRoom } from '../budget.js'
import type { Task } from '../solver.js'
import { addressBits } from './addressing.js'
import { plainSimulator } from './plain-simulator.js'
import { wasmSimulator } from './wasm-simulator.js'

/** Runs long rows of events. All works on `state` in place. */
export interface Simulator {
  readonly state: Int32Array
  /** The events for `run`. */
  readonly tape: Int32Array
  /** What `measure` found: pairs of a measure's place and its value. */
  readonly readings: Int32Array
  /** Roughly what a step costs, in bytes of WebAssembly. */
  readonly stepCost: number
  /** Takes a step and gives 1, or gives 0 if the state does not allow it. */
  fire(event: number): number
  /** Tries the first `count` events of the tape, leaves there those that were allowed, and tells how many. */
  run(count: number): number
  /** Lists in `readings` the measures that are not 0, and tells how many. */
  measure(): number
}

/** In WebAssembly if this process and the system allow it. */
export function* simulatorOf(dynamics: Dynamics, measures: readonly Term[], tapeLength: number): Task<Simulator> {
  try {
    if (addressBits() !== undefined) return yield* wasmSimulator(dynamics, measures, tapeLength)
  } catch (error) {
    if (!isOutOfRoom(error)) throw error
  }
  return plainSimulator(dynamics, measures, tapeLength)
}
