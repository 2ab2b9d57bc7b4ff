import type { Limit } from '../../engine/budget.js'
import type { Examination } from '../examination.js'
import type { Reconstruction, Supplements } from '../findings.js'

export interface SupplementOptions {
  readonly why?: boolean
  readonly audit?: boolean
  /** Leaves the case's questions unanswered. */
  readonly quick?: boolean
  /** Milliseconds for all the case's questions together, within the run's own limit. */
  readonly timeForQuestions?: number
}

/** Each analysis is loaded only if it is wanted, since most runs want none. Those of a split log need one subject. */
export async function supplementsOf(
  examination: Examination,
  found: Reconstruction,
  options: SupplementOptions,
): Promise<Supplements & Partial<Pick<Reconstruction, 'notices'>>> {
  const { why, audit, quick, timeForQuestions } = options
  const isAsked = !quick && Boolean(examination.opened.case.questions?.length)
  if (examination.splits.length > 0) return why || audit || isAsked ? { notices: [...found.notices, ONE_SUBJECT] } : {}
  return {
    ...(why && { reasons: await (await import('../why/reasons.js')).reasonsFor(examination.inquiry, found) }),
    ...(isAsked && {
      answers: await (await import('../questions/answers.js')).answerQuestions(examination.inquiry, timeForQuestions),
    }),
    ...(audit && { audit: await (await import('../audit/audit.js')).auditAssumptions(examination.inquiry, found) }),
  }
}

const ONE_SUBJECT = {
  kind: 'needs-subject',
  message: 'The log falls into subjects. For reasons, an audit or answers to questions, choose one with --subject.',
}

export function firstLimit({ answers = [], reasons, audit }: Supplements): Limit | null {
  return [reasons, ...answers, audit].find((part) => part?.stopped_by)?.stopped_by ?? null
}
