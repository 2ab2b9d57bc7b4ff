import { tick } from '../../base/checkpoint.js'
import type { Span } from '../../base/diagnostic.js'
import { rangeOf, type ValueType } from '../../language/value-type.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import type { SymbolicEvaluation } from './symbolic-evaluation.js'

/** A cell or ground event that a reference may stand for, and when it does. */
export interface Candidate {
  readonly position: number
  readonly condition: Term
}

/** Indices or arguments, of which those that are `undefined` match any value. */
type Wanted = readonly (Term | undefined)[]

/** The tuples of `types` that can match. */
export function candidatesFor(
  evaluation: SymbolicEvaluation,
  types: readonly ValueType[],
  wanted: Wanted,
  at: Span,
): Candidate[] {
  const { terms, choices } = evaluation
  const fixed = fixedPosition(terms, types, wanted)
  if (fixed !== undefined) return [{ position: fixed, condition: TRUE }]
  let found: Candidate[] = [{ position: 0, condition: TRUE }]
  for (const [i, type] of types.entries()) {
    const term = wanted[i]
    const { min, max } = rangeOf(type)
    const possible = term === undefined ? { min, max } : terms.nodes[term]
    const isFree = term === undefined || possible.min === possible.max
    const longer: Candidate[] = []
    for (const { position, condition: before } of found) {
      for (let value = Math.max(min, possible.min); value <= Math.min(max, possible.max); value++) {
        tick()
        const condition = isFree ? before : terms.and([before, choices.is(term, value)])
        if (condition !== FALSE) longer.push({ position: position * (max - min + 1) + value - min, condition })
      }
    }
    evaluation.spend(longer.length, at)
    found = longer
  }
  return found
}

/** The usual case, in which every index is a constant within its type. */
function fixedPosition(terms: Terms, types: readonly ValueType[], wanted: Wanted): number | undefined {
  let position = 0
  for (let i = 0; i < types.length; i++) {
    const term = wanted[i]
    const value = term === undefined ? undefined : terms.constantValue(term)
    const { min, max } = rangeOf(types[i])
    if (value === undefined || value < min || value > max) return undefined
    position = position * (max - min + 1) + value - min
  }
  return position
}
