import type { Cell } from '../../logic/system.js'
import { bitsFor } from '../../logic/term.js'

/** Cells whose bits are to alternate, highest first. Most blocks are one cell. */
export type Block = readonly number[]

/** Which level of a diagram tests which bit of which cell. */
export class BitLayout {
  /** From the top down. The nth is at level 2n. */
  readonly tests: { readonly cell: number; readonly bit: number }[] = []
  /** For each cell, lowest bit first. */
  readonly levels: number[][]

  constructor(cells: readonly Cell[], order: readonly Block[]) {
    this.levels = cells.map((cell) => new Array<number>(bitsFor(cell)))
    for (const block of order) {
      for (let bit = block.reduce((widest, cell) => Math.max(widest, bitsFor(cells[cell])), 0) - 1; bit >= 0; bit--) {
        for (const cell of block) {
          if (bit < bitsFor(cells[cell])) this.levels[cell][bit] = 2 * (this.tests.push({ cell, bit }) - 1)
        }
      }
    }
  }

  /** The level just below the last test. */
  get end(): number {
    return 2 * this.tests.length
  }
}
