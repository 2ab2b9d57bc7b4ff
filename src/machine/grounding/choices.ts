import { tick } from '../../base/checkpoint.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'

export interface Option {
  readonly condition: Term
  readonly value: Term
}

/** Longer chains of choices are split in halves, which keeps terms shallow. */
const LONGEST_CHAIN = 128

/** A conjunction that grows. It is built only when asked for, and each version shares the one before. */
export class Prefix {
  #parts: Term[] = []

  constructor(private readonly terms: Terms) {}

  add(condition: Term): void {
    if (condition !== TRUE) this.#parts.push(condition)
  }

  get term(): Term {
    if (this.#parts.length > 1) this.#parts = [this.terms.and(this.#parts)]
    return this.#parts[0] ?? TRUE
  }
}

/** The values that a `first` can have, in rising order, and for each that none before it fits. */
interface Search {
  readonly values: readonly number[]
  readonly fits: readonly Term[]
  readonly noneBefore: readonly Term[]
}

/** Builds choices among values, and turns comparisons of a `first` with constants into plain logic of linear size. */
export class Choices {
  readonly #searches = new Map<Term, Search>()

  constructor(private readonly terms: Terms) {}

  /** The value of the first option whose condition holds. */
  select(options: readonly Option[], otherwise: Term): Term {
    const { terms } = this
    tick(options.length)
    if (options.length <= LONGEST_CHAIN) {
      return options.reduceRight((rest, { condition, value }) => terms.ite(condition, value, rest), otherwise)
    }
    const early = options.slice(0, options.length >> 1)
    return terms.ite(
      terms.or(early.map(({ condition }) => condition)),
      this.select(early.slice(0, -1), early[early.length - 1].value),
      this.select(options.slice(early.length), otherwise),
    )
  }

  /** The first of `values` that fits, or else the last. */
  first(values: readonly number[], fits: readonly Term[]): Term {
    const { terms } = this
    const options = values.map((value, i) => ({ condition: fits[i], value: terms.constant(value) }))
    const term = this.select(options.slice(0, -1), options[options.length - 1].value)
    if (!this.#searches.has(term) && terms.nodes[term].op === 'ite') {
      const noneBefore = [TRUE]
      for (const [i, fit] of fits.slice(0, -1).entries()) noneBefore.push(terms.and([noneBefore[i], terms.not(fit)]))
      this.#searches.set(term, { values, fits: fits.with(-1, TRUE), noneBefore })
    }
    return term
  }

  equal(left: Term, right: Term): Term {
    const { terms } = this
    const [a, b] = [terms.constantValue(left), terms.constantValue(right)]
    if (b !== undefined) return this.is(left, b)
    return a === undefined ? terms.eq(left, right) : this.is(right, a)
  }

  is(term: Term, value: number): Term {
    const search = this.#searches.get(term)
    if (!search) return this.terms.is(term, value)
    const position = countUpTo(search.values, value) - 1
    if (search.values[position] !== value) return FALSE
    return this.terms.and([search.noneBefore[position], search.fits[position]])
  }

  atMost(left: Term, right: Term): Term {
    const { terms } = this
    const [a, b] = [terms.constantValue(left), terms.constantValue(right)]
    const exceeds = ({ values, noneBefore }: Search, bound: number): Term =>
      noneBefore[countUpTo(values, bound)] ?? FALSE
    const [leftSearch, rightSearch] = [this.#searches.get(left), this.#searches.get(right)]
    if (leftSearch && b !== undefined) return terms.not(exceeds(leftSearch, b))
    return rightSearch && a !== undefined ? exceeds(rightSearch, a - 1) : terms.le(left, right)
  }
}

/** How many of the rising `values` are at most `bound`. */
function countUpTo(values: readonly number[], bound: number): number {
  let [low, high] = [0, values.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (values[middle] <= bound) low = middle + 1
    else high = middle
  }
  return low
}
