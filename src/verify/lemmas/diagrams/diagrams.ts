import type { Checkpoint } from '../../../base/checkpoint.js'
import { CheckStopped } from '../../rejection.js'

/** A node of a reduced, ordered decision diagram. */
export type Diagram = number

export const EMPTY: Diagram = 0
export const FULL: Diagram = 1

const LEAF_LEVEL = 2 ** 30
const MAX_NODES = 2 ** 25
const MAX_CACHE_ENTRIES = 2 ** 23
const FIRST_SIZE = 2 ** 10

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(Math.imul(Math.imul(a, 0x9e3779b1) + b, 0x85ebca6b) + c, 0xc2b2ae35)
  return mixed ^ (mixed >>> 15)
}

/** Remembers results by three numbers, of which the first is never 0. It may forget, and grows when it fills. */
class Cache {
  #entries = new Int32Array(4 * FIRST_SIZE)
  #written = 0

  constructor(private readonly checkpoint: Checkpoint) {}

  /** -1 if it is not known. */
  get(a: number, b: number, c: number): number {
    const entries = this.#entries
    const at = (hash(a, b, c) << 2) & (entries.length - 1)
    return entries[at] === a && entries[at + 1] === b && entries[at + 2] === c ? entries[at + 3] : -1
  }

  set(a: number, b: number, c: number, result: number): void {
    if (++this.#written % 4096 === 0) this.#tend()
    this.#put(a, b, c, result)
  }

  #put(a: number, b: number, c: number, result: number): void {
    const entries = this.#entries
    const at = (hash(a, b, c) << 2) & (entries.length - 1)
    entries[at] = a
    entries[at + 1] = b
    entries[at + 2] = c
    entries[at + 3] = result
  }

  #tend(): void {
    this.checkpoint()
    const old = this.#entries
    if (8 * this.#written < old.length || old.length >= 4 * MAX_CACHE_ENTRIES) return
    this.#entries = new Int32Array(2 * old.length)
    for (let at = 0; at < old.length; at += 4)
      if (old[at] !== 0) this.#put(old[at], old[at + 1], old[at + 2], old[at + 3])
  }
}

/** Decision diagrams with the two operations that checking needs. Level 2n is a bit, and 2n + 1 that bit after a step. */
export class Diagrams {
  /** Triples of level, low and high. */
  #nodes = new Int32Array(3 * FIRST_SIZE).fill(LEAF_LEVEL, 0, 6)
  #size = 2
  #slots = new Int32Array(2 * FIRST_SIZE)
  readonly #choices: Cache
  readonly #deadEnds: Cache

  constructor(checkpoint: Checkpoint) {
    this.#choices = new Cache(checkpoint)
    this.#deadEnds = new Cache(checkpoint)
  }

  level(diagram: Diagram): number {
    return this.#nodes[3 * diagram]
  }

  variable(level: number): Diagram {
    return this.#node(level, EMPTY, FULL)
  }

  not(diagram: Diagram): Diagram {
    return this.choose(diagram, EMPTY, FULL)
  }

  and(a: Diagram, b: Diagram): Diagram {
    return this.choose(a, b, EMPTY)
  }

  /** The deepest come first, so that each only adds to the top of the result. */
  all(parts: readonly Diagram[]): Diagram {
    return parts.toSorted((a, b) => this.level(b) - this.level(a)).reduce((both, part) => this.and(part, both), FULL)
  }

  choose(condition: Diagram, yes: Diagram, no: Diagram): Diagram {
    if (condition === FULL || yes === no) return yes
    if (condition === EMPTY) return no
    if (yes === FULL && no === EMPTY) return condition
    const known = this.#choices.get(condition, yes, no)
    if (known >= 0) return known
    const level = Math.min(this.level(condition), this.level(yes), this.level(no))
    const low = this.choose(this.#at(condition, level, 0), this.#at(yes, level, 0), this.#at(no, level, 0))
    const high = this.choose(this.#at(condition, level, 1), this.#at(yes, level, 1), this.#at(no, level, 1))
    const result = this.#node(level, low, high)
    this.#choices.set(condition, yes, no, result)
    return result
  }

  /**
   * Whether `step` leads from a state of `source` to one of `target`; if so, that state's high bits are added to
   * `found`. The step must settle each bit that it writes. The others stay as they are.
   */
  leads(source: Diagram, step: Diagram, target: Diagram, found: Set<number>): boolean {
    if (source === EMPTY || step === EMPTY || target === EMPTY) return false
    const top = Math.min(this.level(source), this.level(step), this.level(target))
    if (top === LEAF_LEVEL) return true
    if (this.#deadEnds.get(source, step, target) >= 0) return false
    const level = top & ~1
    for (let before = 0; before < 2; before++) {
      const from = this.#at(source, level, before)
      const rest = this.#at(step, level, before)
      const isWritten = this.level(rest) === level + 1
      for (let after = 0; after < 2; after++) {
        if (!isWritten && after !== before) continue
        if (!this.leads(from, this.#at(rest, level + 1, after), this.#at(target, level, after), found)) continue
        if (before === 1) found.add(level)
        return true
      }
    }
    this.#deadEnds.set(source, step, target, 0)
    return false
  }

  /** What is left of a diagram, which begins no higher than `level`, once the bit there is known. */
  #at(diagram: Diagram, level: number, bit: number): Diagram {
    return this.#nodes[3 * diagram] === level ? this.#nodes[3 * diagram + 1 + bit] : diagram
  }

  #node(level: number, low: Diagram, high: Diagram): Diagram {
    if (low === high) return low
    if (3 * this.#size === this.#nodes.length) this.#grow()
    const slot = this.#slotOf(level, low, high)
    if (this.#slots[slot] === 0) {
      this.#nodes[3 * this.#size] = level
      this.#nodes[3 * this.#size + 1] = low
      this.#nodes[3 * this.#size + 2] = high
      this.#slots[slot] = this.#size++
    }
    return this.#slots[slot]
  }

  #slotOf(level: number, low: Diagram, high: Diagram): number {
    const nodes = this.#nodes
    const mask = this.#slots.length - 1
    for (let slot = hash(level, low, high) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * this.#slots[slot]
      if (at === 0 || (nodes[at] === level && nodes[at + 1] === low && nodes[at + 2] === high)) return slot
    }
  }

  #grow(): void {
    if (this.#size >= MAX_NODES) throw new CheckStopped('a proof needs more diagram nodes than the checker can hold')
    const nodes = new Int32Array(2 * this.#nodes.length)
    nodes.set(this.#nodes)
    this.#nodes = nodes
    this.#slots = new Int32Array(2 * this.#slots.length)
    for (let node = 2; node < this.#size; node++) {
      this.#slots[this.#slotOf(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node
    }
  }
}
