import type { Checkpoint } from '../base/checkpoint.js'
import type { Question } from '../case/case.js'
import { MonitorTooLarge } from '../case/monitors/planner.js'
import { searchFor } from '../case/splits.js'
import type { State } from '../logic/evaluate.js'
import type { Proof } from '../logic/proof.js'
import type { System } from '../logic/system.js'
import { type Machine, showValue } from '../machine/machine.js'
import type { WrittenLemmas, WrittenProof } from './certificate.js'
import { checkHistory } from './histories.js'
import { type Flaw, findFlaw } from './lemmas/check-lemmas.js'
import { withinCapacity } from './limits.js'
import { cellNames, readLemmas } from './read-lemmas.js'
import { CheckStopped, Rejection } from './rejection.js'

/** Beyond so many cells, a state is too long to show in a message. */
const SHOWN_CELLS = 24

interface ProofChecking {
  readonly checkpoint: Checkpoint
  /** Told of each proof by lemmas, before it is checked. */
  readonly onLemmas?: (system: System, proof: Proof) => void
}

/** Whether some history answers a question, as a proof shows. One that shows neither throws `Rejection`. */
export function checkProof(
  machine: Machine,
  question: Question,
  proof: WrittenProof,
  checking: ProofChecking,
): boolean {
  switch (proof.kind) {
    case 'history':
      if (proof.size !== undefined) throw new Rejection('a history has a size only in a certificate for every size')
      checkHistory(machine, question, proof)
      return true
    case 'invariant':
      throw new Rejection('an invariant belongs in a certificate for every size')
    case 'lemmas':
      withinCapacity(() => checkLemmas(machine, question, proof, checking))
      return false
  }
}

function checkLemmas(machine: Machine, question: Question, written: WrittenLemmas, checking: ProofChecking): void {
  const { checkpoint, onLemmas } = checking
  const { system, historyPath } = systemFor(
    machine,
    written.any_length ? { ...question, maxSteps: null } : question,
    checkpoint,
  )
  const names = cellNames(machine, system)
  const proof = readLemmas(system, names, written.lemmas)
  onLemmas?.(system, proof)
  const flaw = findFlaw(system, proof, checkpoint)
  if (!flaw) return
  const showState = (state: State): string => {
    const shown = names.slice(0, SHOWN_CELLS).map((name, cell) => {
      const type = machine.cells[cell]?.type
      return `${name} = ${type ? showValue(type, state[cell]) : state[cell]}`
    })
    return [...shown, ...(names.length > SHOWN_CELLS ? ['…'] : [])].join(', ')
  }
  const showEvent = (step: number): string => {
    const [event] = historyPath({ start: [], events: [step] }).events
    return event === undefined ? 'a step of a statement' : `the event \`${machine.events[event].name}\``
  }
  throw new Rejection(describe(flaw, proof, showState, showEvent))
}

function systemFor(machine: Machine, question: Question, checkpoint: Checkpoint): ReturnType<typeof searchFor> {
  try {
    return searchFor(machine, question, checkpoint)
  } catch (error) {
    throw error instanceof MonitorTooLarge ? new CheckStopped('the statements are too large to follow') : error
  }
}

function describe(
  flaw: Flaw,
  { lemmas }: Proof,
  showState: (state: State) => string,
  showEvent: (step: number) => string,
): string {
  if (flaw.kind === 'inconclusive') return 'the lemmas hold, but they leave room for such a history'
  const [lemma, state] = [`lemma ${flaw.lemma + 1}`, showState(flaw.state)]
  const forward = lemmas[flaw.lemma].direction === 'forward'
  if (flaw.kind === 'omission')
    return `${lemma} lacks a state in which such a history may ${forward ? 'start' : 'end'}: ${state}`
  return `${lemma} is not closed: ${showEvent(flaw.event)} ${forward ? 'leaves' : 'enters'} it from ${state}`
}
