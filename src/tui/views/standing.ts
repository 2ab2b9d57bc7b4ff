import { historyCount } from '../../analysis/phrases.js'
import { consistencySentence } from '../../analysis/reconstruction/wording.js'
import { boundSentence, FAULTS_NOT_EXCLUDED, WITHIN_ASSUMPTION } from '../../analysis/wording.js'
import { counted, grouped } from '../../base/wording.js'
import type { Explorer } from '../model/explorer.js'
import type { Query } from '../model/queries.js'
import type { Item } from '../model/scene.js'
import { BLANK, type Block, firstOf, paragraph, section, verbatim } from '../screen/blocks.js'
import { CAUTION, DIM, type Line, span } from '../screen/line.js'
import type { Outline, ShownFindings } from '../service/requests.js'
import { absence, label, limitNote, standingLabel, verdictLabel } from './common.js'
import { openHistory } from './histories.js'
import { conflictBlocks } from './judgement.js'

const MOST_NOTICES = 40

/** Whether the evidence fits the machine at all, and what every verdict is subject to. */
export function standingItem(explorer: Explorer, outline: Outline, query: Query<ShownFindings>): Item {
  const findings = query.value
  const history = findings?.histories.at(0)
  const remarks = explorer.overview?.remarks ?? []
  const assumed = [
    ...outline.evidence.filter(({ assumption }) => assumption).map(({ id, text }) => `${id} (${text})`),
    ...(findings?.model_assumptions ?? []).flatMap((each) =>
      each.limits_verdicts ? `${each.text} ${WITHIN_ASSUMPTION}` : [],
    ),
  ]
  const notices = findings?.notices.filter(({ hypothesis }) => hypothesis === undefined) ?? []
  const warnings = remarks.filter((remark) => remark.startsWith('warning')).length
  const tallies = { assumption: assumed.length, warning: warnings, notice: notices.length }
  const asides = Object.entries(tallies).flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
  const [word, { text: sentence, ...style }] = standingLine(query)
  return {
    row: () => [word, span(sentence, style), span(asides.length > 0 ? ` (${asides.join(', ')})` : '', CAUTION)],
    roomy: [paragraph(sentence, style, [word]), ...asides.map((aside) => paragraph(aside, CAUTION, [label('', {})]))],
    detail: () => ({
      title: 'The case as a whole',
      blocks: [
        ...(findings ? standingBlocks(explorer, findings) : [absence(query)]),
        ...section(
          'Assumed',
          assumed.map((text) => paragraph(text, {}, '- ')),
        ),
        ...section(
          'Worth knowing',
          firstOf(notices, MOST_NOTICES, ({ message }) => paragraph(message, {}, '- ')),
        ),
        ...remarks.flatMap((remark) => [BLANK, verbatim(remark, CAUTION)]),
      ],
    }),
    commands: {
      openHistory: history && (() => openHistory(explorer, 'A history that fits', history)),
      openSubjects: explorer.needsSubject && (() => explorer.update({ view: 'Timeline', search: '', scroll: null })),
    },
  }
}

function standingLine(query: Query<ShownFindings>): Line {
  if (!query.value) return [verdictLabel(undefined, query), span('Does the evidence fit the machine?', DIM)]
  const { consistent, subjects } = query.value
  if (consistent === null) return [standingLabel(consistent), span('Does the evidence fit the machine?')]
  const all = subjects && counted(subjects.total, 'subject')
  if (consistent)
    return [standingLabel(consistent), span(all ? `The evidence fits ${all}.` : 'The evidence fits the machine.', DIM)]
  const what = subjects ? `${grouped(subjects.inconsistent)} of ${all}` : 'the evidence'
  return [standingLabel(consistent), span(`No history fits ${what}.`)]
}

function standingBlocks(explorer: Explorer, findings: ShownFindings): Block[] {
  const { max_steps, faults_excluded, stopped_by } = findings
  return [
    ...standingSentences(findings).map((text) => paragraph(text)),
    ...(findings.consistent === false ? conflictBlocks(explorer, findings) : []),
    ...(max_steps === null ? [] : [paragraph(boundSentence(max_steps), CAUTION)]),
    ...(faults_excluded ? [] : [paragraph(FAULTS_NOT_EXCLUDED, CAUTION)]),
    ...(stopped_by ? [limitNote(stopped_by)] : []),
  ]
}

function standingSentences(findings: ShownFindings): string[] {
  const { consistent, subjects, shortest, counts, gaps } = findings
  const corrections = gaps?.findings.length
    ? [`At least ${counted(gaps.findings.length, 'record')} must be missing or false; the Timeline says which.`]
    : []
  if (subjects) {
    const { total, inconsistent, undecided } = subjects
    return [
      `The log falls into ${counted(total, 'subject')}, each with histories of its own.`,
      ...(inconsistent > 0 ? [`No history fits ${grouped(inconsistent)} of them.`] : []),
      ...(undecided > 0 ? [`For ${grouped(undecided)} it is undecided whether a history fits.`] : []),
      ...corrections,
    ]
  }
  if (!consistent) return [consistencySentence(findings), ...corrections]
  return [
    consistencySentence(findings),
    ...(counts?.count ? [`It leaves ${historyCount(counts.count)}.`] : []),
    ...(shortest === null ? [] : [`The shortest has ${counted(shortest, 'event')}.`]),
  ]
}
