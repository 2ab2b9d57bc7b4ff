import type { Observation } from '../../case/statement.js'
import type { PathGraph } from '../../engine/engine.js'
import type { Machine } from '../../machine/machine.js'
import { findEvent } from '../../machine/names.js'
import type { History } from '../history.js'
import type { Inquiry } from '../inquiry.js'
import { plus } from './count-arithmetic.js'

export interface NamedEvent {
  readonly event: string
  readonly narrative: string
}

/** The consistent histories that end in some events, by what comes before those. A count is decimal, or `infinite`. */
export interface Fork {
  readonly ending: readonly NamedEvent[]
  readonly total: string
  /** Those in which nothing comes before. */
  readonly whole: string
  /** Each event that comes just before in at least one, in the order of declaration. */
  readonly earlier: readonly (NamedEvent & { readonly count: string })[]
}

/** `graph` holds the consistent histories, and `ending` is in the order of time. */
export function forkBefore(machine: Machine, graph: PathGraph, ending: readonly string[]): Fork {
  const named = (event: number): NamedEvent => {
    const { name, narrative = name } = machine.events[event]
    return { event: name, narrative }
  }
  const suffix = ending.map((name) => findEvent(machine, name))
  const { whole, earlier } = graph.before(suffix)
  const total = earlier.map(({ count }) => count).reduce(plus, whole)
  return {
    ending: suffix.map(named),
    total: String(total),
    whole: String(whole),
    earlier: earlier
      .toSorted((a, b) => a.event - b.event)
      .map(({ event, count }) => ({ ...named(event), count: String(count) })),
  }
}

/** The first of the shortest consistent histories that end in these events. */
export async function historyEndingIn(inquiry: Inquiry, ending: readonly string[]): Promise<History | null> {
  const { machine } = inquiry.case
  const anything: Observation = { holds: machine.predicate('true'), min: 0, max: Number.POSITIVE_INFINITY }
  const last = [...ending, 'ended'].map((name) => ({ holds: machine.predicate(name), min: 1, max: 1 }))
  const found = await inquiry.shortest({ satisfies: [{ kind: 'sequence', observations: [anything, ...last] }] })
  return found?.history ?? null
}
