import type { Checkpoint } from '../base/checkpoint.js'
import type { CaseFamily } from '../case/any-size/case-family.js'
import { type Breach, InvariantTest } from '../case/any-size/invariant.js'
import { type RegularModel, RegularModels } from '../case/any-size/regular-model.js'
import { AutomatonTooLarge } from '../case/any-size/word-sets.js'
import { MonitorTooLarge } from '../case/monitors/planner.js'
import type { WrittenInvariant, WrittenProof } from './certificate.js'
import { checkHistory } from './histories.js'
import { withinCapacity } from './limits.js'
import type { QuestionOf } from './questions.js'
import { CheckStopped, expectSame, Rejection } from './rejection.js'

/** Checks proofs about every size at once. It derives the automata from the texts, and tries no sizes. */
export class AnySizeChecker {
  #models: RegularModels | undefined
  #isFaultless = false

  constructor(
    private readonly family: CaseFamily,
    private readonly checkpoint: Checkpoint,
  ) {}

  /** This comes first, since the automata say nothing true of a word in which a statement is a fault. */
  excludeFaults(proof: WrittenProof): void {
    if (proof.kind !== 'invariant') throw new Rejection('only an invariant can show that no size has a fault')
    this.#checkInvariant((models) => models.faults(), proof)
    this.#isFaultless = true
  }

  /** Whether some history of some size answers a question, as a proof shows. */
  exists(questionOf: QuestionOf, proof: WrittenProof): boolean {
    const { family } = this
    if (!this.#isFaultless) throw new Rejection('it proves nothing unless faults are excluded')
    if (proof.kind === 'lemmas') throw new Rejection('lemmas speak of only one size')
    if (proof.kind === 'invariant') {
      this.#checkInvariant((models) => models.of(questionOf(family.least)), proof)
      return false
    }
    if (proof.size === undefined) throw new Rejection('the history has no size')
    if (proof.size < family.from) throw new Rejection('the history is of a size that is left out')
    const examined = family.at(proof.size)
    checkHistory(examined.machine, questionOf(examined), proof)
    return true
  }

  #checkInvariant(modelOf: (models: RegularModels) => RegularModel, given: WrittenInvariant): void {
    try {
      withinCapacity(() => {
        this.#models ??= new RegularModels(this.family, this.checkpoint)
        checkInvariant(modelOf(this.#models), given)
      })
    } catch (error) {
      if (!(error instanceof AutomatonTooLarge || error instanceof MonitorTooLarge)) throw error
      throw new CheckStopped('an automaton is too large to check')
    }
  }
}

const BREACHES: Readonly<Record<Breach['condition'], string>> = {
  start: 'leaves out a start',
  step: 'is left by a step',
  goal: 'holds a word that it should rule out',
}

function checkInvariant(model: RegularModel, given: WrittenInvariant): void {
  const test = new InvariantTest(model)
  const { first, next, accepts } = given
  for (const place of ['leading', 'participant'] as const) {
    const names = test[place].fields.map(({ name }) => name)
    expectSame(`the ${place} letter`, given[place], names)
  }
  const isTable =
    first.length === test.leading.letters.length &&
    next.length === accepts.length &&
    next.every((row) => row.length === test.participant.letters.length) &&
    [first, ...next].every((row) => row.every((state) => state < accepts.length))
  if (!isTable) throw new Rejection('the invariant does not have one state for each state and letter')
  const breach = test.breachOf(given)
  if (breach) throw new Rejection(`the invariant ${BREACHES[breach.condition]}, at the word ${breach.word.join(' ')}`)
}
