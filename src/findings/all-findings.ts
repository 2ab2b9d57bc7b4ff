import { engineWithin, inquiryWithin } from '../analysis/allowance.js'
import { auditAssumptions } from '../analysis/audit/audit.js'
import type { Audit } from '../analysis/audit/findings.js'
import type { Examination } from '../analysis/examination.js'
import type { CaseResult } from '../analysis/findings.js'
import { countHistories } from '../analysis/histories/count.js'
import type { Tally } from '../analysis/histories/findings.js'
import { type Inquiry, Stops } from '../analysis/inquiry.js'
import type { QuestionAnswer } from '../analysis/questions/findings.js'
import { type CaseOptions, reconstructCase } from '../analysis/reconstruction/case-result.js'
import type { Suggestions } from '../analysis/suggest/findings.js'
import { suggest } from '../analysis/suggest/suggest.js'
import type { Timeline } from '../analysis/timeline/findings.js'
import { timelineOf } from '../analysis/timeline/timeline.js'
import type { Reasons } from '../analysis/why/findings.js'
import { reasonsFor } from '../analysis/why/reasons.js'
import type { Limit } from '../engine/budget.js'
import { gapsOf } from '../gaps/examine-gaps.js'
import type { Gaps } from '../gaps/findings.js'

/** Each is `null` where it does not apply or was not asked for. Of a log that falls into subjects, only `gaps` applies. */
interface Analyses {
  /** Where a hypothesis is necessary or refuted, or the evidence conflicts. */
  readonly reasons: Reasons | null
  /** Where some history fits. */
  readonly timeline: Timeline | null
  /** Where the evidence has a log. */
  readonly gaps: Gaps | null
  /** Where a hypothesis is only possible. */
  readonly suggestions: Suggestions | null
  /** Where the case marks an assumption. */
  readonly audit: Audit | null
  readonly counts: (Tally & { readonly stopped_by: Limit | null }) | null
}

export type AnalysisName = keyof Analyses

/** All that is known of a case, as plain data. */
export interface Findings extends Analyses {
  readonly reconstruction: CaseResult
  /** To the case's `questions`. */
  readonly answers: readonly QuestionAnswer[]
  /** The analyses that a limit ended early. What they hold is true, but may not be all; one too large to begin is `null`. */
  readonly cut_short: readonly { readonly analysis: AnalysisName; readonly by: Limit }[]
}

interface FindingsOptions extends CaseOptions {
  /** Milliseconds for each analysis besides the reconstruction. */
  readonly allowance?: number
  /** By default, all. */
  readonly analyses?: readonly AnalysisName[]
  /** Called with what there is so far, before each analysis begins. */
  readonly onFindings?: (soFar: Findings, next: AnalysisName) => void
}

const ALLOWANCE = 20_000
const IN_ORDER: readonly AnalysisName[] = ['reasons', 'timeline', 'gaps', 'audit', 'suggestions', 'counts']
/** These solve the case over and over, so past so many records they are left to their own commands. */
const SOLVING_MANY_TIMES: readonly AnalysisName[] = ['reasons', 'audit', 'suggestions']
const MOST_RECORDS = 5000
const NONE: Analyses = { reasons: null, timeline: null, gaps: null, suggestions: null, audit: null, counts: null }

/** Reconstructs a case, stores that run, and adds every analysis that applies. The verdicts come first. */
export async function allFindings(examination: Examination, options: FindingsOptions = {}): Promise<Findings> {
  const { allowance = ALLOWANCE, analyses = IN_ORDER, onFindings } = options
  const { answers = [], ...reconstruction } = await reconstructCase(examination, {
    timeForQuestions: allowance,
    ...options,
  })
  let findings: Findings = { reconstruction, answers, ...NONE, cut_short: [] }
  for (const analysis of IN_ORDER.filter(
    (name) => analyses.includes(name) && applies(name, examination, reconstruction),
  )) {
    onFindings?.(findings, analysis)
    const isLeftOut = isTooLong(analysis, examination)
    const found = isLeftOut ? null : await analyse(analysis, examination, reconstruction, allowance)
    const by = isLeftOut ? 'size' : found?.stopped_by
    const cut = by ? [{ analysis, by }] : []
    findings = { ...findings, [analysis]: found, cut_short: [...findings.cut_short, ...cut] }
  }
  return findings
}

function applies(analysis: AnalysisName, examination: Examination, found: CaseResult): boolean {
  if (examination.splits.length > 0) return analysis === 'gaps'
  const { evidence } = examination.inquiry.case
  const verdicts = new Set(found.hypotheses.map(({ verdict }) => verdict))
  const where: Record<AnalysisName, boolean> = {
    reasons: verdicts.has('necessary') || verdicts.has('refuted') || found.conflict.length > 0,
    timeline: found.consistent === true,
    gaps: evidence.some(({ form }) => form.kind === 'log'),
    suggestions: verdicts.has('possible'),
    audit: found.consistent !== null && evidence.some(({ assumption }) => assumption),
    counts: found.consistent !== null,
  }
  return where[analysis]
}

function isTooLong(analysis: AnalysisName, examination: Examination): boolean {
  if (!SOLVING_MANY_TIMES.includes(analysis)) return false
  const records = examination.inquiry.case.evidence.map(({ form }) => (form.kind === 'log' ? form.entries.length : 0))
  return records.reduce((sum, count) => sum + count, 0) > MOST_RECORDS
}

async function analyse(
  analysis: AnalysisName,
  examination: Examination,
  found: CaseResult,
  allowance: number,
): Promise<Analyses[AnalysisName]> {
  if (analysis === 'gaps') return gapsOf(examination, engineWithin(examination.engine, allowance))
  const inquiry = inquiryWithin(examination.inquiry, allowance)
  switch (analysis) {
    case 'timeline':
      return timelineOf(inquiry)
    case 'counts':
      return counts(inquiry)
    case 'reasons':
      return reasonsFor(inquiry, found)
    case 'audit':
      return auditAssumptions(inquiry, found)
    case 'suggestions':
      return suggest(inquiry)
  }
}

async function counts(inquiry: Inquiry): Promise<Analyses['counts']> {
  const stops = new Stops()
  return { ...(await countHistories(inquiry, stops)), stopped_by: stops.first }
}
