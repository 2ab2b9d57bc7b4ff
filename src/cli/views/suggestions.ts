import type { CaseSuggestions, EventTraces, OpenHypothesis, Suggestion } from '../../analysis/suggest/findings.js'
import { grouped } from '../../base/wording.js'
import { heading, moreInJson, paragraph, type TableCell, table } from '../layout.js'
import { caveatLines, limitLines } from './remarks.js'
import { briefStatement } from './verdicts.js'

const MOST_SUGGESTIONS = 10
const MOST_TRACES = 40
const MOST_CONDITIONS = 5

export function suggestionLines(found: CaseSuggestions, title: string | undefined): string[] {
  return [
    ...(title === undefined ? [] : [paragraph(title, '', 'bold')]),
    ...(found.hypotheses.length > 0
      ? found.hypotheses.flatMap((open) => hypothesisLines(open, found.stopped_by !== null))
      : [paragraph(nothingOpen(found))]),
    ...traceLines(found.traces),
    ...caveatLines(found),
    ...limitLines(found.stopped_by),
  ]
}

function nothingOpen({ consistent, stopped_by: limit }: CaseSuggestions): string {
  if (consistent === false)
    return 'No history fits the evidence, so more of it cannot help. `reconstruct --why` shows the conflict.'
  return limit === null
    ? 'No hypothesis is only possible, so there is nothing to settle.'
    : 'No hypothesis was found to be only possible.'
}

function hypothesisLines(
  { id, claim, suggestions, final_value_can_settle: canSettle }: OpenHypothesis,
  isCutShort: boolean,
): string[] {
  const rows = suggestions.slice(0, MOST_SUGGESTIONS).map(suggestionRow)
  return [
    heading(`What would settle ${claim ? `“${claim}”` : id}`),
    ...(rows.length > 0 ? [table(['Look for', 'Settles it', 'Finding'], rows)] : []),
    ...moreInJson(suggestions.length - rows.length),
    ...(canSettle === false ? [paragraph("No variable's final value can settle it.")] : []),
    ...(rows.length === 0
      ? [
          paragraph(
            isCutShort ? 'Nothing was found before the limit.' : 'No log of one kind of event was found that would.',
          ),
        ]
      : []),
  ]
}

function suggestionRow({ kind, name, settles, outcomes }: Suggestion): TableCell[] {
  const findings = outcomes.map(
    ({ statement, verdict }) => `${verdict} if ${briefStatement(statement.replace(/, covers: .*$/, ''))}`,
  )
  return [kind === 'log' ? `A complete log of ${name}` : `The final value of ${name}`, settles, findings]
}

function traceLines(traces: readonly EventTraces[]): string[] {
  if (traces.length === 0) return []
  const telling = traces.filter(
    ({ can_happen, leaves, shown_by }) => !can_happen || leaves.length + shown_by.length > 0,
  )
  const rows = telling.slice(0, MOST_TRACES).map(({ event, can_happen: canHappen, leaves, shown_by: shownBy }) => {
    if (!canHappen) return [event, 'never happens', '']
    return [event, conditionsCell(leaves), conditionsCell(shownBy)]
  })
  const silent = traces.length - telling.length
  return [
    heading('Traces in the final state, whatever the evidence'),
    ...(rows.length > 0 ? [table(['Event', 'Always leaves', 'Is shown by any of'], rows)] : []),
    ...moreInJson(telling.length - rows.length),
    ...(silent > 0
      ? [paragraph(`None was found for ${grouped(silent)} of the ${grouped(traces.length)} events.`)]
      : []),
  ]
}

function conditionsCell(conditions: readonly string[]): TableCell {
  if (conditions.length === 0) return 'nothing'
  return [...conditions.slice(0, MOST_CONDITIONS), ...moreInJson(conditions.length - MOST_CONDITIONS)]
}
