import type { CaseResult, Reconstruction } from '../../analysis/findings.js'
import type { CaseOptions } from '../../analysis/reconstruction/case-result.js'
import { conflictSentence } from '../../analysis/reconstruction/wording.js'
import { andMore, counted } from '../../base/wording.js'
import type { Case } from '../../case/case.js'
import { heading, paragraph, table } from '../layout.js'
import { examplesOf } from './examples.js'
import { historyTable } from './history.js'
import { briefStatement } from './verdicts.js'
import { waitLines } from './waits.js'

/** What follows the verdicts: the histories that show them, or the conflict that leaves none. */
export function explanationLines(examined: Case, found: Reconstruction): string[] {
  return found.consistent === false
    ? conflictLines(examined, found)
    : [...clauseLines(found), ...historyLines(examined, found)]
}

const MOST_CLAUSES = 8

function clauseLines({ hypotheses }: Reconstruction): string[] {
  return hypotheses.flatMap(({ id, failing_clauses: clauses = [] }) => {
    if (clauses.length === 0) return []
    const more = andMore(clauses.length - MOST_CLAUSES)
    const shown = [...clauses.slice(0, MOST_CLAUSES).map(briefStatement), ...more]
    return [
      heading(`The ${clauses.length > 1 ? 'clauses' : 'clause'} on which ${id} can fail`),
      ...shown.map((text) => paragraph(text, '- ')),
    ]
  })
}

function conflictLines({ evidence }: Case, found: Reconstruction): string[] {
  if (found.conflict_cause === null) return []
  if (found.conflict_cause !== 'evidence') return ['', paragraph(conflictSentence(found))]
  const rows = evidence
    .filter(({ id }) => found.conflict.includes(id))
    .map(({ id, text }) => [id, briefStatement(text)])
  return [heading(conflictSentence(found)), table(['Evidence', 'Statement'], rows)]
}

function historyLines({ machine }: Case, found: Reconstruction): string[] {
  const shown = examplesOf(found)
  return shown.flatMap(({ history, remarks }, position) => {
    const length = history.events.length
    const name = shown.length > 1 ? `Example history ${position + 1}` : 'An example history'
    const title = `${name}: ${counted(length, 'event')}${length === found.shortest ? ', the fewest that fit' : ''}`
    return [heading(title), ...remarks, historyTable(machine, history), ...waitLines(history)]
  })
}

/** What the reader is likely to want next. */
export function hintLines({ evidence }: Case, found: CaseResult, { why, quick }: CaseOptions): string[] {
  const isSettled = found.hypotheses.some(({ verdict }) => verdict === 'necessary' || verdict === 'refuted')
  const logConflicts = evidence.some(({ id, form }) => form.kind === 'log' && found.conflict.includes(id))
  const hints = [
    ...((isSettled || found.conflict.length > 0) && !why && !quick ? ['Add --why for the reasons.'] : []),
    ...(logConflicts ? ['`retrodict gaps` says which records must be missing or false.'] : []),
    ...(found.consistent === false && quick ? ['Without --quick, the evidence that conflicts is named.'] : []),
  ]
  return hints.length > 0 ? ['', ...hints.map((hint) => paragraph(hint, '', 'dim'))] : []
}
