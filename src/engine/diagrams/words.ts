import type { Range } from '../../logic/term.js'
import { bitsFor } from '../../logic/term.js'
import type { Diagrams } from './diagrams.js'
import { type Diagram, EMPTY, FULL } from './node-table.js'

/** An integer that depends on the state: `min` plus a binary number, lowest bit first. */
export interface Word {
  readonly min: number
  readonly bits: readonly Diagram[]
}

export function constantWord(value: number): Word {
  return { min: value, bits: [] }
}

function bitOf(value: number, position: number): Diagram {
  return Math.floor(value / 2 ** position) % 2 === 0 ? EMPTY : FULL
}

/** Arithmetic on words. A `range` is one that the result is known to lie in. */
export class Words {
  constructor(private readonly diagrams: Diagrams) {}

  /** The same integer, counted from the range's least value. Where it lies outside the range, it wraps around. */
  fit(word: Word, range: Range): Word {
    return { min: range.min, bits: this.#offsetBits(word, range.min, bitsFor(range)) }
  }

  add(left: Word, right: Word, range: Range): Word {
    const bits = this.#sum(left.bits, right.bits, bitsFor(range))
    return this.fit({ min: left.min + right.min, bits }, range)
  }

  multiply(left: Word, right: Word, range: Range): Word {
    const width = bitsFor(range)
    const [a, b] = [this.#offsetBits(left, 0, width), this.#offsetBits(right, 0, width)]
    let bits: Diagram[] = []
    b.forEach((factor, shift) => {
      const row = a.map((_, i) => (i < shift ? EMPTY : this.diagrams.and(a[i - shift], factor)))
      bits = this.#sum(bits, row, width)
    })
    return this.fit({ min: 0, bits }, range)
  }

  /** Rounds down, as terms do. */
  divide(word: Word, divisor: number): { quotient: Word; remainder: Word } {
    if (divisor === 0) return { quotient: constantWord(0), remainder: constantWord(0) }
    if (divisor < 0) {
      const { quotient, remainder } = this.divide(this.#negate(word), -divisor)
      return { quotient, remainder: this.#negate(remainder) }
    }
    const base = Math.floor(word.min / divisor)
    const dividend = this.fit(word, { min: base * divisor, max: spanOf(word).max }).bits
    const quotient: Diagram[] = []
    let remainder = constantWord(0)
    for (const bit of dividend.toReversed()) {
      const shifted = { min: 0, bits: [bit, ...remainder.bits] }
      const goesIn = this.atMost(constantWord(divisor), shifted)
      remainder = this.choose(goesIn, { ...shifted, min: -divisor }, shifted, { min: 0, max: divisor - 1 })
      quotient.unshift(goesIn)
    }
    return { quotient: { min: base, bits: quotient }, remainder }
  }

  choose(condition: Diagram, yes: Word, no: Word, range: Range): Word {
    const otherwise = this.fit(no, range).bits
    const bits = this.fit(yes, range).bits.map((bit, i) => this.diagrams.ite(condition, bit, otherwise[i]))
    return { min: range.min, bits }
  }

  /** `valueAt(index)`, which is constant outside `varying`. */
  select(index: Word, valueAt: (index: number) => number, varying: Range, range: Range): Word {
    const bitAt = (position: number, from: number, width: number): Diagram => {
      const isConstant = width === 0 || from >= varying.max || from + 2 ** width - 1 <= varying.min
      if (isConstant) return bitOf(valueAt(from) - range.min, position)
      const high = bitAt(position, from + 2 ** (width - 1), width - 1)
      return this.diagrams.ite(index.bits[width - 1], high, bitAt(position, from, width - 1))
    }
    const bits = Array.from({ length: bitsFor(range) }, (_, position) => bitAt(position, index.min, index.bits.length))
    return { min: range.min, bits }
  }

  equal(left: Word, right: Word): Diagram {
    const { diagrams } = this
    const [a, b] = this.#aligned(left, right)
    return a.reduce((same, bit, i) => diagrams.ite(diagrams.xor(bit, b[i]), EMPTY, same), FULL)
  }

  atMost(left: Word, right: Word): Diagram {
    const { diagrams } = this
    const [a, b] = this.#aligned(left, right)
    return a.reduce((lowerBits, bit, i) => diagrams.ite(diagrams.xor(bit, b[i]), b[i], lowerBits), FULL)
  }

  #aligned(left: Word, right: Word): (readonly Diagram[])[] {
    const range = { min: Math.min(left.min, right.min), max: Math.max(spanOf(left).max, spanOf(right).max) }
    return [this.fit(left, range).bits, this.fit(right, range).bits]
  }

  #negate(word: Word): Word {
    return { min: -spanOf(word).max, bits: word.bits.map((bit) => this.diagrams.not(bit)) }
  }

  /** The lowest bits of `word - origin`. */
  #offsetBits(word: Word, origin: number, width: number): readonly Diagram[] {
    if (word.min === origin && word.bits.length === width) return word.bits
    const offset = Array.from({ length: width }, (_, position) => bitOf(word.min - origin, position))
    return this.#sum(word.bits, offset, width)
  }

  #sum(left: readonly Diagram[], right: readonly Diagram[], width: number): Diagram[] {
    const { diagrams } = this
    const bits: Diagram[] = []
    for (let position = 0, carry = EMPTY; position < width; position++) {
      const bit = left[position] ?? EMPTY
      const differ = diagrams.xor(bit, right[position] ?? EMPTY)
      bits.push(diagrams.xor(differ, carry))
      carry = diagrams.ite(differ, carry, bit)
    }
    return bits
  }
}

function spanOf({ min, bits }: Word): Range {
  return { min, max: min + 2 ** bits.length - 1 }
}
