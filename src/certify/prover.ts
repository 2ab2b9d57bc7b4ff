import { type History, historyOf } from '../analysis/history.js'
import type { Question } from '../case/case.js'
import { fits } from '../case/meaning.js'
import { MonitorTooLarge } from '../case/monitors/planner.js'
import { searchFor } from '../case/splits.js'
import { type Budget, LimitReached } from '../engine/budget.js'
import { createEngine, type EngineOptions } from '../engine/create-engine.js'
import type { Answer, Engine } from '../engine/engine.js'
import type { Moment } from '../logic/evaluate.js'
import type { System } from '../logic/system.js'
import type { Machine } from '../machine/machine.js'
import type { ProofReference, WrittenHistory, WrittenLemmas } from '../verify/certificate.js'
import { checkProof } from '../verify/check-proof.js'
import { replayHistory } from '../verify/histories.js'
import { checkpointFor } from '../verify/limits.js'
import type { Existence } from '../verify/questions.js'
import { cellNames } from '../verify/read-lemmas.js'
import { CheckStopped, Rejection } from '../verify/rejection.js'
import { ProofList } from './proof-list.js'
import { lengthOf, writeLemma } from './write-lemmas.js'

/** What the checker has confirmed of one question. */
export interface Proved {
  readonly exists: Existence
  readonly proof: ProofReference
  /** Where there is no proof, why. */
  readonly obstacle?: string
}

/** Tried in turn where an answer comes with no proof that can be checked. These reductions keep a proof's form. */
const OTHER_SOLVERS: readonly Pick<EngineOptions, 'method' | 'reductions'>[] = [
  { method: 'pdr' },
  { method: 'symbolic', reductions: ['cone', 'live-values'] },
  { method: 'explicit', reductions: ['cone'] },
  { method: 'forward', reductions: ['cone', 'live-values'] },
]

/** Milliseconds that another solver gets, and a first check: these, or so many times what the answer took. */
const PATIENCE = { solving: 10_000, checking: 3000, factor: 10 }
/** Milliseconds for the check of a proof that was too slow at first, once no better one has turned up. */
const LAST_CHECK = 120_000
/** Numbers in one proof. Many more would make a certificate too long to be read back. */
const LONGEST_PROOF = 20_000_000
const REMEMBERED_HISTORIES = 16
/** A step counter multiplies the states by its bound, so past this the question is first asked without one. */
const LONG_BOUND = 64

/** Gets proofs from the engine, and keeps only those that the checker accepts. */
export class Prover {
  readonly kept = new ProofList()
  #histories: { readonly machine: Machine; readonly moments: readonly Moment[]; readonly proof: number }[] = []

  constructor(private readonly engine: Engine) {}

  /** `timeout` is for this question alone, in milliseconds. */
  async prove(machine: Machine, question: Question, timeout?: number): Promise<Proved> {
    const budget = this.engine.budget.within(timeout)
    const known = this.#fitting(machine, question)
    if (known) return known
    if ((question.maxSteps ?? 0) > LONG_BOUND) {
      const unbounded = await this.prove(machine, { ...question, maxSteps: null }, timeout)
      const settled = unbounded.exists === false ? unbounded : this.#fitting(machine, question)
      if (settled) return settled
    }
    try {
      return await this.#search(machine, question, budget)
    } catch (error) {
      if (error instanceof MonitorTooLarge) return unproved('the statements are too large to follow')
      if (error instanceof LimitReached) return unproved(`a limit was reached (${error.limit})`)
      throw error
    }
  }

  #fitting(machine: Machine, question: Question): Proved | undefined {
    const known = this.#histories.find((history) => history.machine === machine && fits(question, history.moments))
    return known && { exists: true, proof: known.proof }
  }

  async #search(machine: Machine, question: Question, budget: Budget): Promise<Proved> {
    const { system, historyPath } = searchFor(machine, question, budget.checkpoint)
    const began = performance.now()
    const first = await this.engine.find(system, { prove: true, timeout: budget.timeLeft })
    if (first.kind === 'stopped') throw new LimitReached(first.by)
    if (first.kind === 'found') {
      return this.keepHistory(machine, question, historyOf(machine, historyPath(first.path)))
    }
    const solving = performance.now() - began
    const patience = (least: number): number => Math.max(least, PATIENCE.factor * solving)
    const slow: WrittenLemmas[] = []
    for await (const answer of answersTo(system, first, budget, patience(PATIENCE.solving))) {
      const proof = writtenProof(answer, cellNames(machine, system), question)
      if (!proof) continue
      if (isChecked(machine, question, proof, budget, patience(PATIENCE.checking))) return this.#keepLemmas(proof)
      slow.push(proof)
    }
    const last = slow.find((proof) => isChecked(machine, question, proof, budget, LAST_CHECK / slow.length))
    if (last) return this.#keepLemmas(last)
    const lack = slow.length > 0 ? 'that could be checked in time' : 'of that'
    return unproved(`${first.method} found that there is no such history, but no solver gave a proof ${lack}`)
  }

  #keepLemmas(proof: WrittenLemmas): Proved {
    return { exists: false, proof: this.kept.keep(proof) }
  }

  /** For a history that was found by other means too. */
  keepHistory(machine: Machine, question: Question, found: History): Proved {
    const history: WrittenHistory = { kind: 'history', initial: found.initial, events: [...found.events] }
    const moments = replayHistory(machine, history)
    if (!fits(question, moments)) throw new Error(`the engine gave a history that does not fit: ${history.events}`)
    const proof = this.kept.keep(history)
    this.#histories = [{ machine, moments, proof }, ...this.#histories.slice(0, REMEMBERED_HISTORIES - 1)]
    return { exists: true, proof }
  }
}

function unproved(obstacle: string): Proved {
  return { exists: null, proof: null, obstacle }
}

type Refutation = Answer & { kind: 'none' }

/** The first answer, and then for as long as they are wanted those of other solvers. */
async function* answersTo(
  system: System,
  first: Refutation,
  budget: Budget,
  timeout: number,
): AsyncGenerator<Refutation> {
  yield first
  for (const solver of OTHER_SOLVERS) {
    budget.check()
    if (solver.method === first.method) continue
    const engine = createEngine({ ...solver, budget, threads: 1 })
    const answer = await engine.find(system, { prove: true, timeout }).finally(() => engine.close())
    if (answer.kind === 'found') throw new Error(`${answer.method} found a history that ${first.method} ruled out`)
    if (answer.kind === 'none') yield answer
  }
}

function writtenProof({ proof }: Refutation, names: readonly string[], question: Question): WrittenLemmas | undefined {
  if (!proof || proof.lemmas.reduce((sum, { states }) => sum + lengthOf(states), 0) > LONGEST_PROOF) return undefined
  const lemmas = proof.lemmas.map((lemma) => writeLemma(lemma, names))
  return { kind: 'lemmas', any_length: question.maxSteps === null, lemmas }
}

/** False if the time runs out. A false proof is a bug of ours, and ends the run. */
function isChecked(
  machine: Machine,
  question: Question,
  proof: WrittenLemmas,
  budget: Budget,
  timeout: number,
): boolean {
  const withinTime = checkpointFor({ timeout, memory: budget.memory })
  const checkpoint = (): void => {
    withinTime()
    budget.check()
  }
  try {
    return !checkProof(machine, question, proof, { checkpoint })
  } catch (error) {
    if (error instanceof CheckStopped) return false
    throw error instanceof Rejection ? new Error(`the engine gave a false proof: ${error.message}`) : error
  }
}
