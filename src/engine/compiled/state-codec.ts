import type { Range } from '../../logic/term.js'
import { bitsFor } from '../../logic/term.js'

/** Packs states into as few 32-bit words as hold each cell whole. */
export class StateCodec {
  readonly words: number
  readonly #word: number[] = []
  readonly #shift: number[] = []
  readonly #mask: number[] = []
  readonly #min: number[] = []

  constructor(cells: readonly Range[]) {
    let word = 0
    let used = 0
    for (const cell of cells) {
      const bits = bitsFor(cell)
      if (used + bits > 32) {
        word++
        used = 0
      }
      this.#word.push(word)
      this.#shift.push(used)
      this.#mask.push((2 ** bits - 1) | 0)
      this.#min.push(cell.min)
      used += bits
    }
    this.words = word + 1
  }

  pack(state: ArrayLike<number>, into: Int32Array): void {
    into.fill(0)
    for (let cell = 0; cell < this.#min.length; cell++) {
      into[this.#word[cell]] |= (state[cell] - this.#min[cell]) << this.#shift[cell]
    }
  }

  /** Gives `cells` new values in a packed state, in time that does not depend on the state's size. */
  patch(packed: Int32Array, cells: readonly number[], values: Int32Array): void {
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i]
      const word = this.#word[cell]
      const shift = this.#shift[cell]
      packed[word] = (packed[word] & ~(this.#mask[cell] << shift)) | ((values[i] - this.#min[cell]) << shift)
    }
  }

  unpack(packed: Int32Array, into: Int32Array): void {
    for (let cell = 0; cell < this.#min.length; cell++) {
      into[cell] = ((packed[this.#word[cell]] >>> this.#shift[cell]) & this.#mask[cell]) + this.#min[cell]
    }
  }
}
