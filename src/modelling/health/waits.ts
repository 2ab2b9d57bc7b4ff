import { historyOf } from '../../analysis/history.js'
import type { Budget } from '../../engine/budget.js'
import { strongComponents } from '../../engine/strong-components.js'
import { TRUE } from '../../logic/term.js'
import type { StateSpace } from '../state-space.js'
import type { Wait } from '../validation/file.js'
import type { WaitResult } from './findings.js'

/** Measures a wait on the graph of the steps during which it goes on. */
export function measureWait(space: StateSpace, wait: Wait, budget: Budget): WaitResult {
  const { machine, graph, byDistance, edgeSource } = space
  const { terms } = machine
  const waiting = machine.predicate(wait.waiting).term
  const unserved = terms.and([waiting, terms.not(machine.predicate(wait.served).term)])
  const goesOn = space.edgesWhere(unserved, budget)
  const counts = space.edgesWhere(wait.counting ? machine.predicate(wait.counting).term : TRUE, budget)
  const component = strongComponents(graph, goesOn)
  const loops = goesOn.map(
    (kept, edge) => kept & Number(component[edgeSource[edge]] === component[graph.edgeTarget[edge]]),
  )
  const countedLoop = nearestEdge(space, (edge) => loops[edge] === 1 && counts[edge] === 1)
  const loop = countedLoop ?? nearestEdge(space, (edge) => loops[edge] === 1)
  const hangs = space.nodesWhere(terms.and([unserved, machine.predicate('hung').term]), budget)
  const hang = byDistance.find((node) => hangs[node] === 1)
  const begins = space.edgesWhere(waiting, budget).includes(1) || space.nodesWhere(waiting, budget).includes(1)
  const bounded = (): number | null => (begins ? longestPath(space, component, goesOn, counts) : null)
  return {
    why: wait.why,
    longest: countedLoop === undefined ? bounded() : 'unbounded',
    starvation: loop === undefined ? null : lasso(space, loop, loops),
    hang: hang === undefined ? null : historyOf(machine, space.pathTo(hang)),
  }
}

function nearestEdge(space: StateSpace, test: (edge: number) => boolean): number | undefined {
  for (const node of space.byDistance) for (const edge of space.edgesFrom(node)) if (test(edge)) return edge
  return undefined
}

/** The most counted edges on one path, where no cycle has any. */
function longestPath(space: StateSpace, component: Int32Array, kept: Uint8Array, counts: Uint8Array): number {
  const longestFrom = new Int32Array(component.length)
  for (const node of space.byDistance.toSorted((a, b) => component[a] - component[b])) {
    for (const edge of space.edgesFrom(node)) {
      const length = kept[edge] * (counts[edge] + longestFrom[component[space.graph.edgeTarget[edge]]])
      longestFrom[component[node]] = Math.max(longestFrom[component[node]], length)
    }
  }
  return longestFrom.reduce((most, length) => Math.max(most, length), 0)
}

/** A shortest history to an edge, and a shortest cycle of `kept` edges that begins with it. */
function lasso(space: StateSpace, first: number, kept: Uint8Array): WaitResult['starvation'] {
  const { machine, graph, edgeSource } = space
  const home = edgeSource[first]
  const arrivals = new Map([[graph.edgeTarget[first], first]])
  for (const node of arrivals.keys()) {
    if (arrivals.has(home)) break
    for (const edge of space.edgesFrom(node)) {
      if (kept[edge] && !arrivals.has(graph.edgeTarget[edge])) arrivals.set(graph.edgeTarget[edge], edge)
    }
  }
  const backwards = [arrivals.get(home) ?? first]
  for (let edge = backwards[0]; edge !== first; backwards.push(edge)) edge = arrivals.get(edgeSource[edge]) ?? first
  return {
    history: historyOf(machine, space.pathTo(home)),
    loop: backwards.reverse().map((edge) => space.eventName(edge)),
  }
}
