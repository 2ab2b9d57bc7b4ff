import { tick } from '../../base/checkpoint.js'
import { floorDivide, floorModulo, lookUp, type Term, type TermNode } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { subterms } from '../../logic/traversal.js'

type SearchResult =
  { readonly kind: 'found'; readonly values: ReadonlyMap<number, number> } | { readonly kind: 'none' | 'unknown' }

const WIDE = 12

/**
 * Looks for values of the cells that make one condition true, whether or not the machine can reach them. It keeps
 * an interval for every subterm, narrows those from their neighbours, and halves a cell's interval when stuck.
 */
export class StateSearch {
  /** Subterms visited so far. */
  work = 0
  readonly #nodes: readonly TermNode[]
  readonly #args: readonly (readonly number[])[]
  readonly #parents: readonly number[][]
  readonly #low: Float64Array
  readonly #high: Float64Array
  readonly #isQueued: Uint8Array
  /** Subterms to revise. Those with many arguments wait, so that one look serves many changes. */
  readonly #queue: number[] = []
  readonly #wideQueue: number[] = []
  /** Triples of a subterm and the ends of its earlier interval. */
  readonly #trail: number[] = []
  #isContradictory = false

  constructor(terms: Terms, condition: Term) {
    const all = subterms(terms, [condition])
    const positions = new Map(all.map((term, position) => [term, position]))
    this.#nodes = all.map((term) => terms.nodes[term])
    this.#args = this.#nodes.map(({ args }) => args.map((arg) => positions.get(arg) ?? 0))
    this.#parents = all.map(() => [])
    this.#low = new Float64Array(all.length)
    this.#high = new Float64Array(all.length)
    this.#isQueued = new Uint8Array(all.length)
    for (let node = 0; node < all.length; node++) {
      tick()
      this.#low[node] = this.#nodes[node].min
      this.#high[node] = this.#nodes[node].max
      for (const arg of this.#args[node]) this.#parents[arg].push(node)
    }
    this.work = all.length * 10
  }

  run(workLimit: number): SearchResult {
    const [low, high] = [this.#low, this.#high]
    const leaves = this.#nodes.flatMap(({ args }, node) => (args.length === 0 ? [node] : []))
    const untried: { readonly leaf: number; readonly from: number; readonly trailLength: number }[] = []
    this.#narrow(this.#nodes.length - 1, 1, 1)
    for (;;) {
      this.#propagate(workLimit)
      if (this.#isContradictory) {
        const other = untried.pop()
        if (!other) return { kind: 'none' }
        this.#undo(other.trailLength)
        this.#narrow(other.leaf, other.from, Infinity)
        continue
      }
      if (this.work > workLimit) return { kind: 'unknown' }
      const leaf = leaves.find((node) => low[node] < high[node])
      this.work += leaves.length >> 3
      if (leaf === undefined) return { kind: 'found', values: this.#cellValues() }
      const middle = Math.floor((low[leaf] + high[leaf]) / 2)
      untried.push({ leaf, from: middle + 1, trailLength: this.#trail.length })
      this.#narrow(leaf, -Infinity, middle)
    }
  }

  #cellValues(): Map<number, number> {
    return new Map(this.#nodes.flatMap((node, i) => (node.op === 'cell' ? [[node.cell, this.#low[i] + 0]] : [])))
  }

  #undo(trailLength: number): void {
    const trail = this.#trail
    for (let end = trail.length; end > trailLength; end -= 3) {
      this.#low[trail[end - 3]] = trail[end - 2]
      this.#high[trail[end - 3]] = trail[end - 1]
    }
    trail.length = trailLength
    this.#isContradictory = false
  }

  #narrow(node: number, min: number, max: number): void {
    const low = this.#low[node]
    const high = this.#high[node]
    if (min <= low && high <= max) return
    if (min > high || max < low || min > max) {
      this.#isContradictory = true
      return
    }
    this.#trail.push(node, low, high)
    if (min > low) this.#low[node] = min
    if (max < high) this.#high[node] = max
    this.#enqueue(node)
    for (const parent of this.#parents[node]) this.#enqueue(parent)
  }

  #enqueue(node: number): void {
    if (this.#isQueued[node]) return
    this.#isQueued[node] = 1
    if (this.#args[node].length > WIDE) this.#wideQueue.push(node)
    else this.#queue.push(node)
  }

  #propagate(workLimit: number): void {
    for (;;) {
      const node = this.#queue.pop() ?? this.#wideQueue.pop()
      if (node === undefined) return
      this.#isQueued[node] = 0
      if (!this.#isContradictory && this.work <= workLimit) this.#revise(node)
    }
  }

  /** Narrows a subterm from its arguments, and those from it. */
  #revise(node: number): void {
    const low = this.#low
    const high = this.#high
    const args = this.#args[node]
    const a = args[0]
    const b = args[1]
    const shape = this.#nodes[node]
    tick()
    this.work += 1 + args.length
    switch (shape.op) {
      case 'not':
        this.#narrow(node, 1 - high[a], 1 - low[a])
        this.#narrow(a, 1 - high[node], 1 - low[node])
        break
      case 'and':
      case 'or':
        this.#reviseConnective(node, shape.op === 'or' ? 1 : 0)
        break
      case 'add':
        this.#reviseSum(node)
        break
      case 'eq':
        if (high[a] < low[b] || high[b] < low[a]) this.#narrow(node, 0, 0)
        else if (low[a] === high[b] && low[b] === high[a]) this.#narrow(node, 1, 1)
        else if (low[node] === 1) this.#equate(a, b)
        else if (high[node] === 0) {
          this.#separate(a, b)
          this.#separate(b, a)
        }
        break
      case 'le':
        if (high[a] <= low[b]) this.#narrow(node, 1, 1)
        else if (low[a] > high[b]) this.#narrow(node, 0, 0)
        else if (low[node] === 1) this.#order(a, b, 0)
        else if (high[node] === 0) this.#order(b, a, 1)
        break
      case 'ite':
        this.#reviseChoice(node, a, b, args[2])
        break
      case 'mul':
      case 'div':
      case 'mod':
        this.#reviseProduct(node, shape.op, a, b)
        break
      case 'lookup':
        if (low[a] === high[a]) this.#narrow(node, lookUp(shape.table, low[a]), lookUp(shape.table, low[a]))
    }
  }

  #reviseConnective(node: number, decisive: 0 | 1): void {
    const low = this.#low
    const high = this.#high
    const neutral = 1 - decisive
    let openCount = 0
    let open = 0
    for (const arg of this.#args[node]) {
      if (low[arg] < high[arg]) {
        openCount++
        open = arg
      } else if (low[arg] === decisive) {
        this.#narrow(node, decisive, decisive)
        return
      }
    }
    if (openCount === 0) this.#narrow(node, neutral, neutral)
    else if (low[node] < high[node]) return
    else if (low[node] === neutral) for (const arg of this.#args[node]) this.#narrow(arg, neutral, neutral)
    else if (openCount === 1) this.#narrow(open, decisive, decisive)
  }

  #reviseSum(node: number): void {
    const low = this.#low
    const high = this.#high
    let least = 0
    let most = 0
    for (const arg of this.#args[node]) {
      least += low[arg]
      most += high[arg]
    }
    this.#narrow(node, least, most)
    for (const arg of this.#args[node]) this.#narrow(arg, low[node] - most + high[arg], high[node] - least + low[arg])
  }

  #reviseChoice(node: number, condition: number, yes: number, no: number): void {
    const low = this.#low
    const high = this.#high
    if (low[condition] === high[condition]) this.#equate(node, low[condition] ? yes : no)
    else if (high[yes] < low[node] || low[yes] > high[node]) this.#narrow(condition, 0, 0)
    else if (high[no] < low[node] || low[no] > high[node]) this.#narrow(condition, 1, 1)
    else this.#narrow(node, Math.min(low[yes], low[no]), Math.max(high[yes], high[no]))
  }

  #reviseProduct(node: number, op: 'mul' | 'div' | 'mod', a: number, b: number): void {
    const low = this.#low
    const high = this.#high
    if (op === 'mod') {
      if (low[a] < high[a] || low[b] < high[b]) return
      const remainder = floorModulo(low[a], low[b])
      this.#narrow(node, remainder, remainder)
    } else if (op === 'mul' || low[b] > 0 || high[b] < 0 || low[b] === high[b]) {
      const apply = op === 'mul' ? (x: number, y: number): number => x * y : floorDivide
      const corners = [apply(low[a], low[b]), apply(low[a], high[b]), apply(high[a], low[b]), apply(high[a], high[b])]
      this.#narrow(node, Math.min(...corners), Math.max(...corners))
    }
  }

  #equate(a: number, b: number): void {
    this.#narrow(a, this.#low[b], this.#high[b])
    this.#narrow(b, this.#low[a], this.#high[a])
  }

  /** `a` differs from `b`, which helps if `b` is known and lies at an end of `a`. */
  #separate(a: number, b: number): void {
    const value = this.#low[b]
    if (value !== this.#high[b]) return
    if (this.#low[a] === value) this.#narrow(a, value + 1, Infinity)
    if (this.#high[a] === value) this.#narrow(a, -Infinity, value - 1)
  }

  /** `lesser + gap <= greater`. */
  #order(lesser: number, greater: number, gap: number): void {
    this.#narrow(lesser, -Infinity, this.#high[greater] - gap)
    this.#narrow(greater, this.#low[lesser] + gap, Infinity)
  }
}
