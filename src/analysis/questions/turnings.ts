import type { Count } from '../../engine/engine.js'
import type { Path } from '../../logic/system.js'
import { plus, times } from '../histories/count-arithmetic.js'
import type { Inquiry } from '../inquiry.js'
import type { NodeSet, Tree } from './ctl.js'
import type { NoReturnAnswer, Turning } from './findings.js'

/** Stands for the event in a history whose start is already past the point. */
const FROM_START = -1

/** Sorts the histories of the case's graph by the event that first takes them into `past`. */
export function turningsOf(
  inquiry: Inquiry,
  tree: Tree,
  past: NodeSet,
): Pick<NoReturnAnswer, 'turnings' | 'never_reached'> {
  const { graph } = tree
  const before = reachedBefore(tree, past)
  const isStart = new Set(graph.starts)
  const waysOn = countWays(
    graph.size,
    (node) => graph.isGoal[node],
    (node) => tree.targets(node),
    (node) => tree.sources(node),
  )
  const waysTo = countWays(
    graph.size,
    (node) => Number(before.has(node) && isStart.has(node)),
    (node) => (before.has(node) ? tree.sources(node) : []),
    (node) => tree.targets(node).filter((target) => before.has(target)),
  )
  const counts = new Map<number, Count>()
  const tally = (event: number, count: Count): unknown => counts.set(event, plus(counts.get(event) ?? 0n, count))
  let never: Count = 0n
  for (const node of graph.starts) if (past[node]) tally(FROM_START, waysOn[node])
  for (const node of before) {
    if (graph.isGoal[node]) never = plus(never, waysTo[node])
    for (let edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
      if (past[graph.edgeTarget[edge]])
        tally(graph.edgeEvent[edge], times(waysTo[node], waysOn[graph.edgeTarget[edge]]))
    }
  }
  const turnings = [...counts]
    .sort(([a], [b]) => a - b)
    .map(([event, count]): Turning => {
      inquiry.engine.budget.check()
      const { name = null, narrative = name } = event === FROM_START ? {} : inquiry.case.machine.events[event]
      const { path, moment } = firstTurning(tree, past, event)
      return {
        event: name,
        narrative,
        histories: String(count),
        example: inquiry.witness(inquiry.question({}), path).history,
        moment,
      }
    })
  return { turnings, never_reached: String(never) }
}

function reachedBefore(tree: Tree, past: NodeSet): Set<number> {
  const reached = new Set(tree.graph.starts.filter((node) => !past[node]))
  for (const node of reached) for (const target of tree.targets(node)) if (!past[target]) reached.add(target)
  return reached
}

/** Each node's own count plus those of its `parts`. What waits on a cycle has endlessly many. */
function countWays(
  size: number,
  own: (node: number) => number,
  parts: (node: number) => ArrayLike<number> & Iterable<number>,
  users: (node: number) => Iterable<number>,
): Count[] {
  const counts = new Array<Count>(size).fill('infinite')
  const waiting = counts.map((_, node) => parts(node).length)
  const ready = [...counts.keys()].filter((node) => waiting[node] === 0)
  for (const node of ready) {
    counts[node] = [...parts(node)].reduce<Count>((sum, part) => plus(sum, counts[part]), BigInt(own(node)))
    for (const user of users(node)) if (--waiting[user] === 0) ready.push(user)
  }
  return counts
}

interface Visit {
  readonly node: number
  readonly hasTurned: boolean
  readonly event?: number
  readonly previous?: Visit
}

/** Breadth first, from the starts in order, so that it is the first such history in the usual order. */
function firstTurning({ graph }: Tree, past: NodeSet, turning: number): { path: Path; moment: number } {
  const visits = new Map<number, Visit>()
  const visit = (next: Visit): unknown => {
    const key = 2 * next.node + Number(next.hasTurned)
    return visits.has(key) || visits.set(key, next)
  }
  const starts = graph.starts
    .filter((node) => Boolean(past[node]) === (turning === FROM_START))
    .map((node) => ({ node, state: graph.state(node) }))
  starts.sort((a, b) => a.state.map((value, cell) => value - b.state[cell]).find(Boolean) ?? 0)
  for (const { node } of starts) visit({ node, hasTurned: turning === FROM_START })
  for (const previous of visits.values()) {
    const { node, hasTurned } = previous
    if (hasTurned && graph.isGoal[node]) {
      const trail: Visit[] = []
      for (let step: Visit | undefined = previous; step; step = step.previous) trail.push(step)
      trail.reverse()
      const path = { start: graph.state(trail[0].node), events: trail.flatMap(({ event }) => event ?? []) }
      return { path, moment: trail.findIndex((step) => step.hasTurned) }
    }
    for (let edge = graph.firstEdge[node]; edge < graph.firstEdge[node + 1]; edge++) {
      const [target, event] = [graph.edgeTarget[edge], graph.edgeEvent[edge]]
      if (hasTurned || !past[target] || event === turning)
        visit({ node: target, hasTurned: hasTurned || past[target] === 1, event, previous })
    }
  }
  throw new Error('a turning that was counted has no history')
}
