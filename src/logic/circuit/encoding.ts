import { bitsFor, lookUp, type Range, type Term, type TermNode } from '../term.js'
import type { Terms } from '../terms.js'
import { folder } from '../traversal.js'
import {
  atMost,
  type Bits,
  constantBits,
  difference,
  divide,
  equal,
  product,
  select,
  sum,
  widthFor,
} from './arithmetic.js'
import { type Circuit, LOW, not, type Wire } from './circuit.js'

/** The number `min + bits`, which is at most `max`. */
interface Word extends Range {
  readonly bits: Bits
}

/** Whether a cell's bits spell one of its values. */
export function inRange(circuit: Circuit, bits: Bits, range: Range): Wire {
  return atMost(circuit, bits, constantBits(range.max - range.min, bitsFor(range)))
}

/** Terms as wires, in one state. A cell's bits spell `value - min`, and must be in range for a term to mean anything. */
export class Encoding {
  readonly #word: (term: Term) => Word

  constructor(
    private readonly circuit: Circuit,
    terms: Terms,
    private readonly cellBits: (cell: number) => Bits,
  ) {
    this.#word = folder(terms, (node, args: Word[]) => ({ min: node.min, max: node.max, bits: this.#bits(node, args) }))
  }

  truth(term: Term): Wire {
    return this.#truth(this.#word(term))
  }

  /** The term as a cell of this range would hold it. */
  value(term: Term, range: Range): Bits {
    return this.#above(this.#word(term), range.min, bitsFor(range))
  }

  #bits(node: TermNode, args: readonly Word[]): Bits {
    const { circuit } = this
    const width = bitsFor(node)
    const [a, b, c] = args
    switch (node.op) {
      case 'constant':
        return []
      case 'cell':
        return this.cellBits(node.cell)
      case 'not':
        return [not(this.#truth(a))]
      case 'and':
        return [circuit.all(args.map((arg) => this.#truth(arg)))]
      case 'or':
        return [circuit.any(args.map((arg) => this.#truth(arg)))]
      case 'add':
        return this.#total(args).bits
      case 'eq':
        return [equal(circuit, ...this.#aligned(a, b))]
      case 'le':
        return [atMost(circuit, ...this.#aligned(a, b))]
      case 'ite':
        return select(circuit, this.#truth(a), this.#above(b, node.min, width), this.#above(c, node.min, width))
      case 'mul': {
        const wrapped = product(circuit, this.#above(a, 0, width), this.#above(b, 0, width), width)
        return sum(circuit, wrapped, constantBits(-node.min, width), width)
      }
      case 'div':
      case 'mod':
        return sum(circuit, this.#division(a, b, width)[node.op], constantBits(-node.min, width), width)
      case 'lookup':
        return this.#lookUp(a, node)
      case 'happens':
      case 'ended':
      case 'next':
        throw new Error(`a system's terms cannot hold \`${node.op}\``)
    }
  }

  #truth(word: Word): Wire {
    return this.#above(word, 0, 1)[0]
  }

  /** `word - base`, wrapped to a width. */
  #above(word: Word, base: number, width: number): Bits {
    return sum(this.circuit, word.bits, constantBits(word.min - base, width), width)
  }

  #aligned(a: Word, b: Word): [Bits, Bits] {
    const base = Math.min(a.min, b.min)
    return [this.#above(a, base, widthFor(a.max - base)), this.#above(b, base, widthFor(b.max - base))]
  }

  /** Added as a tree, which keeps the adders of a long count narrow. */
  #total(words: readonly Word[]): Word {
    if (words.length === 1) return words[0]
    const [a, b] = [this.#total(words.slice(0, words.length >> 1)), this.#total(words.slice(words.length >> 1))]
    const range = { min: a.min + b.min, max: a.max + b.max }
    return { ...range, bits: sum(this.circuit, a.bits, b.bits, bitsFor(range)) }
  }

  #signAndSize(word: Word): { negative: Wire; size: Bits } {
    const width = widthFor(Math.max(-word.min, word.max)) + 1
    const bits = this.#above(word, 0, width)
    const negative = word.min < 0 ? bits[width - 1] : LOW
    return { negative, size: this.#negatedIf(negative, bits, width - 1).slice(0, width - 1) }
  }

  #negatedIf(condition: Wire, bits: Bits, width: number): Bits {
    return select(this.circuit, condition, difference(this.circuit, [], bits, width), bits)
  }

  #division(a: Word, b: Word, width: number): { div: Bits; mod: Bits } {
    const { circuit } = this
    const [dividend, divisor] = [this.#signAndSize(a), this.#signAndSize(b)]
    const { quotient, remainder } = divide(circuit, dividend.size, divisor.size)
    const negative = circuit.xor(dividend.negative, divisor.negative)
    const roundsAway = circuit.and(negative, circuit.any(remainder))
    const left = select(circuit, roundsAway, difference(circuit, divisor.size, remainder, width), remainder)
    const defined = circuit.any(divisor.size)
    return {
      div: select(circuit, defined, this.#negatedIf(negative, sum(circuit, quotient, [roundsAway], width), width), []),
      mod: select(circuit, defined, this.#negatedIf(divisor.negative, left, width), []),
    }
  }

  #lookUp(index: Word, node: Range & { readonly table: readonly number[] }): Bits {
    const entry = (lowest: number, openBits: number): Bits => {
      const pastAnEnd = lowest >= node.table.length - 1 || lowest + 2 ** openBits <= 1
      if (openBits === 0 || pastAnEnd) return constantBits(lookUp(node.table, lowest) - node.min, bitsFor(node))
      const bit = openBits - 1
      return select(this.circuit, index.bits[bit], entry(lowest + 2 ** bit, bit), entry(lowest, bit))
    }
    return entry(index.min, index.bits.length)
  }
}
