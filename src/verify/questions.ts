import type { Case, Question } from '../case/case.js'
import type { Evidence, Form, VerdictKind } from '../case/statement.js'
import { NOT_CERTIFIED } from './certificate.js'

/** Whether some history answers a question; `null` where nothing proves it either way. */
export type Existence = boolean | null

/** A question in the statements of a case. With `any_size` there is such a case for each size. */
export type QuestionOf = (examined: Case) => Question

type CertifiedVerdict = Exclude<VerdictKind, 'undecided'> | typeof NOT_CERTIFIED

export const SIDES = ['example', 'counterexample'] as const

/** The histories that fit a case's evidence. */
export function consistencyOf({ evidence, maxSteps }: Case): Question {
  return { ...ofAnyLength(evidence), maxSteps }
}

/** The histories of any length that fit some statements. */
export function ofAnyLength(statements: readonly Pick<Evidence, 'form'>[]): Question {
  return { satisfies: statements.map(({ form }) => form), violates: [], maxSteps: null }
}

/** The histories that fit a case's evidence, and in which a hypothesis is true, or false. */
export function sideOf(examined: Case, form: Form, side: (typeof SIDES)[number]): Question {
  const question = consistencyOf(examined)
  return side === 'example'
    ? { ...question, satisfies: [...question.satisfies, form] }
    : { ...question, violates: [form] }
}

export function verdictFrom(consistent: Existence, example: Existence, counterexample: Existence): CertifiedVerdict {
  if (consistent === false) return 'vacuous'
  if (example === true && counterexample !== null) return counterexample ? 'possible' : 'necessary'
  return example === false && counterexample === true ? 'refuted' : NOT_CERTIFIED
}
