import type { Dynamics } from '../../../logic/system.js'
import type { GoalPart } from './goal-parts.js'
import type { ValueDistances } from './value-distances.js'

/** How far a last state is from the goal: a sum over its parts, in which those that have long been missed weigh more. */
export class Shortfall {
  /** The places of the parts that were missed when `note` was last called. */
  readonly missed: number[] = []
  readonly #readings: Int32Array
  readonly #weights: Float64Array
  /** The distance of a part with a test is in the table, at the part's offset plus its cell's value. */
  readonly #table: Int32Array
  readonly #offsets: Int32Array

  /** `readings` will hold the parts' measures. */
  constructor({ cells }: Dynamics, parts: readonly GoalPart[], readings: Int32Array, distances: ValueDistances) {
    const table: number[] = []
    const offsets: number[] = []
    for (const { test } of parts) {
      if (!test) continue
      offsets.push(table.length - cells[test.cell].min)
      table.push(...distances.to(test))
    }
    this.#readings = readings
    this.#weights = new Float64Array(parts.length).fill(1)
    this.#table = Int32Array.from(table)
    this.#offsets = Int32Array.from(offsets)
  }

  total(): number {
    const weights = this.#weights
    let total = 0
    for (let part = 0; part < weights.length; part++) total += weights[part] * this.#distance(part)
    return total
  }

  note(): void {
    this.missed.length = 0
    for (let part = 0; part < this.#weights.length; part++) if (this.#distance(part) !== 0) this.missed.push(part)
  }

  /** Keeps that share of what each weight has gained, and adds to those of the missed parts. */
  reweigh(retention: number, gain: number): void {
    const weights = this.#weights
    for (let part = 0; part < weights.length; part++) weights[part] = 1 + (weights[part] - 1) * retention
    for (const part of this.missed) weights[part] += gain
  }

  #distance(part: number): number {
    const reading = this.#readings[part]
    return part < this.#offsets.length ? this.#table[this.#offsets[part] + reading] : reading
  }
}
