import { historyOf } from '../../analysis/history.js'
import { rising } from '../../base/collections.js'
import { type Budget, LimitReached } from '../../engine/budget.js'
import type { Path } from '../../logic/system.js'
import type { Distinction } from '../health/findings.js'
import { MAX_STATES, type StateSpace } from '../state-space.js'

export interface Side {
  readonly space: StateSpace
  /** Its ground events that the other machine takes no notice of. */
  readonly hidden: ReadonlySet<number>
}

/** A state of the leader, with all those in which the follower may be after the same history. */
export interface Position {
  readonly node: number
  readonly followers: readonly number[]
  readonly arrival?: { readonly from: Position; readonly event: number }
}

export type Inclusion =
  | { readonly kind: 'included'; readonly positions: readonly Position[] }
  | { readonly kind: 'departs'; readonly distinction: Distinction }

/**
 * Whether the follower has every history of the leader, hidden events apart, with the states glued at every moment.
 * Its start may be unknown, so it is followed as a set of states. The walk is breadth first, so a departure is shortest.
 */
export function include(
  leader: Side,
  follower: Side,
  isGlued: (leading: readonly number[], following: readonly number[]) => boolean,
  budget: Budget,
): Inclusion {
  const { graph, machine } = leader.space
  const theirs = follower.space.graph
  const byName = new Map(follower.space.machine.events.map(({ name }, event) => [name, event]))
  const counterparts = machine.events.map(({ name }) => byName.get(name))
  const after = (node: number, isTaken: (event: number) => boolean): number[] =>
    [...follower.space.edgesFrom(node)]
      .filter((edge) => isTaken(theirs.edgeEvent[edge]))
      .map((edge) => theirs.edgeTarget[edge])

  /** Those of the candidates that are glued to `node`, and all to which hidden events lead from them while they stay so. */
  const settle = (node: number, candidates: readonly number[]): number[] => {
    budget.check()
    const state = graph.state(node)
    const met = new Set(candidates)
    const glued: number[] = []
    for (const each of met) {
      if (!isGlued(state, theirs.state(each))) continue
      glued.push(each)
      if (follower.hidden.size > 0) for (const next of after(each, (event) => follower.hidden.has(event))) met.add(next)
    }
    return rising(glued)
  }
  const departure = (position: Position, reason: string): Inclusion => ({
    kind: 'departs',
    distinction: { history: historyOf(machine, pathTo(position, leader.space)), reason },
  })

  const positions = new Map<string, Position>()
  const meet = (position: Position): void => {
    const key = `${position.node} ${position.followers}`
    if (!positions.has(key)) positions.set(key, position)
    if (positions.size > MAX_STATES) throw new LimitReached('size')
  }
  for (const node of graph.starts) {
    const start = { node, followers: settle(node, theirs.starts) }
    if (start.followers.length === 0) return departure(start, 'cannot start so')
    meet(start)
  }
  for (const from of positions.values()) {
    for (const edge of leader.space.edgesFrom(from.node)) {
      const [event, node] = [graph.edgeEvent[edge], graph.edgeTarget[edge]]
      const moved = leader.hidden.has(event)
        ? from.followers.flatMap((each) => [each, ...after(each, (taken) => follower.hidden.has(taken))])
        : from.followers.flatMap((each) => after(each, (taken) => taken === counterparts[event]))
      const next = { node, followers: settle(node, moved), arrival: { from, event } }
      if (moved.length === 0) return departure(next, 'does not allow the last event')
      if (next.followers.length === 0) return departure(next, 'ends in a state that does not correspond')
      meet(next)
    }
  }
  return { kind: 'included', positions: [...positions.values()] }
}

export function pathTo(position: Position, { graph }: StateSpace): Path {
  const events: number[] = []
  let at = position
  for (; at.arrival; at = at.arrival.from) events.push(at.arrival.event)
  return { start: graph.state(at.node), events: events.reverse() }
}
