/** An index into a table of terms. A term's arguments always have lower indices than it has. */
export type Term = number

/**
 * An integer-valued expression over cells. Truth is 1 and falsehood 0. Every term has a value in every state, so
 * that solvers need no notion of error: a machine lists its faults as conditions of their own.
 */
export type TermShape =
  | { readonly op: 'constant'; readonly args: readonly []; readonly value: number }
  | { readonly op: 'cell'; readonly args: readonly []; readonly cell: number }
  | { readonly op: 'not'; readonly args: readonly [Term] }
  | { readonly op: 'and' | 'or' | 'add'; readonly args: readonly Term[] }
  /** `div` rounds down, `mod` has the divisor's sign, and both give 0 for a divisor of 0. */
  | { readonly op: 'eq' | 'le' | 'mul' | 'div' | 'mod'; readonly args: readonly [Term, Term] }
  | { readonly op: 'ite'; readonly args: readonly [Term, Term, Term] }
  /** `table[index]`, where an index beyond either end reads that end. */
  | { readonly op: 'lookup'; readonly args: readonly [Term]; readonly table: readonly number[] }
  | MomentShape

/** What a statement may ask of a moment besides its state. These never occur in a `System`. */
type MomentShape =
  /** One of these ground events, listed in rising order, leaves the moment. */
  | { readonly op: 'happens'; readonly args: readonly []; readonly events: readonly number[] }
  | { readonly op: 'ended'; readonly args: readonly [] }
  /** The cell after the event, or at the last moment its present value. */
  | { readonly op: 'next'; readonly args: readonly []; readonly cell: number }

/** Whole numbers, both ends included. */
export interface Range {
  readonly min: number
  readonly max: number
}

export function sizeOf({ min, max }: Range): number {
  return max - min + 1
}

export function valuesOf({ min, max }: Range): number[] {
  const values: number[] = []
  for (let value = min; value <= max; value++) values.push(value)
  return values
}

/** How many bits tell a range's values apart. */
export function bitsFor({ min, max }: Range): number {
  return max === min ? 0 : (max - min).toString(2).length
}

/** The range holds every value that the term can take while each cell is within its own. */
export type TermNode = TermShape &
  Range & {
    /** Whether a `MomentShape` occurs in it. */
    readonly momentary: boolean
  }

export const FALSE: Term = 0
export const TRUE: Term = 1

export function floorDivide(dividend: number, divisor: number): number {
  return divisor === 0 ? 0 : Math.floor(dividend / divisor) + 0
}

export function floorModulo(dividend: number, divisor: number): number {
  return divisor === 0 ? 0 : dividend - divisor * Math.floor(dividend / divisor)
}

export function lookUp(table: readonly number[], index: number): number {
  return table[Math.max(0, Math.min(table.length - 1, index))]
}
