import { isDeepStrictEqual } from 'node:util'
import type { Checkpoint } from '../base/checkpoint.js'
import { InputError } from '../base/diagnostic.js'
import type { Case, Question } from '../case/case.js'
import { faultQuestions } from '../case/fault-questions.js'
import type { Proof } from '../logic/proof.js'
import type { System } from '../logic/system.js'
import type { Machine } from '../machine/machine.js'
import type { Certificate, CertifiedConflict, CertifiedGroup, CertifiedModel, ProofReference } from './certificate.js'
import { checkProof } from './check-proof.js'
import { type CheckLimits, checkpointFor } from './limits.js'
import { consistencyOf, type Existence, ofAnyLength, SIDES, sideOf, verdictFrom } from './questions.js'
import { hashOfText, type Model, rebuildCase } from './rebuild-case.js'
import { CheckStopped, concerning, Rejection } from './rejection.js'

export interface VerifyOptions extends CheckLimits {
  /** Told of each proof by lemmas before it is checked, with its index in `proofs` and the system that it is about. */
  readonly onLemmas?: (system: System, proof: Proof, index: number) => void
}

export type CertificateCheck =
  /** All that its `models` say is proved of `cases`, which are in the same order. */
  | { readonly kind: 'verified'; readonly cases: readonly Case[] }
  | { readonly kind: 'rejected' | 'stopped'; readonly reason: string }

/** Rebuilds every question from a certificate's text, derives each answer from its proof, and compares. */
export function verifyCertificate(certificate: Certificate, options: VerifyOptions = {}): CertificateCheck {
  try {
    const verifier = new Verifier(certificate, checkpointFor(options), options.onLemmas)
    const models = modelsOf(certificate)
    expectSame('the number of models', certificate.models.length, models.length)
    for (const [index, model] of models.entries()) verifier.model(model, certificate.models[index])
    return { kind: 'verified', cases: models.map(({ base }) => base) }
  } catch (error) {
    if (error instanceof CheckStopped) return { kind: 'stopped', reason: error.message }
    if (error instanceof Rejection) return { kind: 'rejected', reason: error.message }
    if (!(error instanceof InputError)) throw error
    return { kind: 'rejected', reason: `its case is at fault: ${error.diagnostics[0].message}` }
  }
}

function modelsOf(certificate: Certificate): Model[] {
  const altered = certificate.files.find(({ text, sha256 }) => hashOfText(text) !== sha256)
  if (altered) throw new Rejection(`the text of ${altered.name} does not have the hash that is given for it`)
  const { models, needed } = rebuildCase(certificate)
  // A reader might take such a text for the one that was reasoned from.
  const spare = certificate.files.find((file) => !needed.has(file))
  if (spare) throw new Rejection(`the certificate holds a text of ${spare.name} that the case does not use`)
  return models
}

export function expectSame(what: string, stated: unknown, derived: unknown): void {
  if (isDeepStrictEqual(stated, derived)) return
  const shown = (value: unknown): string => JSON.stringify(value).replace(/^(.{200}).+/s, '$1…')
  throw new Rejection(`${what} is given as ${shown(stated)}, but comes out as ${shown(derived)}`)
}

class Verifier {
  /** What each proof was last checked against. A conflict often asks just what consistency did. */
  readonly #latest = new Map<number, { machine: Machine; question: Question; exists: boolean }>()

  constructor(
    private readonly certificate: Certificate,
    private readonly checkpoint: Checkpoint,
    private readonly onLemmas: VerifyOptions['onLemmas'],
  ) {}

  model({ base, groups }: Model, stated: CertifiedModel): void {
    expectSame('the machine', stated.machine, base.machine.name)
    expectSame('the number of groups of subjects', stated.groups.length, groups.length)
    for (const [index, { case: examined, subjects }] of groups.entries()) {
      expectSame('a group of subjects', stated.groups[index].subjects, subjects)
      if (subjects.length === 0) this.#group(examined, stated.groups[index])
      else concerning(`subject ${subjects[0]}`, () => this.#group(examined, stated.groups[index]))
    }
    const proofs = new Map(Object.entries(stated.fault_proofs))
    const faults = faultQuestions(base).map((question) =>
      this.#exists(`the faults (${question.name})`, base, ofAnyLength([question]), proofs.get(question.name) ?? null),
    )
    if (faults.includes(true)) throw new Rejection('it shows that the model has a fault')
    expectSame('`faults_excluded`', stated.faults_excluded, !faults.includes(null))
  }

  #group(examined: Case, stated: CertifiedGroup): void {
    const consistent = this.#exists('consistency', examined, consistencyOf(examined), stated.proof)
    expectSame('`consistent`', stated.consistent, consistent)
    const { conflict } = stated
    if (conflict && consistent !== false) throw new Rejection('a conflict is named, but not that there is no history')
    if (conflict) concerning('the conflict', () => this.#conflict(examined, conflict))
    const idsOf = (hypotheses: readonly { id: string }[]): string[] => hypotheses.map(({ id }) => id)
    expectSame('the list of hypotheses', idsOf(stated.hypotheses), idsOf(examined.hypotheses))
    for (const [index, { id, form }] of examined.hypotheses.entries()) {
      const finding = stated.hypotheses[index]
      const [example, counterexample] = SIDES.map((side) =>
        this.#exists(`the ${side} of \`${id}\``, examined, sideOf(examined, form, side), finding[side]),
      )
      expectSame(`the verdict on \`${id}\``, finding.verdict, verdictFrom(consistent, example, counterexample))
    }
  }

  #conflict(examined: Case, { evidence: ids, cause, proof, without_each }: CertifiedConflict): void {
    const named = examined.evidence.filter(({ id }) => ids.includes(id))
    const derivedIds = cause === 'max_steps' ? [] : named.map(({ id }) => id)
    expectSame('its evidence', ids, derivedIds)
    const asked = cause === 'max_steps' ? examined.evidence : named
    const exists = this.#exists('its proof', examined, ofAnyLength(asked), proof)
    if (exists === null) throw new Rejection('it has no proof')
    if (exists && cause !== 'max_steps') throw new Rejection('a history fits all that it names')
    expectSame('its cause', cause, exists ? 'max_steps' : asked.length > 0 ? 'evidence' : 'machine')
    for (const [index, left] of named.entries()) {
      const others = ofAnyLength(named.filter((member) => member !== left))
      if (this.#exists(`without \`${left.id}\``, examined, others, without_each[index] ?? null)) continue
      throw new Rejection(`nothing shows that it needs \`${left.id}\``)
    }
  }

  #exists(part: string, { machine }: Case, question: Question, index: ProofReference): Existence {
    if (index === null) return null
    const { certificate, checkpoint, onLemmas } = this
    checkpoint()
    const latest = this.#latest.get(index)
    if (latest?.machine === machine && isSame(latest.question, question)) return latest.exists
    const exists = concerning(`${part}, proof ${index}`, () => {
      const proof = certificate.proofs[index]
      if (!proof) throw new Rejection('there is no such proof')
      return checkProof(machine, question, proof, {
        checkpoint,
        onLemmas: (system, lemmas) => onLemmas?.(system, lemmas, index),
      })
    })
    this.#latest.set(index, { machine, question, exists })
    return exists
  }
}

function isSame(a: Question, b: Question): boolean {
  const sameForms = (role: 'satisfies' | 'violates'): boolean =>
    a[role].length === b[role].length && a[role].every((form, i) => form === b[role][i])
  return a.maxSteps === b.maxSteps && sameForms('satisfies') && sameForms('violates')
}
