import type { Examination } from '../analysis/examination.js'
import { searchingForFaults } from '../analysis/faults.js'
import { Inquiry, Stops } from '../analysis/inquiry.js'
import { findConflict } from '../analysis/minimal/conflict.js'
import { inputError } from '../base/diagnostic.js'
import { VERSION } from '../base/installation.js'
import { abandonable } from '../base/interruption.js'
import type { OpenSize } from '../case/any-size/case-family.js'
import type { Case, Question } from '../case/case.js'
import { faultQuestions } from '../case/fault-questions.js'
import type { Evidence } from '../case/statement.js'
import type { Engine } from '../engine/engine.js'
import {
  type Certificate,
  type CertifiedConflict,
  type CertifiedGroup,
  type CertifiedModel,
  FORMAT,
  FORMAT_VERSION,
  type ProofReference,
} from '../verify/certificate.js'
import { consistencyOf, ofAnyLength, sideOf, verdictFrom } from '../verify/questions.js'
import { type Model, rebuildCase } from '../verify/rebuild-case.js'
import { type CertificateSummary, summarise } from '../verify/summary.js'
import type { OpenOptions } from '../workspace/opened-case.js'
import { premisesOf } from './premises.js'
import { type Proved, Prover } from './prover.js'

interface CertifyOptions extends OpenOptions {
  readonly anySize?: OpenSize
}

interface Certification {
  readonly certificate: Certificate
  readonly summary: CertificateSummary
  /** A sentence for each thing that is not certified, saying why. */
  readonly obstacles: readonly string[]
}

/** The part of a certificate that takes a search. */
export type Answers = Pick<Certificate, 'any_size' | 'models' | 'proofs'> & Pick<Certification, 'obstacles'>

const UNASKED: Proved = { exists: null, proof: null }

/** Milliseconds for each question about faults, as in a reconstruction. */
const FAULT_SEARCH = 60_000

/**
 * Proves all that can be proved of an open case. The questions are put to the case as the checker rebuilds it from
 * the certificate's text. `options` are those that it was opened with. A fault of the model throws `InputError`.
 */
export async function certify({ opened, engine }: Examination, options: CertifyOptions = {}): Promise<Certification> {
  if (options.log !== undefined) {
    throw inputError("a certificate holds the case's text, which names another log", {
      fix: 'leave out --log, and name the log in the case',
    })
  }
  const premises = premisesOf(opened, options)
  const { models, needed } = await abandonable(engine.budget.checkpoint, () => rebuildCase(premises))
  const answers = options.anySize
    ? await (await import('./any-size.js')).answerAnySize(opened, options.anySize, engine)
    : await new Certifier(engine).answer(models)
  const certificate: Certificate = {
    format: FORMAT,
    version: FORMAT_VERSION,
    tool_version: VERSION,
    case: premises.case,
    schemas: premises.schemas,
    any_size: answers.any_size,
    models: answers.models,
    files: premises.files.filter((file) => needed.has(file)),
    exhibits: premises.exhibits,
    proofs: answers.proofs,
  }
  const cases = models.map(({ base }) => base)
  return { certificate, summary: summarise(certificate, cases), obstacles: answers.obstacles }
}

class Certifier {
  readonly #prover: Prover
  readonly #obstacles = new Set<string>()

  constructor(private readonly engine: Engine) {
    this.#prover = new Prover(engine)
  }

  async answer(models: readonly Model[]): Promise<Answers> {
    const certified: CertifiedModel[] = []
    for (const model of models) certified.push(await this.#model(model))
    return { models: certified, proofs: this.#prover.kept.proofs, obstacles: [...this.#obstacles] }
  }

  async #model({ base, groups }: Model): Promise<CertifiedModel> {
    const certified: CertifiedGroup[] = []
    for (const group of groups) certified.push(await this.#group(group.case, [...group.subjects]))
    const proofs = new Map<string, ProofReference>()
    for (const question of faultQuestions(base)) {
      const { exists, proof } = await this.#prove('the absence of faults', base, ofAnyLength([question]), FAULT_SEARCH)
      if (exists) await this.#reportFault(base)
      proofs.set(question.name, proof)
    }
    return {
      machine: base.machine.name,
      faults_excluded: ![...proofs.values()].includes(null),
      fault_proofs: Object.fromEntries(proofs),
      groups: certified,
    }
  }

  async #reportFault(base: Case): Promise<never> {
    await searchingForFaults(new Inquiry(base, this.engine), async () => {}, { stops: new Stops() })
    throw inputError('the model has a fault', { fix: '`retrodict check` shows where' })
  }

  async #group(examined: Case, subjects: string[]): Promise<CertifiedGroup> {
    const { exists: consistent, proof } = await this.#prove('consistency', examined, consistencyOf(examined))
    const hypotheses: CertifiedGroup['hypotheses'] = []
    for (const { id, form } of examined.hypotheses) {
      const prove = async (side: 'example' | 'counterexample'): Promise<Proved> =>
        consistent ? this.#prove(`the verdict on \`${id}\``, examined, sideOf(examined, form, side)) : UNASKED
      const [example, counterexample] = [await prove('example'), await prove('counterexample')]
      const verdict = verdictFrom(consistent, example.exists, counterexample.exists)
      hypotheses.push({ id, verdict, example: example.proof, counterexample: counterexample.proof })
    }
    const conflict = consistent === false && subjects.length === 0 ? await this.#conflict(examined, proof) : null
    return { subjects, consistent, proof, conflict, hypotheses }
  }

  async #conflict(examined: Case, whole: ProofReference): Promise<CertifiedConflict | null> {
    const stops = new Stops()
    const conflict = await stops.attempt(() => this.#provedConflict(examined, whole), null)
    if (stops.first) this.#obstacles.add(`the conflict is not certified: a limit was reached (${stops.first})`)
    return conflict
  }

  /** The same conflict as a reconstruction names. `whole` proves that no history fits all the evidence. */
  async #provedConflict(examined: Case, whole: ProofReference): Promise<CertifiedConflict | null> {
    const inquiry = new Inquiry(examined, this.engine)
    const { cause, evidence } = await findConflict(inquiry)
    const historyFor = async (some: readonly Evidence[]): Promise<ProofReference> => {
      const witness = await inquiry.find({ evidence: some, maxSteps: null })
      if (!witness) throw new Error('the engine named a conflict from which something can be left out')
      return this.#prover.keepHistory(examined.machine, ofAnyLength(some), witness.history).proof
    }
    if (cause === 'max_steps')
      return { evidence: [], cause, proof: await historyFor(examined.evidence), without_each: [] }
    const isWhole = examined.maxSteps === null && evidence.length === examined.evidence.length
    const proof = isWhole ? whole : (await this.#prove('the conflict', examined, ofAnyLength(evidence))).proof
    if (proof === null) return null
    const without_each: ProofReference[] = []
    for (const left of evidence) without_each.push(await historyFor(evidence.filter((member) => member !== left)))
    return { evidence: evidence.map(({ id }) => id), cause, proof, without_each }
  }

  async #prove(part: string, { machine }: Case, question: Question, timeout?: number): Promise<Proved> {
    const proved = await this.#prover.prove(machine, question, timeout)
    if (proved.obstacle) this.#obstacles.add(`${part} is not certified: ${proved.obstacle}`)
    return proved
  }
}
