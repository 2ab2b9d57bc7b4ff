import type { System } from '../../logic/system.js'
import {
  floorDivide,
  floorModulo,
  lookUp,
  type Range,
  sizeOf,
  type Term,
  type TermNode,
  valuesOf,
} from '../../logic/term.js'
import { conjuncts } from '../../logic/traversal.js'
import type { Task } from '../solver.js'
import { type Condition, type Effect, effectsByCell } from './effects.js'
import { type Fatalities, findFatalities } from './fatal-effects.js'
import { type Pin, Pins } from './pins.js'
import { adjacency, NONE, type RelaxedGraph } from './relaxed-graph.js'

/** Past each of these limits a node counts as reached from the outset, which weakens guidance and loses no path. */
const MAX_VALUES = 10_000
const MAX_FACTS = 1_000_000
const MAX_EDGES = 2_000_000
const MAX_WORK = 20_000_000

const WORK_PER_PAUSE = 4000
const EFFECTS_PER_PAUSE = 20

/** Builds only the part of the graph on which the goal depends. */
export function* relax(system: System): Task<RelaxedGraph> {
  const pins = new Pins(system)
  const effects: Effect[][] = []
  for (const whole of effectsByCell(system)) {
    effects.push(whole.flatMap((effect) => pins.cases(effect)))
    if (whole.length > EFFECTS_PER_PAUSE || effects.length % EFFECTS_PER_PAUSE === 0) yield
  }
  return yield* new Relaxation(system, pins, effects, yield* findFatalities(system, effects, pins)).build()
}

/** That a term can take a value in a range: a node that has yet to get its children. */
interface Demand extends Range {
  readonly node: number
  readonly term: Term
}

class Relaxation {
  readonly #system: System
  readonly #pins: Pins
  readonly #effects: Effect[][]
  readonly #fatal: Fatalities
  readonly #need: number[] = []
  readonly #event: number[] = []
  readonly #edgeParent: number[] = []
  readonly #edgeChild: number[] = []
  readonly #trackedCells: number[] = []
  readonly #factOffset: Float64Array
  readonly #factCell: number[] = []
  readonly #demands: Demand[] = []
  readonly #truthNodes = new Map<number, number>()
  readonly #rangeNodes = new Map<string, number>()
  readonly #permits = new Map<number, number>()
  readonly #always: number
  readonly #never: number
  /** The ranges and values looked at so far. */
  #work = 0

  constructor(system: System, pins: Pins, effects: Effect[][], fatal: Fatalities) {
    this.#system = system
    this.#pins = pins
    this.#effects = effects
    this.#fatal = fatal
    this.#factOffset = new Float64Array(system.cells.length).fill(Number.NaN)
    system.cells.forEach((range, cell) => {
      if (sizeOf(range) > MAX_VALUES || this.#need.length > MAX_FACTS) return
      this.#trackedCells.push(cell)
      this.#factOffset[cell] = this.#need.length - range.min
      for (let value = range.min; value <= range.max; value++) this.#factCell[this.#allocate(1)] = cell
    })
    this.#always = this.#allocate(0)
    this.#never = this.#allocate(1)
  }

  *build(): Task<RelaxedGraph> {
    const { terms, goal } = this.#system
    const goals = [...new Set(conjuncts(terms, goal).map((part) => this.#is(part, true)))]
    const root = this.#allocate(goals.length, goals)
    for (let done = 0; done < this.#demands.length; yield) done = this.#meetDemands(done)
    const size = this.#need.length
    return {
      size,
      need: new Int32Array(this.#need),
      children: adjacency(size, this.#edgeParent, this.#edgeChild),
      parents: adjacency(size, this.#edgeChild, this.#edgeParent),
      event: new Int32Array(this.#event),
      factCount: this.#factCell.length,
      trackedCells: new Int32Array(this.#trackedCells),
      factOffset: this.#factOffset,
      factCell: new Int32Array(this.#factCell),
      distance: this.#factDistances(),
      goals,
      root,
    }
  }

  #factDistances(): Int32Array {
    const distance = new Int32Array(this.#factCell.length)
    this.#factCell.forEach((cell, fact) => {
      const distances = this.#fatal.distances[cell]
      if (distances) distance[fact] = distances.get(fact - this.#factOffset[cell]) ?? NONE
    })
    return distance
  }

  /** Works on from the demand at `from` for a while, and returns where it stopped. */
  #meetDemands(from: number): number {
    const pause = this.#work + WORK_PER_PAUSE
    let next = from
    while (next < this.#demands.length && this.#work < pause) {
      const demand = this.#demands[next++]
      const isTooLarge = this.#edgeChild.length > MAX_EDGES || this.#work > MAX_WORK
      const [need, children] = isTooLarge ? [0, []] : this.#define(demand)
      this.#need[demand.node] = need
      this.#link(demand.node, children)
    }
    return next
  }

  #allocate(need: number, children: readonly number[] = [], event: number = NONE): number {
    const node = this.#need.push(need) - 1
    this.#event.push(event)
    this.#link(node, children)
    return node
  }

  #link(node: number, children: readonly number[]): void {
    for (let i = 0; i < children.length; i++) {
      if (children[i] === this.#never) continue
      this.#edgeParent.push(node)
      this.#edgeChild.push(children[i])
    }
  }

  #all(nodes: readonly number[]): number {
    if (nodes.includes(this.#never)) return this.#never
    const needed = nodes.filter((node) => node !== this.#always)
    return needed.length > 1 ? this.#allocate(needed.length, needed) : (needed[0] ?? this.#always)
  }

  #any(nodes: readonly number[]): number {
    if (nodes.includes(this.#always)) return this.#always
    return nodes.length > 1 ? this.#allocate(1, nodes) : (nodes[0] ?? this.#never)
  }

  #is(term: Term, holds: boolean): number {
    return holds ? this.#within(term, 1, 1) : this.#within(term, 0, 0)
  }

  #within(term: Term, from: number, to: number): number {
    const node = this.#system.terms.nodes[term]
    this.#work++
    const min = Math.max(from, node.min)
    const max = Math.min(to, node.max)
    if (min > max) return this.#never
    if (min === node.min && max === node.max) return this.#always
    if (node.op === 'cell' && Number.isNaN(this.#factOffset[node.cell])) return this.#always
    const alias = this.#alias(node, min, max)
    if (alias !== undefined) return alias
    const isTruth = node.min === 0 && node.max === 1
    const known = isTruth ? this.#truthNodes.get(2 * term + min) : this.#rangeNodes.get(`${term} ${min} ${max}`)
    if (known !== undefined) return known
    const made = node.op === 'cell' && min === max ? this.#factOffset[node.cell] + min : this.#allocate(0)
    if (isTruth) this.#truthNodes.set(2 * term + min, made)
    else this.#rangeNodes.set(`${term} ${min} ${max}`, made)
    this.#demands.push({ node: made, term, min, max })
    return made
  }

  /** The node of an argument, where that says the same. */
  #alias({ op, args }: TermNode, min: number, max: number): number | undefined {
    if (op === 'not') return this.#is(args[0], min === 0)
    const constant = args.length === 2 ? this.#system.terms.constantValue(args[1]) : undefined
    if (constant === undefined) return undefined
    if (op === 'add') return this.#within(args[0], min - constant, max - constant)
    if (op === 'eq') return min ? this.#within(args[0], constant, constant) : undefined
    if (op !== 'le') return undefined
    return min ? this.#within(args[0], -Infinity, constant) : this.#within(args[0], constant + 1, Infinity)
  }

  /** How many children a demand needs, and of which. */
  #define({ term, min, max }: Demand): [number, number[]] {
    const node = this.#system.terms.nodes[term]
    const args: readonly Term[] = node.args
    switch (node.op) {
      case 'cell':
        return [1, min === max ? this.#steps(node.cell, min) : this.#cellRange(term, min, max)]
      case 'and':
      case 'or':
        return [(node.op === 'and') === (min === 1) ? args.length : 1, args.map((arg) => this.#is(arg, min === 1))]
      case 'ite':
        return [1, [1, 2].map((i) => this.#all([this.#is(args[0], i === 1), this.#within(args[i], min, max)]))]
      case 'add':
        return [2, [this.#sumBound(node, min, 1), this.#sumBound(node, max, -1)]]
      case 'eq':
        return [1, min ? [this.#compare(args[0], args[1], 0, 0)] : this.#differ(args[0], args[1])]
      case 'le':
        return [
          1,
          [min ? this.#compare(args[0], args[1], 0, Infinity) : this.#compare(args[0], args[1], -Infinity, -1)],
        ]
      case 'lookup':
        return [1, [this.#preimage(args[0], (index) => lookUp(node.table, index), min, max)]]
      case 'mul':
        return [1, [this.#operands(args[0], args[1], (a, b) => a * b, min, max)]]
      case 'div':
        return [1, [this.#operands(args[0], args[1], floorDivide, min, max)]]
      case 'mod':
        return [1, [this.#operands(args[0], args[1], floorModulo, min, max)]]
      default:
        return [0, []]
    }
  }

  /** Ranges that touch an end are chained, so that all of them together take linear space. */
  #cellRange(term: Term, min: number, max: number): number[] {
    const whole = this.#system.terms.nodes[term]
    if (min === whole.min) return [this.#within(term, min, max - 1), this.#within(term, max, max)]
    return [this.#within(term, min, min), this.#within(term, min + 1, max)]
  }

  #steps(cell: number, value: number): number[] {
    const steps: number[] = []
    for (const effect of this.#effects[cell]) {
      const gives = this.#within(effect.value, value, value)
      if (gives === this.#never) continue
      const needs = this.#conditionNodes(effect.condition, true)
      needs.push(this.#permit(effect.event, this.#pins.of(effect)))
      if (gives !== this.#always) needs.push(gives)
      if (!needs.includes(this.#never)) steps.push(this.#allocate(needs.length, needs, effect.event))
    }
    return steps
  }

  /** That an event's guard holds, and that the event would not put the goal out of reach. */
  #permit(event: number, pin: Pin | undefined): number {
    const { events } = this.#system
    const key = (pin?.term ?? 0) * events.length + event
    const known = this.#permits.get(key)
    if (known !== undefined) return known
    const needs = this.#fatal.conditions[event].map((condition) =>
      this.#any(this.#conditionNodes(condition, false, pin)),
    )
    const { guard } = events[event]
    if (!needs.includes(this.#never)) needs.push(this.#is(pin?.simplify(guard) ?? guard, true))
    const permit = this.#all(needs)
    this.#permits.set(key, permit)
    return permit
  }

  #conditionNodes(condition: Condition | undefined, met: boolean, pin?: Pin): number[] {
    const nodes: number[] = []
    for (let part = condition; part; part = part.outer) {
      nodes.push(this.#is(pin?.simplify(part.term) ?? part.term, part.holds === met))
    }
    return nodes
  }

  /** That a sum is at least `bound` or, with a `sign` of -1, at most: enough of its arguments' units are there. */
  #sumBound(sum: TermNode, bound: number, sign: 1 | -1): number {
    const need = sign > 0 ? bound - sum.min : sum.max - bound
    if (need === 0 || sizeOf(sum) > MAX_VALUES) return this.#always
    const units = sum.args.flatMap((arg) => {
      const { min, max } = this.#system.terms.nodes[arg]
      return valuesOf({ min: 1, max: Math.min(need, max - min) }).map((unit) =>
        sign > 0 ? this.#within(arg, min + unit, max) : this.#within(arg, min, max - unit),
      )
    })
    return this.#allocate(need, units)
  }

  #differ(left: Term, right: Term): number[] {
    return [this.#compare(left, right, 1, Infinity), this.#compare(left, right, -Infinity, -1)]
  }

  /** That `right - left` lies in a range. */
  #compare(left: Term, right: Term, min: number, max: number): number {
    const { nodes } = this.#system.terms
    if (sizeOf(nodes[right]) < sizeOf(nodes[left])) return this.#compare(right, left, -max, -min)
    return this.#forSomeValue(left, (value) => this.#within(right, value + min, value + max))
  }

  #operands(left: Term, right: Term, apply: (a: number, b: number) => number, min: number, max: number): number {
    const { nodes } = this.#system.terms
    if (sizeOf(nodes[left]) * sizeOf(nodes[right]) > MAX_VALUES) return this.#always
    if (sizeOf(nodes[left]) === 1) return this.#preimage(right, (b) => apply(nodes[left].min, b), min, max)
    return this.#forSomeValue(right, (b) => this.#preimage(left, (a) => apply(a, b), min, max))
  }

  #preimage(term: Term, image: (value: number) => number, min: number, max: number): number {
    return this.#forSomeValue(term, (value) => {
      const result = image(value)
      return min <= result && result <= max ? this.#always : this.#never
    })
  }

  #forSomeValue(term: Term, also: (value: number) => number): number {
    const range = this.#system.terms.nodes[term]
    if (sizeOf(range) > MAX_VALUES) return this.#always
    this.#work += sizeOf(range)
    const options: number[] = []
    for (let value = range.min; value <= range.max; value++) {
      const other = also(value)
      if (other !== this.#never) options.push(this.#all([this.#within(term, value, value), other]))
    }
    return this.#any(options)
  }
}
