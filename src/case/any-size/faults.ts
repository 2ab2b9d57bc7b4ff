import type { WordSet, WordSets } from './word-sets.js'

/** Gathers the words in which evaluation has gone wrong. */
export class Faults {
  #faults: WordSet

  constructor(private readonly sets: WordSets) {
    this.#faults = sets.none
  }

  /** Does `work`, and takes back the faults that it meets. */
  capture<Result>(work: () => Result): { result: Result; faults: WordSet } {
    const outer = this.#faults
    this.#faults = this.sets.none
    const captured = { result: work(), faults: this.#faults }
    this.#faults = outer
    return captured
  }

  add(words: WordSet): void {
    this.#faults = this.sets.or(this.#faults, words)
  }

  /** Does `work`, whose faults count only in the words that get as far. */
  under<Result>(reached: WordSet, work: () => Result): Result {
    const { result, faults } = this.capture(work)
    this.add(this.sets.and(reached, faults))
    return result
  }

  /** The words in which one of `parts` holds. Each is looked at only where the earlier ones fail. */
  any(parts: readonly (() => WordSet)[]): WordSet {
    const { sets } = this
    return parts.reduce((found, part) => sets.or(found, this.under(sets.not(found), part)), sets.none)
  }
}
