import { floorDivide, floorModulo, lookUp, sizeOf, type Term, type TermNode, valuesOf } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { divide, isAtMost, isEqual, product, sameAs, sum, tabulated } from './arithmetic.js'
import { constantBits } from './bit-vectors.js'
import type { Gates } from './gates.js'
import { type Definition, Integer } from './integer.js'
import { type Literal, NO, negate } from './literal.js'

/** The most values of a dividend for which division by a constant is written out as a table. */
const TABLE_LIMIT = 1024

/** Terms at one moment, as literals and numbers. A cell is asked for only when a term needs it. */
export class Encoder {
  readonly #truths = new Map<Term, Literal>()
  readonly #integers = new Map<Term, Integer>()
  readonly #cells = new Map<number, Integer>()

  constructor(
    readonly gates: Gates,
    readonly terms: Terms,
    private readonly makeCell: (cell: number) => Integer,
  ) {}

  cell(cell: number): Integer {
    const number = this.#cells.get(cell) ?? this.makeCell(cell)
    this.#cells.set(cell, number)
    return number
  }

  truth(term: Term): Literal {
    let literal = this.#truths.get(term)
    if (literal === undefined) {
      literal = this.gates.nested(() => this.#defineTruth(term))
      this.#truths.set(term, literal)
    }
    return literal
  }

  integer(term: Term): Integer {
    let number = this.#integers.get(term)
    if (number === undefined) {
      const node = this.terms.nodes[term]
      number = node.op === 'cell' ? this.cell(node.cell) : new Integer(this.gates, node, () => this.#define(term, node))
      this.#integers.set(term, number)
    }
    return number
  }

  #defineTruth(term: Term): Literal {
    const node = this.terms.nodes[term]
    switch (node.op) {
      case 'not':
        return negate(this.truth(node.args[0]))
      case 'and':
      case 'or':
        return this.gates[node.op](node.args.map((arg) => this.truth(arg)))
      case 'eq':
        return isEqual(this.integer(node.args[0]), this.integer(node.args[1]))
      case 'le':
        return isAtMost(this.integer(node.args[0]), this.integer(node.args[1]))
      default:
        return negate(this.integer(term).equals(0))
    }
  }

  #define(term: Term, node: TermNode): Definition {
    switch (node.op) {
      case 'constant':
        return { bit: constantBits(node.value) }
      case 'not':
      case 'and':
      case 'or':
      case 'eq':
      case 'le':
        return { equals: () => this.truth(term), atMost: () => negate(this.truth(term)) }
      case 'add':
        return sameAs(sum(node.args.map((arg) => this.integer(arg))))
      case 'mul':
        return sameAs(product(this.integer(node.args[0]), this.integer(node.args[1])))
      case 'div':
      case 'mod':
        return this.#division(node.op, this.integer(node.args[0]), this.integer(node.args[1]))
      case 'ite':
        return this.#choice(node.args[0], this.integer(node.args[1]), this.integer(node.args[2]))
      case 'lookup': {
        const points = valuesOf({ min: 0, max: node.table.length - 1 })
        return tabulated(this.integer(node.args[0]), points, (index) => lookUp(node.table, index))
      }
      default:
        throw new Error(`a system cannot hold "${node.op}"`)
    }
  }

  #division(op: 'div' | 'mod', dividend: Integer, divisor: Integer): Definition {
    if (sizeOf(divisor) > 1 || sizeOf(dividend) > TABLE_LIMIT) return sameAs(divide(dividend, divisor)[op])
    const apply = op === 'div' ? floorDivide : floorModulo
    return tabulated(dividend, valuesOf(dividend), (value) => apply(value, divisor.min))
  }

  #choice(condition: Term, yes: Integer, no: Integer): Definition {
    const choose = (one: Literal, other: Literal): Literal =>
      one === NO && other === NO ? NO : this.gates.ite(this.truth(condition), one, other)
    return {
      equals: (value) => choose(yes.equals(value), no.equals(value)),
      atMost: (bound) => choose(yes.atMost(bound), no.atMost(bound)),
      bit: (position) => choose(yes.bits(position), no.bits(position)),
    }
  }
}
