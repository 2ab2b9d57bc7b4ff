import { supervised } from '../base/checkpoint.js'
import { groupBy } from '../base/collections.js'
import type { Case } from '../case/case.js'
import type { Budget } from '../engine/budget.js'
import { CheapestFirst, type Edge } from './cheapest-paths.js'
import { Choices, type Repairs } from './corrections.js'
import { logsCorrectedBy, RepairSystem } from './repair-system.js'

/** States grow with the logs' length in any case. Beyond these, it is the machine that is large. */
const STATES_FOR_ANY_CASE = 100_000
const STATES_PER_RECORD = 4000

/** The repairs of any case, state by state. `undefined` where there are too many states for that. */
export function searchedRepairs(examined: Case, budget: Budget): Repairs | undefined {
  const repairs = supervised(budget.checkpoint, () => new RepairSystem(examined, null))
  const corrected = repairs.system.events.map(logsCorrectedBy)
  const records = repairs.logs.reduce((sum, { track }) => sum + track.range.max, 0)
  const prices = corrected.map((logs) => logs.length)
  const paths = new CheapestFirst(repairs.system, prices, budget).search(
    STATES_FOR_ANY_CASE + STATES_PER_RECORD * records,
  )
  if (paths === 'too-large') return undefined
  if (paths === 'no-path') return 'beyond-repair'

  const choices = Array.from({ length: paths.cost }, () => new Choices())
  for (const log of repairs.logs.keys()) {
    // Corrections are numbered log by log, so those of earlier logs count even where they come later on a path.
    const inEarlierLogs = ({ event }: Edge): number => corrected[event].filter((other) => other < log).length
    const inThisLog = ({ event }: Edge): number => Number(corrected[event].includes(log))
    const before = sumsAlong(paths.edges, paths.starts, 'source', (edge) => inEarlierLogs(edge) + inThisLog(edge))
    const after = sumsAlong(paths.edges, paths.goals, 'target', inEarlierLogs)
    for (const edge of paths.edges.filter(inThisLog)) {
      const correction = repairs.correctionOf(edge.event, paths.state(edge.source), log)
      for (const first of before.get(edge.source) ?? []) {
        for (const rest of after.get(edge.target) ?? []) choices[first + inEarlierLogs(edge) + rest].add(correction)
      }
    }
  }
  return choices
}

/** For each node, what the weights can add up to on the way to it from `origins`, entering each edge at `from`. */
function sumsAlong(
  edges: readonly Edge[],
  origins: readonly number[],
  from: 'source' | 'target',
  weight: (edge: Edge) => number,
): Map<number, Set<number>> {
  const edgesAt = groupBy(edges, (edge) => edge[from])
  const sums = new Map(origins.map((node) => [node, new Set([0])]))
  const pending = origins.map((node) => [node, 0])
  for (const [node, sum] of pending) {
    for (const edge of edgesAt.get(node) ?? []) {
      const [next, nextSum] = [from === 'source' ? edge.target : edge.source, sum + weight(edge)]
      const known = sums.get(next) ?? new Set()
      if (!known.has(nextSum)) pending.push([next, nextSum])
      sums.set(next, known.add(nextSum))
    }
  }
  return sums
}
