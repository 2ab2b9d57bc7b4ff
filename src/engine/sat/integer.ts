import type { Range } from '../../logic/term.js'
import { sizeOf, valuesOf } from '../../logic/term.js'
import { type Bits, bitOf, bitsAtMost, bitsEqual, bitsFrom, constantBits, signedWidth } from './bit-vectors.js'
import type { Gates } from './gates.js'
import { type Literal, literalOf, NO, negate, YES } from './literal.js'

/** Up to so many values, a number is handled value by value, which propagates better than binary does. */
export const SMALL = 130

/** The ways in which a number is best asked about. One is enough: the others are derived. */
export interface Definition {
  equals?(value: number): Literal
  atMost?(bound: number): Literal
  bit?: Bits
}

/** A number in a SAT problem. Only what is asked of it is ever turned into clauses. */
export class Integer implements Range {
  readonly min: number
  readonly max: number
  #definition: Definition | undefined
  #equals: Map<number, Literal> | undefined
  #atMost: Map<number, Literal> | undefined
  #bits: Literal[] | undefined

  constructor(
    readonly gates: Gates,
    { min, max }: Range,
    private readonly define: () => Definition,
  ) {
    this.min = min
    this.max = max
  }

  equals(value: number): Literal {
    if (value < this.min || value > this.max) return NO
    if (this.min === this.max) return YES
    if (this.max === this.min + 1 && value === this.min) return negate(this.equals(this.max))
    this.#equals ??= new Map()
    let literal = this.#equals.get(value)
    if (literal === undefined) {
      literal = this.gates.nested(() => this.#defineEquals(value))
      this.#equals.set(value, literal)
    }
    return literal
  }

  atMost(bound: number): Literal {
    if (bound < this.min || bound >= this.max) return literalOf(bound >= this.max)
    this.#atMost ??= new Map()
    let literal = this.#atMost.get(bound)
    if (literal === undefined) {
      literal = this.gates.nested(() => this.#defineAtMost(bound))
      this.#atMost.set(bound, literal)
    }
    return literal
  }

  atLeast(bound: number): Literal {
    return negate(this.atMost(bound - 1))
  }

  get bits(): Bits {
    const sign = signedWidth(this) - 1
    this.#bits ??= []
    const bits = this.#bits
    return (wanted) => {
      const position = Math.min(wanted, sign)
      if (position === sign && (this.min >= 0 || this.max < 0)) return literalOf(this.max < 0)
      bits[position] ??= this.gates.nested(() => this.#defineBit(position))
      return bits[position]
    }
  }

  get #defined(): Definition {
    this.#definition ??= this.define()
    return this.#definition
  }

  #defineEquals(value: number): Literal {
    const { equals, atMost } = this.#defined
    if (equals) return equals(value)
    if (atMost) return this.gates.and([this.atMost(value), this.atLeast(value)])
    return bitsEqual(this.gates, this.bits, constantBits(value), signedWidth(this))
  }

  #defineAtMost(bound: number): Literal {
    const { atMost, bit } = this.#defined
    if (atMost) return atMost(bound)
    if (bit) return bitsAtMost(this.gates, this.bits, constantBits(bound), signedWidth(this))
    return this.gates.or([this.atMost(bound - 1), this.equals(bound)])
  }

  #defineBit(position: number): Literal {
    const { bit } = this.#defined
    if (bit) return bit(position)
    const values = valuesOf(this).filter((value) => bitOf(value, position))
    return this.gates.or(values.map((value) => this.equals(value)))
  }
}

/**
 * A free number. It has a variable for each bound that was asked about, each implying the next, so a wide range
 * costs nothing until it is used. Arithmetic on a wide one adds binary digits, to which the bounds are then tied.
 */
export class Unknown extends Integer {
  readonly #bounds: { readonly bound: number; readonly literal: Literal }[] = []
  #digits: Literal[] | undefined

  constructor(gates: Gates, range: Range) {
    super(gates, range, () => ({
      atMost: (bound) => this.#addBound(bound),
      bit: sizeOf(range) > SMALL ? (position) => this.#binary()(position) : undefined,
    }))
  }

  /** Its value in the last model: the nearest to `preferred` where the model leaves a choice. */
  value(preferred: number): number {
    const { solver } = this.gates
    if (this.#digits) {
      const sign = this.#digits.length - 1
      const weight = (position: number): number => (position === sign ? -1 : 1) * 2 ** position
      return this.#digits.reduce((sum, digit, position) => sum + (solver.isTrue(digit) ? weight(position) : 0), 0)
    }
    let low = this.min
    for (const { bound, literal } of this.#bounds) {
      if (solver.isTrue(literal)) return Math.max(low, Math.min(bound, preferred))
      low = bound + 1
    }
    return Math.max(low, Math.min(this.max, preferred))
  }

  #addBound(bound: number): Literal {
    const { solver } = this.gates
    const bounds = this.#bounds
    const literal = negate(solver.variable())
    const place = bounds.findLastIndex((other) => other.bound < bound) + 1
    if (place > 0) solver.add([negate(bounds[place - 1].literal), literal])
    if (place < bounds.length) solver.add([negate(literal), bounds[place].literal])
    bounds.splice(place, 0, { bound, literal })
    if (this.#digits) this.#tie(bound, literal)
    return literal
  }

  #binary(): Bits {
    if (this.#digits === undefined) {
      this.#digits = Array.from({ length: signedWidth({ min: this.min - 1, max: this.max }) }, () =>
        this.gates.solver.variable(),
      )
      this.#tie(this.min - 1, NO)
      this.#tie(this.max, YES)
      for (const { bound, literal } of this.#bounds) this.#tie(bound, literal)
    }
    return bitsFrom(this.#digits)
  }

  #tie(bound: number, literal: Literal): void {
    const width = signedWidth({ min: this.min - 1, max: this.max })
    this.gates.equate(literal, bitsAtMost(this.gates, this.#binary(), constantBits(bound), width))
  }
}
