import { groupBy } from '../../../base/collections.js'
import type { Random } from '../../../base/random.js'
import type { System } from '../../../logic/system.js'
import type { Term } from '../../../logic/term.js'
import { type Box, boxOf } from '../../compiled/start-states.js'
import type { Task } from '../../solver.js'
import { drawStart } from '../starts.js'

/** Draws and varies what the start leaves unknown. */
export class OpenStart {
  /** What a start must meet besides the bounds on its cells, which `vary` keeps by itself. */
  readonly condition: Term
  readonly #system: System
  readonly #random: Random
  readonly #box: Box
  readonly #open: readonly number[]
  /** By cell: the open cells of its variable, and the value that the goal asks of it, or NaN. */
  readonly #siblings: number[][] = []
  readonly #wanted: Float64Array

  constructor(system: System, random: Random) {
    const { terms, cells } = system
    const [box, goal] = [boxOf(system, system.start), boxOf(system, system.goal)]
    this.condition = terms.and(box.rest)
    this.#system = system
    this.#random = random
    this.#box = box
    this.#open = [...cells.keys()].filter((cell) => box.low[cell] < box.high[cell])
    this.#wanted = Float64Array.from(goal.low, (low, cell) => (low === goal.high[cell] ? low : Number.NaN))
    for (const siblings of groupBy(this.#open, (cell) => cells[cell].origin?.variable).values()) {
      for (const cell of siblings) this.#siblings[cell] = siblings
    }
  }

  get isKnown(): boolean {
    return this.#open.length === 0
  }

  /** What no event has overwritten must have been there from the start, so a start is drawn near the goal. */
  draw(): Task<Int32Array | undefined> {
    return drawStart(this.#system, this.#random, this.#wanted)
  }

  /** Changes one cell, or exchanges two. It prefers one of `suspects` if that is open. */
  vary(start: Int32Array, suspects: readonly number[]): void {
    const random = this.#random
    const { low, high } = this.#box
    const suspect = random.pick(suspects)
    const cell = this.#siblings[suspect] && random.below(2) ? suspect : random.pick(this.#open)
    const sibling = random.pick(this.#siblings[cell])
    const set = (target: number, value: number): void => {
      if (low[target] <= value && value <= high[target]) start[target] = value
    }
    const value = start[cell]
    switch (random.below(5)) {
      case 0:
        set(cell, start[sibling])
        set(sibling, value)
        break
      case 1:
        set(cell, this.#wanted[suspect])
        break
      case 2:
        set(cell, value + 2 * random.below(2) - 1)
        break
      default:
        set(cell, low[cell] + random.below(high[cell] - low[cell] + 1))
    }
  }
}
