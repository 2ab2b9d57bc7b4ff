import { counted, grouped, listed } from '../../base/wording.js'
import type { Line } from '../../batch/job.js'
import { detailOf, standingOf } from '../../batch/summaries/outcome.js'
import { paragraph, table } from '../layout.js'

export function batchLines(lines: readonly Line[]): string[] {
  const rows = lines.map((line) => [line.case, standingOf(line), findings(line)])
  return [
    table(['Case', 'Evidence', 'Findings'], rows),
    paragraph(`${counted(lines.length, 'case')}: ${listed(tally(lines.map(standingOf)))}.`),
  ]
}

function findings(line: Line): string[] {
  const hypotheses = 'error' in line ? [] : line.hypotheses
  const unmet = hypotheses.filter(({ verdict, expect }) => expect !== null && expect !== verdict)
  return [
    detailOf(line),
    tally(hypotheses.map(({ verdict }) => verdict)).join(', '),
    ...unmet.map(({ id, verdict, expect }) => `${id} is ${verdict}; ${expect} was expected`),
  ].filter(Boolean)
}

function tally(words: readonly string[]): string[] {
  return [...new Set(words)].sort().map((word) => `${grouped(words.filter((other) => other === word).length)} ${word}`)
}
