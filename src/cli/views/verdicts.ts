import type { HypothesisFinding, Reconstruction } from '../../analysis/findings.js'
import { consistencySentence } from '../../analysis/reconstruction/wording.js'
import { boundSentence, VERDICT_COLOURS, VERDICT_MEANINGS, WITHIN_ASSUMPTION } from '../../analysis/wording.js'
import { abridged, singleSpaced } from '../../base/wording.js'
import type { Case } from '../../case/case.js'
import type { VerdictKind } from '../../case/statement.js'
import { paragraph, styled } from '../layout.js'
import { faultCaution } from './remarks.js'

const UNDER_LABEL = ' '.repeat(11)

export function verdictLabel(verdict: VerdictKind): string {
  return styled('bold', styled(VERDICT_COLOURS[verdict], verdict.toUpperCase().padEnd(UNDER_LABEL.length)))
}

/** Each claim and its verdict, and what they are subject to. */
export function verdictLines(examined: Case, found: Reconstruction): string[] {
  const assumed = examined.evidence.filter(({ assumption }) => assumption)
  const bound = found.max_steps === null || found.consistent === null ? '' : ` ${boundSentence(found.max_steps)}`
  return [
    ...(found.title === null ? [] : [paragraph(found.title, '', 'bold'), '']),
    ...found.hypotheses.flatMap((hypothesis) => [...hypothesisLines(hypothesis, found), '']),
    paragraph(consistencySentence(found) + bound),
    ...assumed.map(({ id, text }) => paragraph(`${id} (${briefStatement(text)})`, 'Assumed: ')),
    ...found.model_assumptions.flatMap(({ text, limits_verdicts }) =>
      limits_verdicts ? paragraph(`${text} ${WITHIN_ASSUMPTION}`, 'Assumed: ') : [],
    ),
    ...faultCaution(found),
  ]
}

function hypothesisLines(found: HypothesisFinding, { max_steps: maxSteps, notices }: Reconstruction): string[] {
  const { id, verdict, expect } = found
  const sentences = [VERDICT_MEANINGS[verdict]]
  if (verdict === 'undecided' && found.example) sentences.push('It is true in at least one history.')
  if (verdict === 'undecided' && found.counterexample) sentences.push('It is false in at least one history.')
  if (maxSteps !== null) sentences.push(boundSentence(maxSteps))
  return [
    paragraph(claimText(found), verdictLabel(verdict), 'bold'),
    paragraph(sentences.join(' '), UNDER_LABEL),
    ...notices.flatMap(({ hypothesis, message }) =>
      hypothesis === id ? paragraph(message, UNDER_LABEL, 'yellow') : [],
    ),
    ...(expect === null || expect === verdict ? [] : [paragraph(`The case expected: ${expect}.`, UNDER_LABEL, 'red')]),
  ]
}

export function claimText({ id, claim, statement }: HypothesisFinding): string {
  return claim ?? `${id} (${briefStatement(statement)})`
}

const LONGEST_STATEMENT = 200

/** A statement on one line, cut short where it would fill the screen. */
export function briefStatement(statement: string): string {
  return abridged(singleSpaced(statement), LONGEST_STATEMENT)
}
