import type { Range } from '../../logic/term.js'
import type { Gates } from './gates.js'
import { type Literal, literalOf, NO, negate, YES } from './literal.js'

/** A number in two's complement, lowest bit first. It may be asked for bits beyond its width, which repeat the sign. */
export type Bits = (position: number) => Literal

export function signedWidth({ min, max }: Range): number {
  let width = 1
  while (-(2 ** (width - 1)) > min || 2 ** (width - 1) <= max) width++
  return width
}

export function bitOf(value: number, position: number): boolean {
  return Math.floor(value / 2 ** position) % 2 !== 0
}

export function constantBits(value: number): Bits {
  return (position) => literalOf(bitOf(value, position))
}

export function bitsFrom(literals: readonly Literal[]): Bits {
  return (position) => literals[Math.min(position, literals.length - 1)]
}

export function addBits(gates: Gates, left: Bits, right: Bits, width: number): Bits {
  const sum: Literal[] = []
  let carry = NO
  for (let position = 0; position < width; position++) {
    const differ = gates.xor(left(position), right(position))
    sum.push(gates.xor(differ, carry))
    carry = gates.ite(differ, carry, left(position))
  }
  return bitsFrom(sum)
}

export function multiplyBits(gates: Gates, left: Bits, right: Bits, width: number): Bits {
  let product = constantBits(0)
  for (let shift = 0; shift < width; shift++) {
    const row: Bits = (position) => (position < shift ? NO : gates.and([left(position - shift), right(shift)]))
    product = addBits(gates, product, row, width)
  }
  return product
}

export function bitsEqual(gates: Gates, left: Bits, right: Bits, width: number): Literal {
  return gates.and(Array.from({ length: width }, (_, position) => negate(gates.xor(left(position), right(position)))))
}

export function bitsAtMost(gates: Gates, left: Bits, right: Bits, width: number): Literal {
  let atMost = YES
  for (let position = 0; position < width; position++) {
    const [low, high] = position === width - 1 ? [right, left] : [left, right]
    const bit = high(position)
    atMost = gates.ite(low(position), gates.and([bit, atMost]), gates.or([bit, atMost]))
  }
  return atMost
}
