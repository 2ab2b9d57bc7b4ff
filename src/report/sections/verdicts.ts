import type { HypothesisFinding, Reconstruction } from '../../analysis/findings.js'
import { boundSentence, FAULTS_NOT_EXCLUDED, LIMIT_SENTENCES } from '../../analysis/wording.js'
import { claimOf, conflictSentence, sharesOf, verdictSentence } from '../../export/verdict-wording.js'
import { type Answer, plainText, type Text } from '../document.js'
import { joined, prose, sentence, words } from '../text.js'
import { say, template } from '../wording.js'

export function verdictAnswer(finding: HypothesisFinding, position: number, found: Reconstruction): Answer {
  const remarks = found.notices.filter(({ hypothesis }) => hypothesis === finding.id)
  return {
    kind: 'answer',
    label: claimLabel(position),
    outcome: verdictWord(finding),
    question: prose(claimOf(finding)),
    sentences: joined([words(verdictSentence(finding, found)), ...remarks.map(({ message }) => sentence(message))]),
  }
}

export function verdictWord(finding: HypothesisFinding): string {
  return template(sharesOf(finding).length > 1 ? 'common.mixed' : `common.${finding.verdict}`)
}

export function claimLabel(position: number): string {
  return plainText(say('common.claim', { number: position + 1 }))
}

export function consistencySentence(found: Reconstruction): Text {
  const bound = found.max_steps === null ? [] : words(boundSentence(found.max_steps))
  if (found.consistent === null) return joined([say('summary.fit_undecided'), bound])
  if (!found.consistent) return joined([say('summary.no_fit'), bound, words(conflictSentence(found))])
  return joined([say(found.subjects?.total === 0 ? 'summary.nothing_checked' : 'summary.fits'), bound])
}

export function cautions({ stopped_by, faults_excluded }: Reconstruction): Text[] {
  return [
    ...(stopped_by ? [words(LIMIT_SENTENCES[stopped_by], 'strong')] : []),
    ...(faults_excluded ? [] : [words(FAULTS_NOT_EXCLUDED, 'strong')]),
  ]
}
