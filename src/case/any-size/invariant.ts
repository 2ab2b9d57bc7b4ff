import { combinations } from '../../base/collections.js'
import type { RegularModel } from './regular-model.js'
import type { Field } from './row.js'
import { AutomatonTooLarge, type Letter, type Track, type WordSet } from './word-sets.js'

/**
 * A deterministic automaton over a model's letters. Letters are numbered by the values of their fields, the last
 * field changing fastest.
 */
export interface Invariant {
  /** The state after each leading letter. */
  readonly first: readonly number[]
  /** For each state, the state after each participant's letter. */
  readonly next: readonly (readonly number[])[]
  readonly accepts: readonly boolean[]
}

/** The numbers of a leading letter, and of each participant's. */
export type Word = readonly number[]

const MAX_LETTERS = { leading: 20_000, participant: 1024 }

/** The letters for one place in a word. */
class Alphabet {
  readonly fields: readonly Field[]
  readonly letters: readonly Letter[]

  constructor(model: RegularModel, place: keyof typeof MAX_LETTERS) {
    const absent = place === 'leading' ? ['own', 'pointer'] : ['shared']
    this.fields = model.fields.filter(({ kind }) => !absent.includes(kind))
    if (this.fields.reduce((count, { values }) => count * values.length, 1) > MAX_LETTERS[place]) {
      throw new AutomatonTooLarge()
    }
    const choices = this.fields.map(({ track, values }) => values.map((_, value) => [track, value] as const))
    this.letters = combinations(choices).map((values) => new Map(values))
  }

  numberOf(valueAt: (track: Track) => number): number {
    return this.fields.reduce((number, { track, values }) => number * values.length + valueAt(track), 0)
  }
}

/** A word that shows an automaton to be no invariant, and for a step the word after it. */
export type Breach =
  | { readonly condition: 'start' | 'goal'; readonly word: Word }
  | { readonly condition: 'step'; readonly word: Word; readonly after: Word }

/** Tests automata against a model, by products alone. */
export class InvariantTest {
  readonly leading: Alphabet
  readonly participant: Alphabet

  constructor(readonly model: RegularModel) {
    this.leading = new Alphabet(model, 'leading')
    this.participant = new Alphabet(model, 'participant')
  }

  /** `undefined` if it holds every start and no goal, and no step leaves it. Then no size has a history. */
  breachOf(invariant: Invariant): Breach | undefined {
    const { sets, start, step, goal } = this.model
    const inside = this.#wordsOf(invariant)
    const missed = sets.shortest(sets.without(start, inside))
    if (missed) return { condition: 'start', word: this.#numbers(missed, 0) }
    const reached = sets.shortest(sets.and(inside, goal))
    if (reached) return { condition: 'goal', word: this.#numbers(reached, 0) }
    const insideAfter = sets.renamed(inside, (track) => track + 1)
    const leaving = sets.shortest(sets.without(sets.and(inside, step), insideAfter))
    return leaving && { condition: 'step', word: this.#numbers(leaving, 0), after: this.#numbers(leaving, 1) }
  }

  lettersOf(word: Word): Letter[] {
    return word.map((letter, place) => (place === 0 ? this.leading : this.participant).letters[letter])
  }

  #numbers(letters: readonly Letter[], shift: number): Word {
    return letters.map((letter, place) =>
      (place === 0 ? this.leading : this.participant).numberOf((track) => letter.get(track + shift) ?? 0),
    )
  }

  #wordsOf({ first, next, accepts }: Invariant): WordSet {
    const { leading, participant } = this
    return this.model.sets.read(
      (state) => (state < 0 ? leading : participant).fields.map(({ track }) => track),
      -1,
      (state, valueAt) => (state < 0 ? first[leading.numberOf(valueAt)] : next[state][participant.numberOf(valueAt)]),
      (state) => state >= 0 && accepts[state],
    )
  }
}
