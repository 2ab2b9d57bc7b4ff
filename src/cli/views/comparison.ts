import { listed } from '../../base/wording.js'
import type { Machine } from '../../machine/machine.js'
import type { Comparison } from '../../modelling/compare/compare.js'
import type { CaseComparison } from '../../modelling/compare/under-case.js'
import type { Distinction } from '../../modelling/health/findings.js'
import { firstOfAll, heading, paragraph, table } from '../layout.js'
import { historyTable, inBrief } from './history.js'
import { stopSentence } from './stop-sentence.js'

const MOST_CELLS = 10

export function comparisonLines(a: Machine, b: Machine, found: Comparison | CaseComparison): string[] {
  const { hidden, compared_cells: cells, stall, stopped_by } = found
  const basis =
    cells === null
      ? 'events, and states by the gluing condition'
      : cells.length > 0
        ? `events, and the cells ${firstOfAll(cells, MOST_CELLS)}`
        : 'events alone'
  return [
    heading(headline(found)),
    paragraph(`Compared: ${basis}.${hidden.length > 0 ? ` Hidden: ${listed(hidden)}.` : ''}`),
    ...distinctionLines(a, found.only_in_a, ['A', 'B']),
    ...distinctionLines(b, found.only_in_b, ['B', 'A']),
    ...(stall ? ['', paragraph(`B can come to a standstill where A goes on: ${inBrief(b, stall)}`)] : []),
    ...('hypotheses' in found ? verdictLines(found) : []),
    ...(stopped_by ? ['', paragraph(stopSentence(stopped_by))] : []),
  ]
}

function headline({ equivalent, refines, only_in_a, hidden, stopped_by }: Comparison): string {
  if (equivalent === null) return 'Undecided.'
  if (equivalent) return hidden.length > 0 ? 'They are equivalent, hidden events apart.' : 'They are equivalent.'
  if (refines) return 'They differ. B refines A: every history of B is one of A.'
  return only_in_a || stopped_by ? 'They differ.' : 'They differ. B has every history of A, and more.'
}

function distinctionLines(
  machine: Machine,
  distinction: Distinction | null,
  [own, other]: readonly string[],
): string[] {
  if (!distinction) return []
  return [
    heading(`A shortest history that only ${own} has`),
    historyTable(machine, distinction.history),
    paragraph(`${other} ${distinction.reason}.`),
  ]
}

function verdictLines({ consistent, hypotheses }: CaseComparison): string[] {
  const told = (fits: boolean | null): string => (fits === null ? 'undecided' : fits ? 'consistent' : 'inconsistent')
  const remark = (one: string, other: string): string => {
    if (one === 'undecided' || other === 'undecided') return ''
    return one === other ? 'same' : 'differs'
  }
  const evidence = [told(consistent.a), told(consistent.b)]
  const rows = hypotheses.map(({ id, a, b, carries_over }) => [
    id,
    a,
    b,
    carries_over && a === b ? 'carries over' : remark(a, b),
  ])
  return [
    heading('The case'),
    table(['', 'On A', 'On B', ''], [['The evidence', ...evidence, remark(evidence[0], evidence[1])], ...rows]),
  ]
}
