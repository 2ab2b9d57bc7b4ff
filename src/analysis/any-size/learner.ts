import { remembered } from '../../base/collections.js'
import { type Invariant, InvariantTest, type Word } from '../../case/any-size/invariant.js'
import { LAST, LEAD } from '../../case/any-size/positions.js'
import type { RegularModel } from '../../case/any-size/regular-model.js'
import type { WordSet } from '../../case/any-size/word-sets.js'
import { LimitReached } from '../../engine/budget.js'

/** An invariant that rules out every size, or the fewest participants with which there is a history. */
type Lesson =
  | { readonly kind: 'invariant'; readonly invariant: Invariant }
  | { readonly kind: 'history'; readonly participants: number }

/** What a learner is after: the words that can be reached, or all those that cannot reach the goal. */
type Target = 'reachable' | 'safe'

/** Neither set need be regular, so learning may go on for ever. */
const MAX_STATES = 200
const MAX_PARTICIPANTS = 32

/** Learns both targets by turns, until one gives an answer. Past the limits it throws `LimitReached`. */
export function learn(model: RegularModel, targets: readonly Target[] = ['reachable', 'safe']): Lesson {
  const teacher = new Teacher(model)
  const learners = new Set(targets.map((target) => candidates(teacher, target)))
  try {
    while (learners.size > 0) {
      for (const learner of learners) {
        try {
          const { done, value } = learner.next()
          if (done) return { kind: 'invariant', invariant: value }
        } catch (error) {
          if (!(error instanceof LimitReached && error.limit === 'size')) throw error
          learners.delete(learner)
        }
      }
    }
  } catch (error) {
    if (!(error instanceof HistoryExists)) throw error
    return { kind: 'history', participants: error.participants }
  }
  throw new LimitReached('size')
}

class HistoryExists extends Error {
  constructor(readonly participants: number) {
    super('a start leads to the goal')
  }
}

/** Answers questions about single words, by a finite search among those of one length. */
class Teacher {
  readonly test: InvariantTest
  /** By the number of participants, less one. */
  readonly #reachable: WordSet[] = []
  readonly #doomed = new Map<number, WordSet>()

  constructor(private readonly model: RegularModel) {
    this.test = new InvariantTest(model)
  }

  isIn(target: Target, word: Word): boolean {
    const { sets, start, goal } = this.model
    const participants = word.length - 1
    if (participants === 0) return target === 'safe'
    if (participants > MAX_PARTICIPANTS) throw new LimitReached('size')
    for (let count = this.#reachable.length + 1; count <= participants; count++) {
      const reachable = this.#closure(start, count, 'forward')
      if (sets.and(reachable, goal) !== sets.none) throw new HistoryExists(count)
      this.#reachable.push(reachable)
    }
    const letters = this.test.lettersOf(word)
    if (target === 'reachable') return sets.has(this.#reachable[participants - 1], letters)
    const doomed = remembered(this.#doomed, participants, () => this.#closure(goal, participants, 'backward'))
    return !sets.has(doomed, letters)
  }

  #closure(from: WordSet, participants: number, direction: 'forward' | 'backward'): WordSet {
    const { sets, step, fields } = this.model
    const [before, after] = [0, 1].map((shift) => fields.map(({ track }) => track + shift))
    const image = (words: WordSet): WordSet =>
      direction === 'forward'
        ? sets.renamed(sets.hiding(before, sets.and(words, step)), (track) => track - 1)
        : sets.hiding(
            after,
            sets.and(
              sets.renamed(words, (track) => track + 1),
              step,
            ),
          )
    let found = sets.and(from, sets.same({ base: LAST, offset: 0 }, { base: LEAD, offset: participants }))
    for (let known = sets.none; found !== known; ) {
      known = found
      found = sets.or(known, image(known))
    }
    return found
  }
}

/** Angluin's L*, with one new suffix for each counterexample (Rivest and Schapire). It pauses at each candidate. */
function* candidates(teacher: Teacher, target: Target): Generator<void, Invariant> {
  const { leading, participant } = teacher.test
  const answers = new Map<string, boolean>()
  const isIn = (word: Word): boolean => remembered(answers, String(word), () => teacher.isIn(target, word))
  const suffixes: Word[] = [[]]
  const prefixes: Word[] = []
  const rowOf = (prefix: Word): string => suffixes.map((suffix) => Number(isIn([...prefix, ...suffix]))).join('')
  for (;;) {
    const states = new Map(prefixes.map((prefix, state) => [rowOf(prefix), state]))
    const stateOf = (word: Word): number => remembered(states, rowOf(word), () => prefixes.push(word) - 1)
    const first = leading.letters.map((_, letter) => stateOf([letter]))
    const next: number[][] = []
    for (const prefix of prefixes) {
      if (prefixes.length > MAX_STATES) throw new LimitReached('size')
      next.push(participant.letters.map((_, letter) => stateOf([...prefix, letter])))
    }
    const candidate = { first, next, accepts: prefixes.map(isIn) }
    const breach = teacher.test.breachOf(candidate)
    if (!breach) return candidate
    const word = breach.condition === 'step' && isIn(breach.word) ? breach.after : breach.word
    suffixes.push(tellingSuffix(word, candidate, prefixes, isIn))
    yield
  }
}

/** Where putting a state's own prefix in place of the word's changes the answer, the rest tells the two apart. */
function tellingSuffix(
  word: Word,
  { first, next }: Invariant,
  prefixes: readonly Word[],
  isIn: (word: Word) => boolean,
): Word {
  const answer = isIn(word)
  let state = 0
  for (const [place, letter] of word.entries()) {
    state = (place === 0 ? first : next[state])[letter]
    const suffix = word.slice(place + 1)
    if (isIn([...prefixes[state], ...suffix]) !== answer) return suffix
  }
  throw new Error('the candidate is right about its counterexample')
}
