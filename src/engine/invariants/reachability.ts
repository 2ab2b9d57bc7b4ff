import type { Proof } from '../../logic/proof.js'
import type { System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { conjuncts } from '../../logic/traversal.js'
import type { Budget } from '../budget.js'
import { type Layer, lemmaOf, listedLayer } from '../sat/layer.js'
import { lemmasAgainst } from '../sat/support.js'
import { shared } from '../shared-analysis.js'
import type { Task } from '../solver.js'
import { findLivePairs, type LivePairs } from './live-pairs.js'
import { findLiveValues, type LiveValues } from './live-values.js'

/** What single values and pairs of values tell of the paths from start to goal. */
export interface Reachability {
  readonly values: LiveValues
  readonly pairs: LivePairs | undefined
  readonly layers: readonly Layer[]
  /** That there is no path, if this much shows it. */
  readonly refutation: ((budget: Budget) => Proof) | undefined
  /** Events that may lie on a path, in rising order. */
  readonly liveEvents: readonly number[]
  /** False if the state lies on no path. With `changed`, the state must have been allowed before those cells changed. */
  allows(state: Int32Array, changed?: readonly number[]): boolean
}

export const liveValuesOf = shared(findLiveValues)

/** Value layers as lemmas. They are no larger than the system, so they are given whole. */
export function lemmasOfValues({ table, layers }: LiveValues): Proof['lemmas'] {
  return layers.map((layer) => lemmaOf(table.dynamics.terms, layer.direction, layer.facts()))
}

/** What the goal and every guard ask for alike. A state that lacks it is a dead end, though it may well be reached. */
function constraintsOf({ terms, events, goal }: System, liveEvents: readonly number[]): Term[] {
  let common = conjuncts(terms, goal)
  for (let i = 0; i < liveEvents.length && common.length > 0; i++) {
    const parts = new Set(conjuncts(terms, events[liveEvents[i]].guard))
    common = common.filter((part) => parts.has(part))
  }
  return common
}

export const analyseReachability = shared(function* (system, context): Task<Reachability> {
  const values = yield* liveValuesOf(system, context)
  const pairs = values.excludes ? undefined : yield* findLivePairs(system, values)
  const layers = [...values.layers, ...(pairs?.layers ?? [])]
  const liveEvents = pairs?.events ?? values.actions.map(({ event }) => event)
  const constraints = listedLayer(system.terms, constraintsOf(system, liveEvents), 'backward')
  const excludes = values.excludes ?? pairs?.excludes
  const refutation =
    excludes &&
    ((budget: Budget): Proof => ({
      lemmas: pairs ? lemmasAgainst(system, layers, excludes, budget) : lemmasOfValues(values),
    }))
  const everyCell = [...system.cells.keys()]
  const allows = (state: Int32Array, changed: readonly number[] = everyCell): boolean => {
    for (const cell of changed) if (!values.live[values.table.numberOf(cell, state[cell])]) return false
    if (pairs?.clashIn(state, changed)) return false
    return !excludes && constraints.brokenBy(state).length === 0
  }
  return {
    values,
    pairs,
    layers: constraints.listed?.length ? [...layers, constraints] : layers,
    refutation,
    liveEvents: excludes ? [] : liveEvents,
    allows,
  }
})
