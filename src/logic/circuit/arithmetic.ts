import { bitsFor } from '../term.js'
import { type Circuit, HIGH, LOW, not, type Wire } from './circuit.js'

/** An unsigned number, lowest bit first. Bits beyond its length are 0. */
export type Bits = readonly Wire[]

/** The bits needed for the numbers from 0 to `greatest`. */
export function widthFor(greatest: number): number {
  return bitsFor({ min: 0, max: greatest })
}

/** A negative value wraps around. */
export function constantBits(value: number, width: number): Bits {
  return Array.from({ length: width }, (_, bit) => (Math.floor(value / 2 ** bit) % 2 === 0 ? LOW : HIGH))
}

function zip<Result>(a: Bits, b: Bits, width: number, combine: (a: Wire, b: Wire) => Result): Result[] {
  return Array.from({ length: width }, (_, bit) => combine(a[bit] ?? LOW, b[bit] ?? LOW))
}

export function select(circuit: Circuit, condition: Wire, whenHigh: Bits, whenLow: Bits): Bits {
  const width = Math.max(whenHigh.length, whenLow.length)
  return zip(whenHigh, whenLow, width, (high, low) => circuit.choose(condition, high, low))
}

export function equal(circuit: Circuit, a: Bits, b: Bits): Wire {
  return not(circuit.any(zip(a, b, Math.max(a.length, b.length), (x, y) => circuit.xor(x, y))))
}

export function atMost(circuit: Circuit, a: Bits, b: Bits): Wire {
  return zip(a, b, Math.max(a.length, b.length), (x, y) => [x, y]).reduce(
    (lowerBitsAllow, [x, y]) => circuit.choose(x, circuit.and(y, lowerBitsAllow), circuit.or(y, lowerBitsAllow)),
    HIGH,
  )
}

/** Like the other operations that take a width, it works modulo 2 to that power. */
export function sum(circuit: Circuit, a: Bits, b: Bits, width: number, carryIn: Wire = LOW): Bits {
  let carry = carryIn
  return zip(a, b, width, (x, y) => {
    const odd = circuit.xor(x, y)
    const digit = circuit.xor(odd, carry)
    carry = circuit.or(circuit.and(x, y), circuit.and(odd, carry))
    return digit
  })
}

export function difference(circuit: Circuit, a: Bits, b: Bits, width: number): Bits {
  return sum(circuit, a, zip(b, [], width, not), width, HIGH)
}

export function product(circuit: Circuit, a: Bits, b: Bits, width: number): Bits {
  return b.reduce<Bits>((total, digit, shift) => {
    const row = [...constantBits(0, shift), ...a.map((wire) => circuit.and(wire, digit))]
    return sum(circuit, total, row, width)
  }, [])
}

/** Long division. The result means nothing for a divisor of 0. */
export function divide(circuit: Circuit, dividend: Bits, divisor: Bits): { quotient: Bits; remainder: Bits } {
  const quotient: Wire[] = []
  let remainder: Bits = []
  for (const digit of dividend.toReversed()) {
    const brought = [digit, ...remainder]
    const goesIn = atMost(circuit, divisor, brought)
    remainder = select(circuit, goesIn, difference(circuit, brought, divisor, brought.length), brought)
    quotient.unshift(goesIn)
  }
  return { quotient, remainder }
}
