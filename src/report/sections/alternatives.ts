import type { HypothesisFinding } from '../../analysis/findings.js'
import type { EventTraces, Suggestion, Suggestions } from '../../analysis/suggest/findings.js'
import { COUNTS_ARE_NOT_ODDS } from '../../analysis/wording.js'
import { counted } from '../../base/wording.js'
import { claimOf } from '../../export/verdict-wording.js'
import type { Cell, Text } from '../document.js'
import type { Material, Picture } from '../material.js'
import type { Outline } from '../outline.js'
import { code, joined, prose, words } from '../text.js'
import { say } from '../wording.js'
import type { Examples } from './examples.js'
import { countPhrase } from './findings.js'
import { claimLabel, verdictWord } from './verdicts.js'

const MOST_SUGGESTIONS = 4
const MOST_OUTCOMES = 3
const MOST_TRACES = 12

export function writeAlternatives(outline: Outline, material: Material, examples: Examples): void {
  const { findings, histories, examiner } = material
  const { reconstruction: found, counts, suggestions } = findings
  const side = (which: 'example' | 'counterexample', finding: HypothesisFinding): Text => {
    const history = finding[which]
    if (history) return examples.nameOf(history)
    if (finding.subjects) return say('alternatives.by_subject')
    const isRuledOut = ['vacuous', which === 'example' ? 'refuted' : 'necessary'].includes(finding.verdict)
    if (isRuledOut) return say('alternatives.no_history')
    return say(finding.verdict === 'undecided' ? 'common.unknown' : 'findings.example_not_told')
  }
  const rows = found.hypotheses.map((finding, position): Cell[] => {
    const count = counts?.hypotheses.find(({ id }) => id === finding.id)?.count
    return [
      [joined([words(`${claimLabel(position)}.`, 'strong'), prose(claimOf(finding), undefined, 300)])],
      [words(verdictWord(finding))],
      [side('example', finding)],
      [side('counterexample', finding)],
      [count ? countPhrase(count) : say('alternatives.not_counted')],
    ]
  })
  outline.section('alternatives')
  if (rows.length > 0) outline.paragraph(say('alternatives.opening'), words(COUNTS_ARE_NOT_ODDS))
  else outline.say('alternatives.none')
  outline.table('alternatives.head', [0.35, 0.13, 0.18, 0.18, 0.16], rows, Infinity)
  if (histories) outline.figure(histories.drawing, ...historiesCaption(histories))
  else if (found.consistent && !found.subjects) outline.say('alternatives.graph_too_large')
  if (suggestions) writeSuggestions(outline, suggestions, found.hypotheses)
  outline.say('alternatives.other_views_opening')
  outline.form(['alternatives.other_views', examiner.other_views])
}

function historiesCaption({ diagram: { states, nodes, edges } }: Picture): Text[] {
  if (states === null) return [say('alternatives.endings')]
  const isSingle = (node: number): boolean => nodes[node].states === 1
  return [
    say('alternatives.graph', { states: counted(states, 'state') }),
    nodes.length < states ? say('alternatives.graph_folded') : [],
    edges.some(({ from, to }) => from === to && isSingle(from)) ? say('common.loops_left_out') : [],
  ]
}

function writeSuggestions(outline: Outline, found: Suggestions, claims: readonly HypothesisFinding[]): void {
  if (found.hypotheses.length === 0) return
  outline.subheading(say('alternatives.further'))
  for (const { id, suggestions, final_value_can_settle: canSettle } of found.hypotheses) {
    const number = claims.findIndex((claim) => claim.id === id) + 1
    const hopeless = canSettle === false ? say('alternatives.no_final_value', { number }) : []
    if (suggestions.length === 0) outline.paragraph(hopeless, say('alternatives.no_suggestion', { number }))
    const lead = joined([hopeless, say('alternatives.could_settle', { number })])
    outline.list(lead, suggestions.map(suggestionText), MOST_SUGGESTIONS)
  }
  const telling = found.traces.filter(({ leaves, shown_by }) => leaves.length + shown_by.length > 0)
  if (telling.length > 0) outline.say('alternatives.traces')
  outline.table('alternatives.traces_head', [0.3, 0.35, 0.35], telling.map(traceRow), MOST_TRACES)
}

function suggestionText({ kind, name, settles, outcomes }: Suggestion): Text {
  const shown = outcomes.slice(0, MOST_OUTCOMES)
  return joined([
    say(`alternatives.suggest_${kind}`, { name }),
    say(`alternatives.settles_${settles}`),
    ...shown.map(({ statement, verdict }) => say('alternatives.outcome', { statement: code(statement, 200), verdict })),
  ])
}

function traceRow({ narrative, leaves, shown_by }: EventTraces): Cell[] {
  const conditions = (all: readonly string[]): Cell => [
    ...all.slice(0, MOST_OUTCOMES).map((text) => code(text, 200)),
    ...(all.length > MOST_OUTCOMES ? [say('common.more', { count: all.length - MOST_OUTCOMES })] : []),
    ...(all.length === 0 ? [say('common.none')] : []),
  ]
  return [[prose(narrative)], conditions(leaves), conditions(shown_by)]
}
