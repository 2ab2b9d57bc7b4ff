import type { Examination } from '../analysis/examination.js'
import { searchingForFaults } from '../analysis/faults.js'
import type { Ask, Inquiry, Witness } from '../analysis/inquiry.js'
import { Stops } from '../analysis/inquiry.js'
import { hypothesisNamed } from '../analysis/verdicts.js'
import { inputError } from '../base/diagnostic.js'
import type { Form } from '../case/statement.js'
import type { Limit } from '../engine/budget.js'
import { allFindings, type Findings } from '../findings/all-findings.js'
import { faultSentences } from './verdict-wording.js'

export const PICTURES = ['histories', 'machine', 'timeline', 'sequence'] as const

export interface ExportOptions {
  /** Ids of hypotheses that the history, or the histories, are to make true and false. */
  readonly satisfying?: string
  readonly violating?: string
  readonly picture?: (typeof PICTURES)[number]
}

export interface Exported {
  readonly content: string | Uint8Array
  /** What was left out, and what it must be read with. */
  readonly notes?: readonly string[]
  /** The limit that kept an analysis from finishing. What was written is then true, but not all. */
  readonly stoppedBy?: Limit | null
}

export function askOf(inquiry: Inquiry, { satisfying, violating }: ExportOptions): Ask {
  const forms = (id: string | undefined): Form[] => (id === undefined ? [] : [hypothesisNamed(inquiry.case, id).form])
  return { satisfies: forms(satisfying), violates: forms(violating) }
}

/** As in `fits the evidence and violates alibi`. */
export function demands({ satisfying, violating }: ExportOptions): string {
  const parts = ['fits the evidence', satisfying && `satisfies ${satisfying}`, violating && `violates ${violating}`]
  return parts.filter(Boolean).join(' and ')
}

export async function shortestHistory(inquiry: Inquiry, options: ExportOptions): Promise<Witness> {
  const witness = await inquiry.shortest(askOf(inquiry, options))
  if (!witness) throw noHistory(options)
  return witness
}

export function noHistory(options: ExportOptions): Error {
  return inputError(`no history ${demands(options)}`, {
    fix: '`retrodict reconstruct` shows which histories there are',
  })
}

/** A step that faults is written as one that cannot happen, so a fault must be reported as it is with a verdict. */
export async function unlessFaulty(inquiry: Inquiry, write: () => Promise<Exported['content']>): Promise<Exported> {
  const { result, faultsExcluded } = await searchingForFaults(inquiry, write, { quick: true, stops: new Stops() })
  return { content: result, notes: faultSentences({ faults_excluded: faultsExcluded }) }
}

/** The verdicts, and all the findings that can have a time. */
export function timedFindings(examination: Examination): Promise<Findings> {
  return allFindings(examination, { analyses: ['timeline', 'gaps'], allowance: Infinity })
}

export function limitOf({ reconstruction, cut_short }: Findings): Limit | null {
  return reconstruction.stopped_by ?? cut_short[0]?.by ?? null
}
