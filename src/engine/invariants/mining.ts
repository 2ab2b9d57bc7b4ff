import { Random } from '../../base/random.js'
import type { Lemma } from '../../logic/proof.js'
import type { System } from '../../logic/system.js'
import { type Term, TRUE } from '../../logic/term.js'
import { type Layer, listedLayer } from '../sat/layer.js'
import { lemmasFor } from '../sat/support.js'
import { type Analysis, shared } from '../shared-analysis.js'
import type { SolverContext, Task } from '../solver.js'
import { guessEquations } from './equations.js'
import { guessFlows } from './flows.js'
import { guessBounds, guessClauses, guessGroups, guessOrders, type States } from './guesses.js'
import { inductiveAlone, inductiveTogether } from './induction.js'
import { analyseReachability } from './reachability.js'
import { Samples } from './samples.js'
import { Walker } from './walker.js'

const WALK_STEPS = 600

export interface Invariants {
  /** The dead values and the mined facts, in the system's terms. Each holds in every state on a path. */
  readonly facts: readonly Term[]
  /** Lemmas that hold some of `facts`, to go before any that rely on those. */
  lemmas(used: Iterable<Term>): Lemma[]
}

/** Each round guesses invariants of some kinds, and keeps those that induction proves from all before them. */
const ROUNDS = [
  { guessers: [guessGroups], prove: inductiveAlone, workLimit: 10_000_000 },
  { guessers: [guessClauses, guessGroups], prove: inductiveTogether, workLimit: 10_000_000 },
  { guessers: [guessFlows, guessEquations], prove: inductiveTogether, workLimit: 12_000_000 },
  { guessers: [guessOrders, guessBounds], prove: inductiveTogether, workLimit: 4_000_000 },
]

const sampleStates = shared(function* (system, context): Task<{ states: States; walker: Walker }> {
  const { liveEvents } = yield* analyseReachability(system, context)
  const random = new Random(context.seed)
  const walker = new Walker(system, liveEvents, random)
  const samples = new Samples(system, walker, random)
  yield* samples.addStarts()
  yield* samples.explore(WALK_STEPS)
  return { states: samples.all.map(({ state }) => state), walker }
})

/** For each round of mining, cheapest first: all the layers that are proved by its end. */
export const MINING_ROUNDS: readonly Analysis<readonly Layer[]>[] = ROUNDS.map(
  ({ guessers, prove, workLimit }, round) =>
    shared(function* (system, context): Task<readonly Layer[]> {
      const { refutation, liveEvents, layers: known } = yield* analyseReachability(system, context)
      if (refutation) return known
      const layers = round === 0 ? known : yield* MINING_ROUNDS[round - 1](system, context)
      const { states, walker } = yield* sampleStates(system, context)
      const candidates = new Set<Term>()
      for (const guess of states.length > 0 ? guessers : []) {
        for (const candidate of guess(system, states, liveEvents)) if (candidate !== TRUE) candidates.add(candidate)
        yield
      }
      for (const layer of layers) for (const fact of layer.listed ?? []) candidates.delete(fact)
      if (candidates.size === 0) return layers
      const proved = yield* prove(system, [...candidates], { layers, walker, workLimit })
      return proved.length > 0 ? [...layers, listedLayer(system.terms, proved)] : layers
    }),
)

/** Guesses invariants from random walks, and keeps those that it can prove. */
export function* mineInvariants(system: System, context: SolverContext): Task<Invariants> {
  const { values } = yield* analyseReachability(system, context)
  const layers = yield* MINING_ROUNDS[ROUNDS.length - 1](system, context)
  const layerOf = new Map<Term, Layer>()
  for (const layer of layers.toReversed()) for (const fact of layer.listed ?? []) layerOf.set(fact, layer)
  for (const layer of values.layers) for (const fact of layer.facts()) layerOf.set(fact, layer)
  const lemmas = (used: Iterable<Term>): Lemma[] => {
    const wanted = [...used].map((term) => ({ term, layer: layerOf.get(term) as Layer }))
    return lemmasFor(system, layers, wanted, context.budget)
  }
  return { facts: [...layerOf.keys()], lemmas }
}
