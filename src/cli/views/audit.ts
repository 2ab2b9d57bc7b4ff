import type { Audit, VerdictBasis } from '../../analysis/audit/findings.js'
import { listed } from '../../base/wording.js'
import { heading, paragraph, type TableCell, table } from '../layout.js'
import { bulletLines } from './remarks.js'
import { briefStatement } from './verdicts.js'

export function auditLines({ marked, assumptions, verdicts, circles, trivial }: Audit): string[] {
  const lines = [heading('Audit of assumptions')]
  if (assumptions.length === 0) lines.push(paragraph('The case has no evidence, and so assumes nothing.'))
  else if (!marked)
    lines.push(paragraph('No statement has `assumption: true`, so all the evidence is audited as if assumed.'))
  if (assumptions.length > 0 && verdicts.length > 0)
    lines.push(table(['Hypothesis', 'Verdict', 'Rests on'], verdicts.map(basisRow)))
  for (const { id, statement, owner, sentences } of assumptions) {
    lines.push(
      heading(`${id} (${briefStatement(statement)})`),
      ...(owner === null ? [] : [paragraph(owner, 'Owner: ')]),
    )
    lines.push(...sentences.map((sentence) => paragraph(sentence, '- ')))
  }
  lines.push(
    ...bulletLines(
      'Circular justifications',
      circles.map(({ text }) => text),
    ),
  )
  if (trivial.length > 0) {
    lines.push(heading('True of every history of the machine, whatever the evidence'), paragraph(listed(trivial)))
  }
  return lines
}

function basisRow({ id, verdict, rests_on: basis, undischarged }: VerdictBasis): TableCell[] {
  const named = basis?.map((assumption) =>
    undischarged.includes(assumption) ? assumption : `${assumption} (discharged)`,
  )
  return [id, verdict, named?.length === 0 ? 'no assumption' : (named ?? 'undecided')]
}
