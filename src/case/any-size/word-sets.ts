import type { Checkpoint } from '../../base/checkpoint.js'
import { remembered, rising } from '../../base/collections.js'
import { Numbering } from '../../base/numbering.js'

/** One part of every letter, with the values 0 to `size` - 1. */
export type Track = number

/** The values of a letter's tracks. One that is left out is 0. */
export type Letter = ReadonlyMap<Track, number>

/** A state, or as `~n` the nth test of a track. Tracks rise along every path. */
type Choice = number

/**
 * A regular set of words, each a leading letter and at least one more, as its minimal deterministic automaton.
 * State 0 is the start. Equal sets are the same object.
 */
export interface WordSet {
  readonly id: number
  readonly accepts: readonly boolean[]
  readonly next: readonly Choice[]
}

export class AutomatonTooLarge extends Error {}

const MAX_STATES = 20_000
const MAX_TESTS = 4_000_000

/** The algebra of regular sets over tracks. Transitions are decision diagrams, so wide letters cost little. */
export class WordSets {
  readonly none: WordSet
  readonly all: WordSet
  readonly #sizes: number[] = []
  readonly #tests = new Numbering<{ readonly track: Track; readonly branches: readonly Choice[] }>()
  readonly #sets = new Numbering<WordSet>()
  readonly #results = new Map<string, WordSet>()

  constructor(private readonly checkpoint: Checkpoint) {
    this.none = this.#minimal([false], [0])
    this.all = this.#minimal([false, false, true], [1, 2, 2])
  }

  newTrack(size: number): Track {
    return this.#sizes.push(size) - 1
  }

  /** The words that a reader accepts. `step` is given the values of `tracks`, and states are compared as JSON. */
  read<State>(
    tracks: readonly Track[] | ((state: State) => readonly Track[]),
    start: State,
    step: (state: State, valueAt: (track: Track) => number) => State,
    accepts: (state: State) => boolean,
  ): WordSet {
    const values = new Map<Track, number>()
    const set = this.#explore(start, accepts, (state, numberOf) => {
      const read = rising(new Set(typeof tracks === 'function' ? tracks(state) : tracks))
      const choice = (depth: number): Choice => {
        if (depth === read.length) return numberOf(step(state, (track) => values.get(track) ?? 0))
        return this.#test(read[depth], (value) => {
          values.set(read[depth], value)
          return choice(depth + 1)
        })
      }
      return choice(0)
    })
    return this.#product('and', set, this.all)
  }

  and(...sets: readonly WordSet[]): WordSet {
    return sets.reduce((a, b) => (a === this.all ? b : b === this.all ? a : this.#product('and', a, b)), this.all)
  }

  or(...sets: readonly WordSet[]): WordSet {
    return sets.reduce((a, b) => (a === this.none ? b : b === this.none ? a : this.#product('or', a, b)), this.none)
  }

  without(set: WordSet, excluded: WordSet): WordSet {
    return excluded === this.none ? set : this.#product('without', set, excluded)
  }

  not(set: WordSet): WordSet {
    return this.without(this.all, set)
  }

  /** The words that are in the set for some values of these tracks. */
  hiding(tracks: readonly Track[], set: WordSet): WordSet {
    if (tracks.length === 0) return set
    const hidden = new Set(tracks)
    const accepts = (states: readonly Choice[]): boolean => states.some((state) => set.accepts[state])
    const known = new Map<string, Choice>()
    return this.#explore<readonly Choice[]>([0], accepts, (states, numberOf) => {
      const merge = (choices: readonly Choice[]): Choice => {
        const members = rising(new Set(choices))
        return remembered(known, String(members), () => {
          const track = members.reduce((least, choice) => Math.min(least, this.#trackOf(choice)), Infinity)
          if (track === Infinity) return numberOf(members)
          const after = (value: number): Choice[] => members.map((choice) => this.#branch(choice, track, value))
          if (!hidden.has(track)) return this.#test(track, (value) => merge(after(value)))
          return merge(Array.from({ length: this.#sizes[track] }, (_, value) => after(value)).flat())
        })
      }
      return merge(states.map((state) => set.next[state]))
    })
  }

  /** The same set on other tracks, which must be in the same order. */
  renamed(set: WordSet, rename: (track: Track) => Track): WordSet {
    const copy = this.#copier((state) => state, rename)
    return this.#minimal(set.accepts, set.next.map(copy))
  }

  has({ accepts, next }: WordSet, word: readonly Letter[]): boolean {
    let state = 0
    for (const letter of word) {
      state = next[state]
      while (state < 0) state = this.#tests.values[~state].branches[letter.get(this.#trackOf(state)) ?? 0]
    }
    return accepts[state]
  }

  shortest({ accepts, next }: WordSet): Letter[] | undefined {
    const words = new Map<number, Letter[]>([[0, []]])
    const seen = new Set<Choice>()
    for (const [state, word] of words) {
      if (accepts[state]) return word
      const follow = (choice: Choice, values: readonly (readonly [Track, number])[]): void => {
        if (seen.size === seen.add(choice).size) return
        if (choice >= 0) words.set(choice, words.get(choice) ?? [...word, new Map(values)])
        const { track, branches } = this.#tests.values[~choice] ?? { track: 0, branches: [] }
        for (const [value, branch] of branches.entries()) follow(branch, [...values, [track, value]])
      }
      follow(next[state], [])
    }
    return undefined
  }

  #product(operation: keyof typeof OPERATIONS, a: WordSet, b: WordSet): WordSet {
    return remembered(this.#results, `${operation} ${a.id} ${b.id}`, () => {
      const accepts = ([x, y]: readonly number[]): boolean => OPERATIONS[operation](a.accepts[x], b.accepts[y])
      const known = new Map<string, Choice>()
      return this.#explore([0, 0], accepts, (pair, numberOf) => {
        const join = (x: Choice, y: Choice): Choice =>
          remembered(known, `${x} ${y}`, () => {
            const track = Math.min(this.#trackOf(x), this.#trackOf(y))
            if (track === Infinity) return numberOf([x, y])
            return this.#test(track, (value) => join(this.#branch(x, track, value), this.#branch(y, track, value)))
          })
        return join(a.next[pair[0]], b.next[pair[1]])
      })
    })
  }

  #explore<State>(
    start: State,
    accepts: (state: State) => boolean,
    leaving: (state: State, numberOf: (state: State) => number) => Choice,
  ): WordSet {
    const states = new Numbering<State>()
    const numberOf = (state: State): number => states.numberOf(JSON.stringify(state), state)
    const next: Choice[] = []
    numberOf(start)
    for (const state of states.values) {
      this.checkpoint()
      if (states.values.length > MAX_STATES) throw new AutomatonTooLarge()
      next.push(leaving(state, numberOf))
    }
    return this.#minimal(states.values.map(accepts), next)
  }

  /** Moore's refinement. States are numbered in the order of a search that depends on the language alone. */
  #minimal(accepts: readonly boolean[], next: readonly Choice[]): WordSet {
    let blocks = accepts.map(() => 0)
    for (let count = 0; ; ) {
      this.checkpoint()
      const before = blocks
      const copy = this.#copier((state) => before[state])
      const members = new Numbering<number>()
      blocks = next.map((choice, state) => members.numberOf(`${accepts[state]} ${copy(choice)}`, state))
      if (members.values.length > count) {
        count = members.values.length
        continue
      }
      const order = new Numbering<number>()
      const renumber = this.#copier((state) => order.numberOf(blocks[state], state))
      const choices: Choice[] = []
      renumber(0)
      for (const state of order.values) choices.push(renumber(next[state]))
      const set = { id: this.#sets.values.length, accepts: order.values.map((state) => accepts[state]), next: choices }
      return this.#sets.values[this.#sets.numberOf(`${set.accepts.map(Number)} ${choices}`, set)]
    }
  }

  #copier(leaf: (state: number) => number, rename = (track: Track): Track => track): (choice: Choice) => Choice {
    const known = new Map<Choice, Choice>()
    const copy = (choice: Choice): Choice =>
      remembered(known, choice, () => {
        if (choice >= 0) return leaf(choice)
        const { track, branches } = this.#tests.values[~choice]
        return this.#test(rename(track), (value) => copy(branches[value]))
      })
    return copy
  }

  #test(track: Track, branchFor: (value: number) => Choice): Choice {
    const branches: Choice[] = []
    for (let value = 0; value < this.#sizes[track]; value++) branches.push(branchFor(value))
    if (branches.every((branch) => branch === branches[0])) return branches[0]
    if (this.#tests.values.length > MAX_TESTS) throw new AutomatonTooLarge()
    return ~this.#tests.numberOf(`${track} ${branches}`, { track, branches })
  }

  #trackOf(choice: Choice): Track {
    return choice < 0 ? this.#tests.values[~choice].track : Infinity
  }

  #branch(choice: Choice, track: Track, value: number): Choice {
    return this.#trackOf(choice) === track ? this.#tests.values[~choice].branches[value] : choice
  }
}

const OPERATIONS = {
  and: (a: boolean, b: boolean): boolean => a && b,
  or: (a: boolean, b: boolean): boolean => a || b,
  without: (a: boolean, b: boolean): boolean => a && !b,
}
