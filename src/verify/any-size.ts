import * as z from 'zod'
import type { Checkpoint } from '../base/checkpoint.js'
import { InputError, inputError } from '../base/diagnostic.js'
import { CaseFamily } from '../case/any-size/case-family.js'
import { type Breach, InvariantTest } from '../case/any-size/invariant.js'
import { type RegularModel, RegularModels } from '../case/any-size/regular-model.js'
import { AutomatonTooLarge } from '../case/any-size/word-sets.js'
import type { Case, Question } from '../case/case.js'
import { readCaseFile } from '../case/file/case-file.js'
import { fits } from '../case/meaning.js'
import { NOT_CERTIFIED, parseJson, SHAPES } from './certificate.js'
import { replayHistory } from './histories.js'
import { type CheckLimits, checkpointFor, withinCapacity } from './limits.js'
import { consistencyOf, type Existence, SIDES, sideOf, verdictFrom } from './questions.js'
import { hashOfText } from './rebuild-case.js'
import { CheckStopped, concerning, Rejection } from './rejection.js'
import type { CertificateSummary } from './summary.js'
import { expectSame } from './verify-certificate.js'

export const ANY_SIZE_FORMAT = 'retrodict-any-size-certificate'

const text = SHAPES.file.omit({ built_in: true })
const states = z.array(z.int().min(0))

const invariant = z.strictObject({
  kind: z.literal('invariant'),
  /** The names of the fields that make up the two kinds of letter. */
  leading: z.array(z.string()),
  participant: z.array(z.string()),
  first: states,
  next: z.array(states),
  accepts: z.array(z.boolean()),
})

const proof = z.discriminatedUnion('kind', [SHAPES.history.extend({ size: z.int() }), invariant]).nullable()

const certificate = z.strictObject({
  format: z.literal(ANY_SIZE_FORMAT),
  version: z.literal(1),
  tool_version: z.string(),
  any_size: z.strictObject({ constant: z.string(), from: z.int() }),
  case: text,
  machine: text,
  faults: proof,
  consistent: z.boolean().nullable(),
  proof,
  hypotheses: z.array(z.strictObject({ id: z.string(), verdict: z.string(), example: proof, counterexample: proof })),
})

export type AnySizeCertificate = z.infer<typeof certificate>
export type AnySizeProof = z.infer<typeof proof>

type AnySizeCheck =
  | { readonly kind: 'verified'; readonly summary: CertificateSummary }
  | { readonly kind: 'rejected' | 'stopped'; readonly reason: string }

/** `undefined` for a text of another format. It throws `InputError` for one of this format that is malformed. */
export function readAnySizeCertificate(json: string, name: string): AnySizeCertificate | undefined {
  const value = json.includes(ANY_SIZE_FORMAT) ? parseJson(json) : undefined
  if (!z.object({ format: z.literal(ANY_SIZE_FORMAT) }).safeParse(value).success) return undefined
  const { data, error } = certificate.safeParse(value)
  if (data) return data
  const [{ path, message }] = error.issues
  throw inputError(`this certificate is malformed at ${path.join('.') || 'the top'}: ${message}`, {
    at: { file: name },
  })
}

/** Derives the automata from the certificate's own texts, and tests each invariant by products. It tries no sizes. */
export function verifyAnySize(stated: AnySizeCertificate, limits: CheckLimits = {}): AnySizeCheck {
  try {
    return { kind: 'verified', summary: withinCapacity(() => verified(stated, checkpointFor(limits))) }
  } catch (error) {
    if (error instanceof AutomatonTooLarge) return { kind: 'stopped', reason: 'an automaton is too large to check' }
    if (error instanceof CheckStopped) return { kind: 'stopped', reason: error.message }
    if (error instanceof Rejection) return { kind: 'rejected', reason: error.message }
    if (!(error instanceof InputError)) throw error
    return { kind: 'rejected', reason: `its case is at fault: ${error.diagnostics[0].message}` }
  }
}

function verified(stated: AnySizeCertificate, checkpoint: Checkpoint): CertificateSummary {
  const [caseSource, machineSource] = [stated.case, stated.machine].map(({ name, sha256, text }) => {
    if (hashOfText(text) === sha256) return { file: name, text }
    throw new Rejection(`the text of ${name} does not have the hash that is given for it`)
  })
  const family = new CaseFamily(readCaseFile(caseSource), machineSource, stated.any_size)
  const models = new RegularModels(family, checkpoint)
  const exists = (part: string, given: AnySizeProof, questionOf: (examined: Case) => Question): Existence =>
    given &&
    concerning(part, () => {
      if (given.kind === 'invariant') return checkInvariant(models.of(questionOf(family.least)), given)
      if (given.size < family.from) throw new Rejection('the history is of a size that is left out')
      const examined = family.at(given.size)
      if (fits(questionOf(examined), replayHistory(examined.machine, given))) return true
      throw new Rejection('the history does not fit the statements')
    })

  const { faults } = stated
  if (faults?.kind === 'history') throw new Rejection('a history cannot show that there is no fault')
  if (faults) concerning('the faults', () => checkInvariant(models.faults(), faults))
  // The automata say nothing true of a word in which a statement is a fault.
  else if (stated.proof) throw new Rejection('it has proofs, but does not exclude faults')
  const consistent = exists('consistency', stated.proof, consistencyOf)
  expectSame('`consistent`', stated.consistent, consistent)
  const idsOf = (hypotheses: readonly { id: string }[]): string[] => hypotheses.map(({ id }) => id)
  expectSame('the list of hypotheses', idsOf(stated.hypotheses), idsOf(family.least.hypotheses))
  for (const [index, finding] of stated.hypotheses.entries()) {
    const [example, counterexample] = SIDES.map((side) =>
      exists(`the ${side} of \`${finding.id}\``, consistent ? finding[side] : null, (examined) =>
        sideOf(examined, examined.hypotheses[index].form, side),
      ),
    )
    expectSame(`the verdict on \`${finding.id}\``, finding.verdict, verdictFrom(consistent, example, counterexample))
  }
  return summariseAnySize(stated, family.least)
}

const BREACHES: Readonly<Record<Breach['condition'], string>> = {
  start: 'leaves out a start',
  step: 'is left by a step',
  goal: 'holds a word that it should rule out',
}

function checkInvariant(model: RegularModel, given: z.infer<typeof invariant>): false {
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
  return false
}

export function summariseAnySize(stated: AnySizeCertificate, least: Case): CertificateSummary {
  const { tool_version, any_size, consistent, hypotheses, faults } = stated
  return {
    title: least.title ?? null,
    tool_version,
    any_size,
    complete: consistent !== null && hypotheses.every(({ verdict }) => verdict !== NOT_CERTIFIED),
    consistent,
    hypotheses: least.hypotheses.map(({ id, claim = null, text: statement }, index) => {
      return { id, claim, statement, verdict: hypotheses[index].verdict }
    }),
    conflict: [],
    conflict_cause: null,
    max_steps: least.maxSteps,
    faults_excluded: faults !== null,
    files: [stated.case, stated.machine].map(({ name, sha256 }) => ({ file: name, sha256, in_library: null })),
    exhibits: [],
  }
}
