import type { Checkpoint } from '../../base/checkpoint.js'
import type { State } from '../../logic/evaluate.js'
import type { Lemma, Proof } from '../../logic/proof.js'
import type { System } from '../../logic/system.js'
import { ClauseMethod } from './clauses/clause-method.js'
import { Premises } from './clauses/premises.js'
import { DiagramMethod } from './diagrams/diagram-method.js'
import { Enumeration } from './enumeration.js'
import { type Fact, factsOf } from './facts.js'
import type { Crossing, Method } from './method.js'

/** Why a proof is none. `lemma` counts from 0. */
export type Flaw =
  /** A forward lemma's set lacks this start, or a backward one's this goal. */
  | { readonly kind: 'omission'; readonly lemma: number; readonly state: State }
  | ({ readonly kind: 'crossing'; readonly lemma: number } & Crossing)
  /** The lemmas hold, but they allow both a start and a goal. */
  | { readonly kind: 'inconclusive' }

/** Checks that no path leads from start to goal. The proof's cells, values and indices must be within range. */
export function findFlaw(system: System, { lemmas }: Proof, checkpoint: Checkpoint): Flaw | undefined {
  const known: Fact[] = []
  const setting = { system, known, checkpoint }
  const premises = new Premises(setting)
  const methodFor = (direction: Lemma['direction'], facts: readonly Fact[]): Method => {
    const [first] = facts
    if (first?.kind === 'diagram') return new DiagramMethod(setting, direction, first)
    if (first?.kind === 'rows' && direction === 'forward') return new Enumeration(setting, first)
    return new ClauseMethod(premises, direction, facts)
  }

  let last = methodFor('forward', [])
  let ends = [system.goal, system.start]
  for (const [index, lemma] of lemmas.entries()) {
    const facts = factsOf(system.terms, lemma)
    last = methodFor(lemma.direction, facts)
    ends = lemma.direction === 'forward' ? [system.goal, system.start] : [system.start, system.goal]
    const state = last.outside(ends[1])
    if (state) return { kind: 'omission', lemma: index, state }
    const crossing = last.crossing()
    if (crossing) return { kind: 'crossing', lemma: index, ...crossing }
    for (const fact of facts) known.push(fact)
  }
  return ends.every((end) => last.inside(end)) ? { kind: 'inconclusive' } : undefined
}
