import { floorDivide, sizeOf, valuesOf } from '../../logic/term.js'
import { addBits, type Bits, bitsEqual, constantBits, multiplyBits, signedWidth } from './bit-vectors.js'
import type { Gates } from './gates.js'
import { type Definition, Integer, SMALL, Unknown } from './integer.js'
import { type Literal, NO, negate } from './literal.js'

export function constant(gates: Gates, value: number): Integer {
  return new Integer(gates, { min: value, max: value }, () => ({ bit: constantBits(value) }))
}

/** The same number under a range that is known to hold it. */
export function sameAs(number: Integer): Definition {
  return { equals: (value) => number.equals(value), atMost: (bound) => number.atMost(bound), bit: number.bits }
}

function onDemand(make: () => Bits): Bits {
  let bits: Bits | undefined
  return (position) => {
    bits ??= make()
    return bits(position)
  }
}

/** A balanced tree of partial sums. Asked for a small bound, a count becomes a totaliser cut off at that bound. */
export function sum(parts: readonly Integer[]): Integer {
  if (parts.length === 1) return parts[0]
  const last = parts[parts.length - 1]
  const middle = sizeOf(last) === 1 ? parts.length - 1 : parts.length >> 1
  const halves = [sum(parts.slice(0, middle)), sum(parts.slice(middle))]
  const [narrow, wide] = halves.sort((a, b) => sizeOf(a) - sizeOf(b))
  const { gates } = narrow
  const range = { min: narrow.min + wide.min, max: narrow.max + wide.max }
  const atMost = (bound: number): Literal => {
    const deciding = {
      min: Math.max(narrow.min, bound - wide.max + 1),
      max: Math.min(narrow.max, bound - wide.min + 1),
    }
    return gates.and(
      valuesOf(deciding).map((value) => gates.or([narrow.atMost(value - 1), wide.atMost(bound - value)])),
    )
  }
  return new Integer(gates, range, () => ({
    equals: sizeOf(narrow) === 1 ? (value) => wide.equals(value - narrow.min) : undefined,
    atMost: sizeOf(narrow) <= SMALL ? atMost : undefined,
    bit: onDemand(() => addBits(gates, narrow.bits, wide.bits, signedWidth(range))),
  }))
}

export function product(left: Integer, right: Integer): Integer {
  const [narrow, wide] = [left, right].sort((a, b) => sizeOf(a) - sizeOf(b))
  const { gates } = narrow
  const corners = [left.min * right.min, left.min * right.max, left.max * right.min, left.max * right.max]
  const range = { min: Math.min(...corners), max: Math.max(...corners) }
  const bit = onDemand(() => multiplyBits(gates, wide.bits, narrow.bits, signedWidth(range)))
  const factor = narrow.min
  if (sizeOf(narrow) > 1) return new Integer(gates, range, () => ({ bit }))
  return new Integer(gates, range, () => ({
    equals: (value) => (value % factor === 0 ? wide.equals(value / factor) : NO),
    atMost: (bound) => (factor > 0 ? wide.atMost(floorDivide(bound, factor)) : wide.atLeast(Math.ceil(bound / factor))),
    bit,
  }))
}

export function isAtMost(left: Integer, right: Integer): Literal {
  if (sizeOf(right) === 1) return left.atMost(right.min)
  return sum([left, product(right, constant(left.gates, -1))]).atMost(0)
}

export function isEqual(left: Integer, right: Integer): Literal {
  if (sizeOf(right) === 1) return left.equals(right.min)
  const { gates } = left
  const shared = { min: Math.max(left.min, right.min), max: Math.min(left.max, right.max) }
  if (sizeOf(shared) > SMALL)
    return bitsEqual(gates, left.bits, right.bits, Math.max(signedWidth(left), signedWidth(right)))
  const pairs = valuesOf(shared).map((value) => [left.equals(value), right.equals(value)])
  const equal = gates.or(pairs.map((pair) => gates.and(pair)))
  // These follow from the gate, but propagation alone would not find them.
  for (const [one, other] of pairs) {
    gates.solver.add([negate(equal), negate(one), other])
    gates.solver.add([negate(equal), one, negate(other)])
  }
  return equal
}

/** A function of one number, by its table over `points`. Values beyond the points give what the nearest one does. */
export function tabulated(input: Integer, points: readonly number[], apply: (value: number) => number): Definition {
  const { gates } = input
  const outputs = points.map(apply)
  const last = points.length - 1
  const where = (test: (output: number) => boolean): Literal => {
    const runs: Literal[] = []
    for (let from = 0; from <= last; from++) {
      if (!test(outputs[from])) continue
      let to = from
      while (to < last && test(outputs[to + 1])) to++
      const low = from === 0 ? input.min : points[from]
      const high = to === last ? input.max : points[to]
      runs.push(low === high ? input.equals(low) : gates.and([input.atLeast(low), input.atMost(high)]))
      from = to
    }
    return gates.or(runs)
  }
  return {
    equals: (value) => where((output) => output === value),
    atMost: (bound) => where((output) => output <= bound),
    bit: (position) => where((output) => constantBits(output)(position) !== NO),
  }
}

/** Quotient and remainder as unknowns, tied down by what defines them. */
export function divide(dividend: Integer, divisor: Integer): { div: Integer; mod: Integer } {
  const { gates } = dividend
  const { solver } = gates
  const reach = Math.max(-dividend.min, dividend.max, 1)
  const div = new Unknown(gates, { min: -reach, max: reach })
  const mod = new Unknown(gates, { min: Math.min(0, divisor.min + 1), max: Math.max(0, divisor.max - 1) })
  const [positive, zero, negative] = [divisor.atLeast(1), divisor.equals(0), divisor.atMost(-1)]
  solver.add([zero, isEqual(dividend, sum([product(div, divisor), mod]))])
  solver.add([negate(zero), gates.and([div.equals(0), mod.equals(0)])])
  solver.add([negate(positive), gates.and([mod.atLeast(0), negate(isAtMost(divisor, mod))])])
  solver.add([negate(negative), gates.and([mod.atMost(0), negate(isAtMost(mod, divisor))])])
  return { div, mod }
}
