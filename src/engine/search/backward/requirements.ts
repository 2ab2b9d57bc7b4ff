import type { Dynamics } from '../../../logic/system.js'
import {
  floorDivide,
  floorModulo,
  lookUp,
  type Range,
  type Term,
  type TermNode,
  valuesOf,
} from '../../../logic/term.js'
import { LimitReached } from '../../budget.js'

/** Some of the values of a cell or term: bit i stands for its least value plus i. */
export type Values = bigint

/** That a cell has one of some values or, where `cell` is -1, that `need` of the parts are met. */
export interface Requirement {
  readonly cell: number
  /** Of the cell; or of `term`, if the parts restate what a number that is computed must come to. */
  readonly values: Values
  readonly term: Term
  readonly need: number
  readonly parts: readonly Requirement[]
  /** A scratch pad for `Narrower`. */
  status: number
  stamp: number
}

const NO_PARTS: readonly Requirement[] = []

export const MET = compound(0, [])
export const UNMEETABLE = compound(1, [])

/** Past any of these, `LimitReached` is thrown. */
export const MAX_VALUES = 1024
const MAX_DEPTH = 400
const MAX_SIZE = 500_000

const TRUTH: Range = { min: 0, max: 1 }

const everyValueByWidth: Values[] = []

export function everyValue({ min, max }: Range): Values {
  everyValueByWidth[max - min] ??= (1n << BigInt(max - min + 1)) - 1n
  return everyValueByWidth[max - min]
}

function valuesWhere(range: Range, test: (value: number) => boolean): Values {
  let values = 0n
  for (let value = range.max; value >= range.min; value--) values = (values << 1n) | (test(value) ? 1n : 0n)
  return values
}

export function listOf(values: Values, { min }: Range): number[] {
  const digits = values.toString(2)
  const list: number[] = []
  for (let i = 0; i < digits.length; i++) if (digits[digits.length - 1 - i] === '1') list.push(min + i)
  return list
}

export function includes(values: Values, { min }: Range, value: number): boolean {
  return value >= min && ((values >> BigInt(value - min)) & 1n) === 1n
}

/** Restates what terms must come to as conditions on cells, exactly, and without negation. */
export class Requirements {
  readonly #dynamics: Dynamics
  readonly #known = new Map<Term, Map<Values, Requirement>>()
  #depth = 0
  #size = 0

  constructor(dynamics: Dynamics) {
    this.#dynamics = dynamics
  }

  is(term: Term, holds: boolean): Requirement {
    return this.among(term, holds ? 2n : 1n, TRUTH)
  }

  /** That a term has one of the values, which are counted from the least of `range`. */
  among(term: Term, values: Values, range: Range): Requirement {
    const node = this.#node(term)
    if (this.#depth === 0 && this.#size > MAX_SIZE / 2) this.#forget()
    if (node.min === range.min && node.max === range.max) return this.#of(term, values)
    return this.#of(term, (values << BigInt(range.min - node.min)) & everyValue(node))
  }

  #forget(): void {
    this.#known.clear()
    this.#size = 0
  }

  #node(term: Term): TermNode {
    const node = this.#dynamics.terms.nodes[term]
    if (node.max - node.min >= MAX_VALUES) throw new LimitReached('size')
    return node
  }

  #where(term: Term, test: (value: number) => boolean): Requirement {
    return this.#of(term, valuesWhere(this.#node(term), test))
  }

  #of(term: Term, values: Values): Requirement {
    const node = this.#node(term)
    if (values === 0n) return UNMEETABLE
    if (values === everyValue(node)) return MET
    const byValues = this.#known.get(term) ?? new Map<Values, Requirement>()
    const known = byValues.get(values)
    if (known) return known
    if (++this.#depth > MAX_DEPTH || ++this.#size > MAX_SIZE) throw new LimitReached('size')
    let made = this.#make(node, values)
    if (made.parts.length > 0 && made.term < 0 && node.max - node.min > 1) made = { ...made, term, values }
    this.#depth--
    this.#known.set(term, byValues.set(values, made))
    return made
  }

  #make(node: TermNode, values: Values): Requirement {
    const args: readonly Term[] = node.args
    const fits = (value: number): boolean => includes(values, node, value)
    switch (node.op) {
      case 'cell':
        return onCell(node.cell, values)
      case 'not':
        return this.is(args[0], fits(0))
      case 'and':
      case 'or': {
        const parts = args.map((arg) => this.is(arg, fits(1)))
        return this.#atLeast((node.op === 'and') === fits(1) ? parts.length : 1, parts)
      }
      case 'ite':
        return this.#atLeast(1, [
          this.#atLeast(2, [this.is(args[0], true), this.among(args[1], values, node)]),
          this.#atLeast(2, [this.is(args[0], false), this.among(args[2], values, node)]),
        ])
      case 'lookup':
        return this.#where(args[0], (index) => fits(lookUp(node.table, index)))
      case 'add':
        return args.length === 2 ? this.#pair(args, (a, b) => fits(a + b)) : this.#sum(node, fits)
      case 'eq':
        return this.#pair(args, (a, b) => fits(Number(a === b)))
      case 'le':
        return this.#pair(args, (a, b) => fits(Number(a <= b)))
      case 'mul':
        return this.#pair(args, (a, b) => fits(a * b))
      case 'div':
        return this.#pair(args, (a, b) => fits(floorDivide(a, b)))
      case 'mod':
        return this.#pair(args, (a, b) => fits(floorModulo(a, b)))
      default:
        throw new Error(`a system cannot hold "${node.op}"`)
    }
  }

  #pair([left, right]: readonly Term[], test: (a: number, b: number) => boolean): Requirement {
    const [one, other] = [this.#node(left), this.#node(right)]
    if (one.max - one.min < other.max - other.min) return this.#pair([right, left], (b, a) => test(a, b))
    this.#size += ((one.max - one.min) * (other.max - other.min)) >> 2
    if (this.#size > MAX_SIZE) throw new LimitReached('size')
    const cases = valuesOf(other).map((b) =>
      this.#atLeast(2, [this.#of(right, 1n << BigInt(b - other.min)), this.#where(left, (a) => test(a, b))]),
    )
    return this.#atLeast(1, cases)
  }

  /** Counts the units by which the arguments exceed their least values, and those by which they fall short. */
  #sum(sum: TermNode, fits: (value: number) => boolean): Requirement {
    const units = (isAbove: boolean): Requirement[] =>
      sum.args.flatMap((arg) =>
        valuesOf(this.#node(arg))
          .slice(1)
          .map((bound) => this.#where(arg, (value) => value >= bound === isAbove)),
      )
    const [above, below] = [units(true), units(false)]
    const runs: Requirement[] = []
    for (let low = sum.min; low <= sum.max; low++) {
      if (!fits(low) || fits(low - 1)) continue
      let high = low
      while (fits(high + 1)) high++
      runs.push(this.#atLeast(2, [this.#atLeast(low - sum.min, above), this.#atLeast(sum.max - high, below)]))
    }
    return this.#atLeast(1, runs)
  }

  /** Parts on one cell become one, so that the choice between a cell's values is never made before it must be. */
  #atLeast(count: number, given: readonly Requirement[]): Requirement {
    let need = count
    const parts: Requirement[] = []
    for (const part of given) {
      if (part === MET) need--
      else if (part !== UNMEETABLE) parts.push(part)
    }
    if (need <= 0) return MET
    if (need > parts.length) return UNMEETABLE
    if (parts.length === 1) return parts[0]
    const { cell } = parts[0]
    if (cell < 0 || parts.some((part) => part.cell !== cell)) return compound(need, parts)
    const range = this.#dynamics.cells[cell]
    const values = valuesWhere(
      range,
      (value) => parts.filter((part) => includes(part.values, range, value)).length >= need,
    )
    if (values === 0n) return UNMEETABLE
    return values === everyValue(range) ? MET : onCell(cell, values)
  }
}

function onCell(cell: number, values: Values): Requirement {
  return { cell, values, term: -1, need: 0, parts: NO_PARTS, status: 0, stamp: 0 }
}

function compound(need: number, parts: readonly Requirement[]): Requirement {
  return { cell: -1, values: 0n, term: -1, need, parts, status: 0, stamp: 0 }
}
