import { tick } from '../../base/checkpoint.js'
import { Numbering } from '../../base/numbering.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import { alphabetOf } from './alphabet.js'
import type { Specialiser } from './specialiser.js'
import { select } from './table-monitor.js'
import { prerequisites, type Track } from './track.js'

/** A track's position as a cell, with what its station asks as terms. */
export class TrackCell {
  readonly position: Term
  readonly #specialiser: Specialiser

  constructor(
    specialiser: Specialiser,
    readonly track: Track,
    readonly cell: number,
  ) {
    this.#specialiser = specialiser
    this.position = specialiser.machine.terms.cell(cell, { min: 0, max: track.length - 1 })
  }

  /** That the other tracks have passed all that is earlier than this one's station. */
  mayLeave(group: readonly TrackCell[]): Term {
    const { terms } = this.#specialiser.machine
    const needs = group.map((other) => {
      const table = prerequisites(this.track, other.track)
      const neverBinds = other === this && table.every((need, position) => need <= position)
      return neverBinds ? TRUE : terms.le(terms.lookup(this.position, table), other.position)
    })
    return terms.and(needs)
  }

  /** That the condition on the state which is given for the present station holds. */
  now(conditions: readonly Term[]): Term {
    const { terms } = this.#specialiser.machine
    const { distinct, isAsked } = this.#classify(conditions)
    return terms.or(distinct.map((condition) => terms.and([isAsked(condition), condition])))
  }

  /** For each event: that the condition given for the present station holds as that event happens. */
  byEvent(conditions: readonly Term[]): (event: number) => Term {
    const { terms } = this.#specialiser.machine
    const { distinct, isAsked } = this.#classify(conditions)
    const general = distinct.filter((condition) => this.#specialiser.byEvent(condition).usual !== FALSE)
    const { letters, letterOf } = alphabetOf(this.#specialiser, distinct)
    const results = letters.map(({ special, resolve }) => {
      tick(distinct.length)
      const candidates = [...new Set([...general, ...special.keys()])]
      if (distinct.every((condition) => resolve(condition) === TRUE)) return TRUE
      return terms.or(candidates.map((condition) => terms.and([isAsked(condition), resolve(condition)])))
    })
    return (event) => results[letterOf[event]]
  }

  #classify(conditions: readonly Term[]): { distinct: Term[]; isAsked(condition: Term): Term } {
    const { terms } = this.#specialiser.machine
    const numbering = new Numbering<Term>()
    const numberOf = (condition: Term): number => numbering.numberOf(condition, condition)
    const asked = select(terms, this.position, conditions.map(numberOf))
    return { distinct: numbering.values, isAsked: (condition) => terms.is(asked, numberOf(condition)) }
  }
}
