import { tick } from '../../base/checkpoint.js'
import { append } from '../../base/collections.js'
import type { Span } from '../../base/diagnostic.js'
import { isBound } from '../../language/program.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { cellsRead, conjuncts } from '../../logic/traversal.js'
import { Prefix } from './choices.js'
import type { Mark } from './marks.js'
import { StateSearch } from './state-search.js'

/** Work, counted in subterms visited, on one fault and on all of a machine's. What is left goes to the solvers. */
const WORK_ON_ONE = 8_000_000
const WORK_ON_ALL = 20_000_000

interface Remaining {
  /** For each place, the states in which evaluation first goes wrong there. */
  readonly faults: readonly { readonly condition: Term; readonly at: Span }[]
  /** The states in which the bound of a cell is the first thing to stop evaluation. */
  readonly stops: readonly { readonly condition: Term; readonly cell: number }[]
  /** Given the premise, that nothing goes wrong and every requirement is met. */
  readonly passes: Term
}

const NOTHING: Remaining = { faults: [], stops: [], passes: TRUE }

/** Drops the faults that no state at all can show, such as those that an event's own guard excludes. */
export class FaultFilter {
  readonly #verdicts = new Map<Term, boolean>()
  readonly #cellsRead = new Map<Term, readonly number[]>()
  #workLeft = WORK_ON_ALL

  constructor(private readonly terms: Terms) {}

  /** `marks` are in the order of evaluation, which gets to them where `premise` holds. */
  remaining(marks: readonly Mark[], premise: Term): Remaining {
    if (marks.length === 0) return NOTHING
    const { terms } = this
    const passes = new Prefix(terms)
    const stops: { condition: Term; cell: number }[] = []
    const byPlace = new Map<Span, Term[]>()
    for (const mark of marks) {
      tick(10)
      if (mark.kind === 'requirement') {
        const fails = terms.and([mark.condition, terms.not(mark.holds)])
        if (mark.subject && isBound(mark.subject) && !this.excludes(terms.and([premise, passes.term]), fails)) {
          stops.push({ condition: terms.and([premise, passes.term, fails]), cell: mark.subject.cell })
        }
        passes.add(terms.implies(mark.condition, mark.holds))
      } else if (mark.kind === 'fault' && !this.excludes(terms.and([premise, passes.term]), mark.condition)) {
        append(byPlace, mark.at, terms.and([passes.term, mark.condition]))
        passes.add(terms.not(mark.condition))
      }
    }
    const faults = [...byPlace].map(([at, conditions]) => ({
      at,
      condition: terms.and([premise, terms.or(conditions)]),
    }))
    return { faults, stops, passes: passes.term }
  }

  /**
   * Whether `condition` is shown to be false wherever `premise` holds. It leaves out the premises about other cells,
   * so that events that differ only in those share one search.
   */
  excludes(premise: Term, condition: Term): boolean {
    const { terms } = this
    if (terms.and([premise, condition]) === FALSE) return true
    if (this.#workLeft <= 0) return false
    const cells = new Set(this.#cellsOf(condition))
    const premises = conjuncts(terms, premise)
    const relevant = premises.filter((part) => this.#cellsOf(part).some((cell) => cells.has(cell)))
    this.#workLeft -= 10 * premises.length
    return this.#isImpossible(terms.and([...relevant, condition]))
  }

  #cellsOf(term: Term): readonly number[] {
    const cells = this.#cellsRead.get(term) ?? cellsRead(this.terms, [term])
    this.#cellsRead.set(term, cells)
    this.#workLeft -= cells.length
    return cells
  }

  #isImpossible(condition: Term): boolean {
    let verdict = this.#verdicts.get(condition)
    if (verdict === undefined) {
      const search = new StateSearch(this.terms, condition)
      verdict = search.run(Math.min(WORK_ON_ONE, this.#workLeft / 2)).kind === 'none'
      this.#workLeft -= search.work
      this.#verdicts.set(condition, verdict)
    }
    return verdict
  }
}
