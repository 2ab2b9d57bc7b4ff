import { tick } from '../base/checkpoint.js'
import { rising } from '../base/collections.js'
import {
  FALSE,
  floorDivide,
  floorModulo,
  lookUp,
  type Range,
  type Term,
  type TermNode,
  type TermShape,
  TRUE,
} from './term.js'

const TRUTH: Range = { min: 0, max: 1 }

/** Longer conjunctions and disjunctions are shared, not copied into their parents, or chains would grow as n². */
const FLATTEN_LIMIT = 8

/** A growing table of terms. Equal terms are stored once, and each is simplified as it is made. */
export class Terms {
  readonly nodes: TermNode[] = []
  readonly #byKey = new Map<string, Term>()
  readonly #comparisons = new Map<string, Term>()
  readonly #tableIds = new Map<readonly number[], number>()

  constructor() {
    this.constant(0)
    this.constant(1)
  }

  /** The table whose `nodes` these were, with the same indices: how terms cross to another thread. */
  static from(nodes: readonly TermNode[]): Terms {
    const terms = new Terms()
    for (const node of nodes.slice(terms.nodes.length)) {
      terms.#byKey.set(terms.#key(node, node), terms.nodes.push(node) - 1)
    }
    return terms
  }

  constant(value: number): Term {
    return this.#store({ op: 'constant', args: [], value: value + 0 }, { min: value, max: value })
  }

  /** The term's value, if it is a constant. */
  constantValue(term: Term): number | undefined {
    const node = this.nodes[term]
    return node.op === 'constant' ? node.value : undefined
  }

  cell(cell: number, range: Range): Term {
    return this.#make({ op: 'cell', args: [], cell }, range)
  }

  next(cell: number, range: Range): Term {
    return this.#make({ op: 'next', args: [], cell }, range)
  }

  happens(events: Iterable<number>): Term {
    const sorted = rising(new Set(events))
    return sorted.length === 0 ? FALSE : this.#make({ op: 'happens', args: [], events: sorted }, TRUTH)
  }

  ended(): Term {
    return this.#make({ op: 'ended', args: [] }, TRUTH)
  }

  not(term: Term): Term {
    const node = this.nodes[term]
    if (node.op === 'constant') return node.value ? FALSE : TRUE
    return node.op === 'not' ? node.args[0] : this.#make({ op: 'not', args: [term] }, TRUTH)
  }

  and(terms: readonly Term[]): Term {
    return this.#connect('and', terms)
  }

  or(terms: readonly Term[]): Term {
    return this.#connect('or', terms)
  }

  implies(premise: Term, conclusion: Term): Term {
    return this.or([this.not(premise), conclusion])
  }

  ite(condition: Term, whenTrue: Term, whenFalse: Term): Term {
    if (condition === TRUE || whenTrue === whenFalse) return whenTrue
    if (condition === FALSE) return whenFalse
    const test = this.nodes[condition]
    if (test.op === 'not') return this.ite(test.args[0], whenFalse, whenTrue)
    const [yes, no] = [this.nodes[whenTrue], this.nodes[whenFalse]]
    if (yes.op === 'ite' && yes.args[0] === condition) return this.ite(condition, yes.args[1], whenFalse)
    if (no.op === 'ite' && no.args[0] === condition) return this.ite(condition, whenTrue, no.args[2])
    const range = { min: Math.min(yes.min, no.min), max: Math.max(yes.max, no.max) }
    if (range.min === 0 && range.max === 1) {
      if (whenTrue === TRUE || whenTrue === condition) return this.or([condition, whenFalse])
      if (whenFalse === FALSE || whenFalse === condition) return this.and([condition, whenTrue])
      if (whenTrue === FALSE) return this.and([this.not(condition), whenFalse])
      if (whenFalse === TRUE) return this.implies(condition, whenTrue)
    }
    return this.#make({ op: 'ite', args: [condition, whenTrue, whenFalse] }, range)
  }

  /** A constant, if there is one, is the second argument of the result. */
  eq(left: Term, right: Term): Term {
    if (left === right) return TRUE
    const [a, b] = [this.nodes[left], this.nodes[right]]
    if (a.max < b.min || b.max < a.min) return FALSE
    if (a.op === 'constant') return this.eq(right, left)
    if (b.op !== 'constant')
      return this.#make({ op: 'eq', args: [Math.min(left, right), Math.max(left, right)] }, TRUTH)
    if (a.min === 0 && a.max === 1) return b.value ? left : this.not(left)
    return this.#distribute('eq', left, right) ?? this.#make({ op: 'eq', args: [left, right] }, TRUTH)
  }

  /** A constant, if there is one, is the second argument of the result. */
  le(left: Term, right: Term): Term {
    const [a, b] = [this.nodes[left], this.nodes[right]]
    if (left === right || a.max <= b.min) return TRUE
    if (a.min > b.max) return FALSE
    if (a.op === 'constant') return this.not(this.le(right, this.constant(a.value - 1)))
    if (b.op !== 'constant') return this.#make({ op: 'le', args: [left, right] }, TRUTH)
    if (b.value === a.min) return this.eq(left, right)
    if (b.value === a.max - 1) return this.not(this.is(left, a.max))
    return this.#distribute('le', left, right) ?? this.#make({ op: 'le', args: [left, right] }, TRUTH)
  }

  lt(left: Term, right: Term): Term {
    return this.not(this.le(right, left))
  }

  is(term: Term, value: number): Term {
    return this.eq(term, this.constant(value))
  }

  within(term: Term, { min, max }: Range): Term {
    if (min === max) return this.is(term, min)
    return this.and([this.le(this.constant(min), term), this.le(term, this.constant(max))])
  }

  add(terms: readonly Term[]): Term {
    const args: Term[] = []
    let offset = 0
    for (const term of terms) {
      const node = this.nodes[term]
      for (const part of node.op === 'add' && node.args.length <= FLATTEN_LIMIT ? node.args : [term]) {
        const value = this.constantValue(part)
        if (value === undefined) args.push(part)
        else offset += value
      }
    }
    args.sort((a, b) => a - b)
    if (offset !== 0 || args.length === 0) args.push(this.constant(offset))
    if (args.length === 1) return args[0]
    const total = (end: keyof Range): number => args.reduce((sum, term) => sum + this.nodes[term][end], 0)
    return this.#make({ op: 'add', args }, { min: total('min'), max: total('max') })
  }

  sub(left: Term, right: Term): Term {
    return left === right ? this.constant(0) : this.add([left, this.mul(right, this.constant(-1))])
  }

  mul(left: Term, right: Term): Term {
    if (this.constantValue(left) === 1) return right
    if (this.constantValue(right) === 1) return left
    const [a, b] = [this.nodes[left], this.nodes[right]]
    const range = rangeOf([a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max])
    return this.#make({ op: 'mul', args: [Math.min(left, right), Math.max(left, right)] }, range)
  }

  div(left: Term, right: Term): Term {
    if (this.constantValue(right) === 1) return left
    const [a, b] = [this.nodes[left], this.nodes[right]]
    const divisors = [b.min, -1, 0, 1, b.max].filter((divisor) => b.min <= divisor && divisor <= b.max)
    const range = rangeOf(divisors.flatMap((divisor) => [floorDivide(a.min, divisor), floorDivide(a.max, divisor)]))
    return this.#make({ op: 'div', args: [left, right] }, range)
  }

  mod(left: Term, right: Term): Term {
    const [a, b] = [this.nodes[left], this.nodes[right]]
    if (a.op === 'constant' && b.op === 'constant') return this.constant(floorModulo(a.value, b.value))
    if (a.min >= 0 && a.max < b.min) return left
    return this.#make({ op: 'mod', args: [left, right] }, { min: Math.min(0, b.min + 1), max: Math.max(0, b.max - 1) })
  }

  lookup(index: Term, table: readonly number[]): Term {
    const value = this.constantValue(index)
    if (value !== undefined) return this.constant(lookUp(table, value))
    return this.#make({ op: 'lookup', args: [index], table }, rangeOf(table))
  }

  /** The same operation as `node`, which may be another table's, on other arguments. */
  rebuild(node: TermNode, args: readonly Term[]): Term {
    switch (node.op) {
      case 'constant':
        return this.constant(node.value)
      case 'cell':
      case 'next':
        return this[node.op](node.cell, node)
      case 'happens':
        return this.happens(node.events)
      case 'ended':
        return this.ended()
      case 'not':
        return this.not(args[0])
      case 'and':
      case 'or':
      case 'add':
        return this[node.op](args)
      case 'ite':
        return this.ite(args[0], args[1], args[2])
      case 'lookup':
        return this.lookup(args[0], node.table)
      default:
        return this[node.op](args[0], args[1])
    }
  }

  #connect(op: 'and' | 'or', terms: readonly Term[]): Term {
    const [neutral, decisive] = op === 'and' ? [TRUE, FALSE] : [FALSE, TRUE]
    const parts = new Set<Term>()
    for (const term of terms) {
      if (term === decisive) return decisive
      const node = this.nodes[term]
      if (node.op === op && node.args.length <= FLATTEN_LIMIT) for (const part of node.args) parts.add(part)
      else if (term !== neutral) parts.add(term)
    }
    for (const part of parts) {
      const node = this.nodes[part]
      if (node.op === 'not' && parts.has(node.args[0])) return decisive
    }
    const args = rising(parts)
    return args.length > 1 ? this.#make({ op, args }, TRUTH) : (args[0] ?? neutral)
  }

  /** Moves a comparison with a constant inside a choice of constants or an offset, which leaves plain logic. */
  #distribute(op: 'eq' | 'le', term: Term, bound: Term): Term | undefined {
    const node = this.nodes[term]
    if (node.op === 'add') {
      const offset = this.constantValue(node.args[node.args.length - 1])
      if (offset === undefined) return undefined
      return this[op](this.add(node.args.slice(0, -1)), this.constant(this.nodes[bound].min - offset))
    }
    // A chain of choices can be thousands long, so it is followed in a loop and answered from its far end.
    const key = (link: Term): string => `${op} ${link} ${bound}`
    const chain: (readonly [Term, Term, Term, Term])[] = []
    for (let link = term, choice = node; choice.op === 'ite' && !this.#comparisons.has(key(link)); ) {
      const [condition, yes, no] = choice.args
      if (this.constantValue(yes) === undefined && this.constantValue(no) === undefined) break
      chain.push([link, condition, yes, no])
      link = this.constantValue(yes) === undefined ? yes : no
      choice = this.nodes[link]
      if (choice.min > this.nodes[bound].min || choice.max < this.nodes[bound].min) break
    }
    for (const [link, condition, yes, no] of chain.reverse()) {
      this.#comparisons.set(key(link), this.ite(condition, this[op](yes, bound), this[op](no, bound)))
    }
    return this.#comparisons.get(key(term))
  }

  #make(shape: TermShape, range: Range): Term {
    return range.min === range.max ? this.constant(range.min) : this.#store(shape, range)
  }

  #store(shape: TermShape, range: Range): Term {
    tick(2 + shape.args.length)
    const key = this.#key(shape, range)
    const known = this.#byKey.get(key)
    if (known !== undefined) return known
    const { op, args } = shape
    const momentary =
      op === 'happens' || op === 'ended' || op === 'next' || args.some((arg) => this.nodes[arg].momentary)
    const term = this.nodes.push(Object.assign(shape, { min: range.min + 0, max: range.max + 0, momentary })) - 1
    this.#byKey.set(key, term)
    return term
  }

  #key(shape: TermShape, { min, max }: Range): string {
    switch (shape.op) {
      case 'constant':
        return `${shape.value}`
      case 'cell':
      case 'next':
        return `${shape.op} ${shape.cell} ${min} ${max}`
      case 'happens':
        return `happens ${shape.events}`
      case 'lookup':
        if (!this.#tableIds.has(shape.table)) this.#tableIds.set(shape.table, this.#tableIds.size)
        return `lookup ${shape.args} ${this.#tableIds.get(shape.table)}`
      default:
        return `${shape.op} ${shape.args}`
    }
  }
}

function rangeOf(values: readonly number[]): Range {
  return { min: values.reduce((a, b) => Math.min(a, b)), max: values.reduce((a, b) => Math.max(a, b)) }
}
