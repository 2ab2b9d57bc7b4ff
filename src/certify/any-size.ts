import { familyOf, proveAnySize, type Settled } from '../analysis/any-size/any-size.js'
import { abandonable } from '../base/interruption.js'
import type { OpenSize } from '../case/any-size/case-family.js'
import { InvariantTest } from '../case/any-size/invariant.js'
import type { Engine } from '../engine/engine.js'
import { EVERY_SIZE, type ProofReference, type WrittenProof } from '../verify/certificate.js'
import { type Existence, verdictFrom } from '../verify/questions.js'
import type { OpenCase } from '../workspace/opened-case.js'
import type { Answers } from './certify.js'
import { ProofList } from './proof-list.js'

/** Proves what can be proved of a case at every size. A fault at any size throws `InputError`. */
export async function answerAnySize(opened: OpenCase, size: OpenSize, engine: Engine): Promise<Answers> {
  const family = await abandonable(engine.budget.checkpoint, () => familyOf(opened, size))
  const { faults, evidence, hypotheses, stoppedBy } = await proveAnySize(family, engine)
  const list = new ProofList()
  const cite = (settled: Settled): ProofReference => settled && list.keep(writtenProof(settled))
  const exists = (settled: Settled): Existence => settled && settled.kind === 'history'
  const fault_proofs = { [EVERY_SIZE]: cite(faults) }
  const group = {
    subjects: [],
    consistent: exists(evidence),
    proof: cite(evidence),
    conflict: null,
    hypotheses: hypotheses.map(({ example, counterexample }, index) => ({
      id: family.least.hypotheses[index].id,
      verdict: verdictFrom(exists(evidence), exists(example), exists(counterexample)),
      example: cite(example),
      counterexample: cite(counterexample),
    })),
  }
  return {
    any_size: { constant: family.constant, from: family.from },
    models: [{ machine: family.least.machine.name, faults_excluded: faults !== null, fault_proofs, groups: [group] }],
    proofs: list.proofs,
    obstacles: stoppedBy ? [`not all is certified: a limit was reached (${stoppedBy})`] : [],
  }
}

function writtenProof(settled: NonNullable<Settled>): WrittenProof {
  if (settled.kind === 'history') {
    const { size, initial, events } = settled.history
    return { kind: 'history', size, initial, events: [...events] }
  }
  const { leading, participant } = new InvariantTest(settled.model)
  const { first, next, accepts } = settled.invariant
  return {
    kind: 'invariant',
    leading: leading.fields.map(({ name }) => name),
    participant: participant.fields.map(({ name }) => name),
    first: [...first],
    next: next.map((row) => [...row]),
    accepts: [...accepts],
  }
}
