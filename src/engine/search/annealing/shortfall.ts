import type { Dynamics } from '../../../logic/system.js'
import type { Simulator } from '../../native/simulator.js'
import type { GoalPart } from './goal-parts.js'
import type { ValueDistances } from './value-distances.js'

/** How far a last state is from the goal: a sum over its parts, in which those that have long been missed weigh more. */
export class Shortfall {
  /** The places of the parts that were missed when `note` was last called. */
  readonly missed: number[] = []
  readonly #simulator: Simulator
  readonly #weights: Float64Array
  /** By part: the cell that it tests, or -1. Its distance is then in the table, at its offset plus that cell's value. */
  readonly #cells: Int32Array
  readonly #offsets: Int32Array
  readonly #table: Int32Array
  #readings = 0

  /** The simulator's measures are those of the parts. */
  constructor({ cells }: Dynamics, parts: readonly GoalPart[], simulator: Simulator, distances: ValueDistances) {
    const table: number[] = []
    this.#simulator = simulator
    this.#weights = new Float64Array(parts.length).fill(1)
    this.#cells = Int32Array.from(parts, ({ test }) => test?.cell ?? -1)
    this.#offsets = Int32Array.from(parts, ({ test }) => {
      if (!test) return 0
      const offset = table.length - cells[test.cell].min
      table.push(...distances.to(test))
      return offset
    })
    this.#table = Int32Array.from(table)
  }

  /** Of the simulator's state. */
  measure(): number {
    const { readings, state } = this.#simulator
    let total = 0
    this.#readings = this.#simulator.measure()
    for (let at = 2 * this.#readings - 2; at >= 0; at -= 2) {
      const part = readings[at]
      const cell = this.#cells[part]
      total += this.#weights[part] * (cell < 0 ? readings[at + 1] : this.#table[this.#offsets[part] + state[cell]])
    }
    return total
  }

  /** Takes down the parts that the last `measure` found missed. */
  note(): void {
    const { readings } = this.#simulator
    this.missed.length = 0
    for (let i = 0; i < this.#readings; i++) this.missed.push(readings[2 * i])
  }

  /** Keeps that share of what each weight has gained, and adds to those of the missed parts. */
  reweigh(retention: number, gain: number): void {
    const weights = this.#weights
    for (let part = 0; part < weights.length; part++) weights[part] = 1 + (weights[part] - 1) * retention
    for (const part of this.missed) weights[part] += gain
  }
}
