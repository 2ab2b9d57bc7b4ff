import type { Reconstruction } from '../../analysis/findings.js'
import { counted } from '../../base/wording.js'
import type { Examiner } from '../../case/file/examiner.js'
import { whoseGap } from '../../gaps/outcome.js'
import { type Answer, type Cell, plainText, type Table, type Text } from '../document.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { field, joined, sentence, words } from '../text.js'
import { type Key, say, template } from '../wording.js'
import { validationSentence } from './assumptions.js'
import { gapsOutcome, gapsSentence } from './gaps.js'
import { cautions, consistencySentence, verdictAnswer } from './verdicts.js'

/** Longer particulars than this would push the answers off the first page, and follow them instead. */
const LONGEST_PARTICULARS = 700

const MOST_ITEMS = 3

export function writeFirstPage(outline: Outline, material: Material, title: Text): void {
  const tables = particulars(material.examiner)
  const areShort = plainText(tables.flatMap(({ rows }) => rows.flat(3))).length <= LONGEST_PARTICULARS
  outline.add({ kind: 'title', above: say('cover.kind'), text: title })
  outline.add({ kind: 'notice', text: say('cover.draft') })
  if (!areShort) writeSummary(outline, material)
  for (const table of tables) outline.add(table)
  if (areShort) writeSummary(outline, material)
}

function particulars(examiner: Examiner): Table[] {
  const pair = (label: Key, value: string | undefined): Cell[] => [[say(label)], field(value, 32)]
  const rows = [
    [...pair('cover.case_number', examiner.case_number), ...pair('cover.date', examiner.date)],
    [...pair('cover.examiner', examiner.name), ...pair('cover.organisation', examiner.organisation)],
    [...pair('cover.requester', examiner.requester), ...pair('cover.authority', examiner.authority)],
  ]
  return [
    { kind: 'table', head: null, widths: [0.15, 0.35, 0.15, 0.35], rows },
    { kind: 'table', head: null, widths: [0.15, 0.85], rows: [pair('cover.scope', examiner.scope)] },
  ]
}

function writeSummary(outline: Outline, material: Material): void {
  const { reconstruction: found, answers, gaps } = material.findings
  outline.section('summary')
  const { subject } = found
  outline.paragraph(say('summary.opening'), subject === undefined ? [] : say('summary.one_subject', { subject }))
  for (const [i, finding] of found.hypotheses.entries()) outline.add(verdictAnswer(finding, i, found))
  for (const [i, { question, sentences, stopped_by }] of answers.entries()) {
    outline.add({
      kind: 'answer',
      label: plainText(say('common.question', { number: i + 1 })),
      outcome: template(stopped_by ? 'common.undecided' : 'summary.answered'),
      question: sentence(question),
      sentences: joined(sentences.map(sentence)),
    })
  }
  if (gaps && (found.hypotheses.length === 0 || gaps.consistent !== true)) {
    outline.add({
      kind: 'answer',
      label: template('summary.records'),
      outcome: gapsOutcome(gaps),
      question: say('summary.records_question'),
      sentences: joined([gapsSentence(gaps), say('summary.see_gaps')]),
    })
  }
  if (found.hypotheses.length === 0 && !gaps) outline.add(fitAnswer(found))
  const places = gaps?.findings.map((gap) => joined([words(`${whoseGap(gap)}:`, 'strong', 200), sentence(gap.message)]))
  if (found.hypotheses.length === 0) outline.list(say('summary.gaps'), places ?? [], MOST_ITEMS)
  if (found.hypotheses.length > 0 || gaps) outline.paragraph(consistencySentence(found), ...cautions(found))
  const limiting = found.model_assumptions.filter(({ limits_verdicts }) => limits_verdicts)
  outline.list(
    say('summary.within'),
    limiting.map(({ text }) => sentence(text)),
    MOST_ITEMS,
  )
  const assumed = material.evidence.filter(({ assumption }) => assumption).length
  outline.paragraph(
    say('summary.closed_world'),
    assumed > 0 ? say('summary.assumed', { statements: counted(assumed, 'statement') }) : [],
    ...material.models.map((model) => validationSentence(model, material)),
    say('summary.pointers'),
  )
}

/** With no claim and no log, this is the one question that a case asks. */
function fitAnswer(found: Reconstruction): Answer {
  return {
    kind: 'answer',
    label: template('summary.evidence'),
    outcome: template(
      found.consistent === null ? 'common.undecided' : found.consistent ? 'common.agreed' : 'common.denied',
    ),
    question: say('summary.evidence_question'),
    sentences: joined([consistencySentence(found), ...cautions(found)]),
  }
}
