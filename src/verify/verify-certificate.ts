import { type Checkpoint, supervised } from '../base/checkpoint.js'
import { InputError } from '../base/diagnostic.js'
import { sha256Of } from '../base/sha256.js'
import { CaseFamily } from '../case/any-size/case-family.js'
import type { Case, Question } from '../case/case.js'
import { faultQuestions } from '../case/fault-questions.js'
import type { Proof } from '../logic/proof.js'
import type { System } from '../logic/system.js'
import type { Machine } from '../machine/machine.js'
import { AnySizeChecker } from './any-size.js'
import {
  type Certificate,
  type CertifiedConflict,
  type CertifiedGroup,
  type CertifiedModel,
  EVERY_SIZE,
  type ProofReference,
  type WrittenProof,
} from './certificate.js'
import { checkProof } from './check-proof.js'
import { checkpointFor } from './limits.js'
import { consistencyOf, type Existence, ofAnyLength, type QuestionOf, SIDES, sideOf, verdictFrom } from './questions.js'
import { type Model, rebuildCase, unsplit } from './rebuild-case.js'
import { CheckStopped, concerning, expectSame, Rejection } from './rejection.js'

export interface VerifyOptions {
  /** It ends the check by throwing `CheckStopped`. By default, that of the default limits. */
  readonly checkpoint?: Checkpoint
  /** Told of each proof by lemmas before it is checked, with its index in `proofs` and the system that it is about. */
  readonly onLemmas?: (system: System, proof: Proof, index: number) => void
}

export type CertificateCheck =
  /** All that its `models` say is proved of `cases`, which are in the same order. */
  | { readonly kind: 'verified'; readonly cases: readonly Case[] }
  | { readonly kind: 'rejected' | 'stopped'; readonly reason: string }

/** Rebuilds every question from a certificate's text, derives each answer from its proof, and compares. */
export function verifyCertificate(certificate: Certificate, options: VerifyOptions = {}): CertificateCheck {
  const { checkpoint = checkpointFor(), onLemmas } = options
  try {
    return { kind: 'verified', cases: supervised(checkpoint, () => verified(certificate, checkpoint, onLemmas)) }
  } catch (error) {
    if (error instanceof CheckStopped) return { kind: 'stopped', reason: error.message }
    if (error instanceof Rejection) return { kind: 'rejected', reason: error.message }
    if (!(error instanceof InputError)) throw error
    return { kind: 'rejected', reason: `its case is at fault: ${error.diagnostics[0].message}` }
  }
}

function verified(certificate: Certificate, checkpoint: Checkpoint, onLemmas: VerifyOptions['onLemmas']): Case[] {
  const { models, family } = modelsOf(certificate)
  const verifier = new Verifier(certificate, checkpoint, onLemmas, family && new AnySizeChecker(family, checkpoint))
  expectSame('the number of models', certificate.models.length, models.length)
  for (const [index, model] of models.entries()) verifier.model(model, certificate.models[index])
  return models.map(({ base }) => base)
}

function modelsOf(certificate: Certificate): { models: Model[]; family?: CaseFamily } {
  const altered = certificate.files.find(({ text, sha256 }) => sha256Of(text) !== sha256)
  if (altered) throw new Rejection(`the text of ${altered.name} does not have the hash that is given for it`)
  const { models, needed, file } = rebuildCase(certificate)
  // A reader might take such a text for the one that was reasoned from.
  const spare = certificate.files.find((text) => !needed.has(text))
  if (spare) throw new Rejection(`the certificate holds a text of ${spare.name} that the case does not use`)
  if (!certificate.any_size) return { models }
  if (!file) throw new Rejection('a bare log has only one size')
  const family = new CaseFamily(file, models[0].base.machine.sources[0], certificate.any_size)
  return { models: [unsplit(family.least)], family }
}

class Verifier {
  /** What each proof was last checked against. A conflict often asks just what consistency did. */
  readonly #latest = new Map<number, { machine: Machine; question: Question; exists: boolean }>()

  constructor(
    private readonly certificate: Certificate,
    private readonly checkpoint: Checkpoint,
    private readonly onLemmas: VerifyOptions['onLemmas'],
    private readonly anySize: AnySizeChecker | undefined,
  ) {}

  model({ base, groups }: Model, stated: CertifiedModel): void {
    expectSame('the machine', stated.machine, base.machine.name)
    expectSame('`faults_excluded`', stated.faults_excluded, this.#excludesFaults(base, stated))
    expectSame('the number of groups of subjects', stated.groups.length, groups.length)
    for (const [index, { case: examined, subjects }] of groups.entries()) {
      expectSame('a group of subjects', stated.groups[index].subjects, subjects)
      if (subjects.length === 0) this.#group(examined, stated.groups[index])
      else concerning(`subject ${subjects[0]}`, () => this.#group(examined, stated.groups[index]))
    }
  }

  #excludesFaults(base: Case, stated: CertifiedModel): boolean {
    const { anySize } = this
    const proofs = new Map(Object.entries(stated.fault_proofs))
    if (anySize) {
      const index = proofs.get(EVERY_SIZE) ?? null
      if (index !== null) this.#reading('the faults', index, (proof) => anySize.excludeFaults(proof))
      return index !== null
    }
    const faults = faultQuestions(base).map((question) =>
      this.#exists(
        `the faults (${question.name})`,
        base,
        () => ofAnyLength([question]),
        proofs.get(question.name) ?? null,
      ),
    )
    if (faults.includes(true)) throw new Rejection('it shows that the model has a fault')
    return !faults.includes(null)
  }

  #group(examined: Case, stated: CertifiedGroup): void {
    const consistent = this.#exists('consistency', examined, consistencyOf, stated.proof)
    expectSame('`consistent`', stated.consistent, consistent)
    const { conflict } = stated
    if (conflict && this.anySize) throw new Rejection('a conflict is named, but that is for one size')
    if (conflict && consistent !== false) throw new Rejection('a conflict is named, but not that there is no history')
    if (conflict) concerning('the conflict', () => this.#conflict(examined, conflict))
    const idsOf = (hypotheses: readonly { id: string }[]): string[] => hypotheses.map(({ id }) => id)
    expectSame('the list of hypotheses', idsOf(stated.hypotheses), idsOf(examined.hypotheses))
    for (const [index, { id }] of examined.hypotheses.entries()) {
      const finding = stated.hypotheses[index]
      const [example, counterexample] = SIDES.map((side) =>
        this.#exists(
          `the ${side} of \`${id}\``,
          examined,
          (sized) => sideOf(sized, sized.hypotheses[index].form, side),
          finding[side],
        ),
      )
      expectSame(`the verdict on \`${id}\``, finding.verdict, verdictFrom(consistent, example, counterexample))
    }
  }

  #conflict(examined: Case, { evidence: ids, cause, proof, without_each }: CertifiedConflict): void {
    const named = examined.evidence.filter(({ id }) => ids.includes(id))
    const derivedIds = cause === 'max_steps' ? [] : named.map(({ id }) => id)
    expectSame('its evidence', ids, derivedIds)
    const asked = cause === 'max_steps' ? examined.evidence : named
    const exists = this.#exists('its proof', examined, () => ofAnyLength(asked), proof)
    if (exists === null) throw new Rejection('it has no proof')
    if (exists && cause !== 'max_steps') throw new Rejection('a history fits all that it names')
    expectSame('its cause', cause, exists ? 'max_steps' : asked.length > 0 ? 'evidence' : 'machine')
    for (const [index, left] of named.entries()) {
      const others = ofAnyLength(named.filter((member) => member !== left))
      if (this.#exists(`without \`${left.id}\``, examined, () => others, without_each[index] ?? null)) continue
      throw new Rejection(`nothing shows that it needs \`${left.id}\``)
    }
  }

  #exists(part: string, examined: Case, questionOf: QuestionOf, index: ProofReference): Existence {
    if (index === null) return null
    const { anySize, checkpoint, onLemmas } = this
    const [{ machine }, question] = [examined, questionOf(examined)]
    const latest = this.#latest.get(index)
    if (latest?.machine === machine && isSame(latest.question, question)) return latest.exists
    const exists = this.#reading(part, index, (proof) => {
      if (anySize) return anySize.exists(questionOf, proof)
      return checkProof(machine, question, proof, {
        checkpoint,
        onLemmas: (system, lemmas) => onLemmas?.(system, lemmas, index),
      })
    })
    this.#latest.set(index, { machine, question, exists })
    return exists
  }

  #reading<Result>(part: string, index: number, check: (proof: WrittenProof) => Result): Result {
    this.checkpoint()
    return concerning(`${part}, proof ${index}`, () => {
      const proof = this.certificate.proofs[index]
      if (!proof) throw new Rejection('there is no such proof')
      return check(proof)
    })
  }
}

function isSame(a: Question, b: Question): boolean {
  const sameForms = (role: 'satisfies' | 'violates'): boolean =>
    a[role].length === b[role].length && a[role].every((form, i) => form === b[role][i])
  return a.maxSteps === b.maxSteps && sameForms('satisfies') && sameForms('violates')
}
