import type { Log } from '../case/statement.js'
import type { Budget } from '../engine/budget.js'
import type { Predicate } from '../machine/machine.js'
import type { Transitions } from './transitions.js'

/** The cost of what cannot be done within the bound. Two of them still add up without overflow. */
export const NEVER = 2 ** 29

const RECORDS_PER_CHECK = 2 ** 16

/**
 * For each state, the fewest corrections that lead to it from the log's start, or from it to the log's end. Equal
 * tables are one object that remembers its successors, so a log that repeats itself costs one look-up a record.
 */
export interface Costs {
  readonly of: Int32Array
  readonly least: number
  /** By the record, for a slot of a complete log and then for one where anything may go unrecorded. */
  readonly after: readonly [Map<Predicate, Costs>, Map<Predicate, Costs>]
}

/**
 * Follows a log through a small machine in time linear in its length. A correction is a covered event that has no
 * record, or a record that is passed over as false. Slot i of a log lies before its entry i, and within a slot false
 * records are passed over before any event is supplied, so that one repair is not counted as two.
 */
export class Sweep {
  readonly covered: Uint8Array
  readonly #forward = new Map<string, Costs>()
  readonly #backward = new Map<string, Costs>()
  readonly #openings = new Map<Predicate | boolean, Costs>()

  constructor(
    readonly transitions: Transitions,
    covers: Predicate,
    /** Greater costs are not told apart. */
    readonly bound: number,
    private readonly budget: Budget,
  ) {
    this.covered = transitions.edgesWhere(covers)
  }

  /** The costs on arriving at each slot, as far as any is within the bound. */
  arrivals(log: Log): Costs[] {
    const isFree = freeSlots(log)
    let costs = this.#opening(log)
    const all = [costs]
    for (let slot = 0; slot < log.entries.length && costs.least < NEVER; slot++) {
      if (slot % RECORDS_PER_CHECK === RECORDS_PER_CHECK - 1) this.budget.check()
      costs = this.#advance(costs, log.entries[slot].holds, isFree(slot))
      all.push(costs)
    }
    return all
  }

  /** The costs of finishing from the log's last slot. */
  ending(): Costs {
    return this.#intern(new Int32Array(this.transitions.size), this.#backward)
  }

  /** The costs of finishing on arrival at a slot, from those on arrival at the next. */
  retreat(next: Costs, record: Predicate, free: boolean): Costs {
    let costs = next.after[Number(free)].get(record)
    if (!costs) {
      const skipping = this.spread(
        next.of.map((cost) => cost + 1),
        'backward',
        free ? 0 : NEVER,
      )
      const table = this.finishing(next, record, free).map((cost, node) => Math.min(cost, skipping[node]))
      costs = this.#intern(table, this.#backward)
      next.after[Number(free)].set(record, costs)
    }
    return costs
  }

  /** The costs of finishing from within a slot, by way of a moment that fits the record after it. */
  finishing(next: Costs, record: Predicate, free: boolean): Int32Array {
    const { size, source, target } = this.transitions
    const table = new Int32Array(size).fill(NEVER)
    for (const edge of this.#edgesFitting(record)) {
      table[source[edge]] = Math.min(table[source[edge]], next.of[target[edge]])
    }
    return this.spread(table, 'backward', free ? 0 : 1)
  }

  /** Carries costs along events that have no record: for nothing if the log does not cover them, else at `price`. */
  spread(costs: Int32Array, direction: 'forward' | 'backward', price: number): Int32Array {
    const { leaving, entering, source, target } = this.transitions
    const [edgesAt, otherEnd] = direction === 'forward' ? [leaving, target] : [entering, source]
    const table = costs.slice()
    const pending = [...table.keys()].filter((node) => table[node] <= this.bound)
    for (const node of pending) {
      for (const edge of edgesAt[node]) {
        const cost = table[node] + this.covered[edge] * price
        if (cost > this.bound || cost >= table[otherEnd[edge]]) continue
        table[otherEnd[edge]] = cost
        pending.push(otherEnd[edge])
      }
    }
    return table
  }

  #opening({ from, opening }: Log): Costs {
    const kind = from !== null && (opening ?? true)
    let costs = this.#openings.get(kind)
    if (!costs) {
      const { transitions } = this
      const table = new Int32Array(transitions.size).fill(kind ? 0 : NEVER)
      if (kind === false) for (const node of transitions.starts) table[node] = 0
      else if (kind !== true) for (const node of table.keys()) if (!transitions.holdsIn(kind, node)) table[node] = NEVER
      costs = this.#intern(table, this.#forward)
      this.#openings.set(kind, costs)
    }
    return costs
  }

  #advance(before: Costs, record: Predicate, free: boolean): Costs {
    let costs = before.after[Number(free)].get(record)
    if (!costs) {
      const { source, target } = this.transitions
      const within = this.spread(before.of, 'forward', free ? 0 : 1)
      const table = this.spread(before.of, 'forward', free ? 0 : NEVER).map((cost) => cost + 1)
      for (const edge of this.#edgesFitting(record)) {
        table[target[edge]] = Math.min(table[target[edge]], within[source[edge]])
      }
      costs = this.#intern(table, this.#forward)
      before.after[Number(free)].set(record, costs)
    }
    return costs
  }

  #edgesFitting(record: Predicate): number[] {
    const fitting = this.transitions.edgesWhere(record)
    const edges: number[] = []
    for (let edge = 0; edge < fitting.length; edge++) if (fitting[edge] && this.covered[edge]) edges.push(edge)
    return edges
  }

  #intern(costs: Int32Array, known: Map<string, Costs>): Costs {
    this.budget.check()
    const table = costs.map((cost) => (cost > this.bound ? NEVER : cost))
    const key = Buffer.from(table.buffer).toString('latin1')
    let interned = known.get(key)
    if (!interned) {
      interned = { of: table, least: table.reduce((a, b) => Math.min(a, b), NEVER), after: [new Map(), new Map()] }
      known.set(key, interned)
    }
    return interned
  }
}

/** Whether events may go unrecorded in a slot without any record being amiss. */
export function freeSlots({ complete, gaps = [] }: Log): (slot: number) => boolean {
  const stated = new Set(gaps)
  return (slot) => !complete || stated.has(slot)
}
