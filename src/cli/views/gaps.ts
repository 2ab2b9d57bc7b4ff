import { abridged, counted, grouped, listed } from '../../base/wording.js'
import type { Explanation, GapFinding, GapReport, LogCoverage } from '../../gaps/findings.js'
import { type GapsOutcome, outcomeOf, whoseGap } from '../../gaps/outcome.js'
import type { StoredExhibit } from '../../store/exhibits.js'
import { exhibitNamed } from '../../workspace/exhibit-named.js'
import { moreInJson, paragraph } from '../layout.js'
import { accountSentence, bulletLines, caveatLines, limitLines, noticeLines } from './remarks.js'

const MOST_FINDINGS = 50
const MOST_QUOTED = 3
const LONGEST_QUOTE = 200
const MOST_KINDS = 6
const INDENT = '   '

const WHY_MISSING = 'A missing record need not have been deleted: a crash or a full disk loses records too.'

export function gapLines(report: GapReport, exhibits: readonly StoredExhibit[]): string[] {
  const { findings } = report
  const more = findings.length - MOST_FINDINGS
  return [
    paragraph(headline(report), '', 'bold'),
    ...findings.slice(0, MOST_FINDINGS).flatMap((finding, i) => findingLines(finding, i + 1, exhibits)),
    ...moreInJson(more).flatMap((line) => ['', line]),
    ...(findings.some(({ kind }) => kind === 'missing') ? ['', paragraph(WHY_MISSING)] : []),
    ...caveatLines(report),
    ...noticeLines(report.notices),
    ...bulletLines('What was checked', report.logs.flatMap(coverageTexts)),
    ...bulletLines('What this cannot see', report.cannot_see),
    ...limitLines(report.stopped_by),
  ]
}

function headline(report: GapReport): string {
  const { findings, subjects } = report
  const among = subjects ? ` among ${counted(subjects.total, 'subject')}` : ''
  const sentences: Record<GapsOutcome, string> = {
    found: `At least ${counted(findings.length, 'record')} must be missing or false${among}.`,
    undecided: 'It is undecided whether any record is missing or false.',
    unexplained: 'The evidence conflicts, and no missing or false record was found that explains it.',
    unfinished: 'The evidence conflicts. It is undecided whether a missing or false record explains that.',
    unchecked: 'There is no log here to check.',
    numbers: `The record numbers show that records are missing, though the rest fit together${among}.`,
    clear: `No record need be missing or false${among}.`,
  }
  return sentences[outcomeOf(report)]
}

function findingLines(finding: GapFinding, number: number, exhibits: readonly StoredExhibit[]): string[] {
  const { evidence, message, alternatives } = finding
  const rival = (other: Explanation): string =>
    `Or else${other.evidence === evidence ? '' : `, in ${other.file ?? other.evidence}`}: ${other.message}`
  return [
    '',
    paragraph(whoseGap(finding), `${number}. `, 'bold'),
    paragraph(message, INDENT, finding.kind === 'missing' ? 'yellow' : 'red'),
    ...timeTexts(finding).map((text) => paragraph(text, INDENT)),
    ...alternatives.map((other) => paragraph(rival(other), INDENT)),
    ...quotations(finding, exhibits),
  ]
}

function timeTexts({ kind, earliest, latest }: Explanation): string[] {
  if (kind !== 'missing' || (earliest === null && latest === null)) return []
  const bounds = [earliest && `no earlier than ${earliest}`, latest && `before ${latest}`]
  return [`It happened ${listed(bounds.filter((bound) => bound !== null))}.`]
}

function quotations({ file, lines }: Explanation, exhibits: readonly StoredExhibit[]): string[] {
  const records = exhibitNamed(exhibits, file)?.records
  if (!records) return []
  const quoted = lines.slice(0, MOST_QUOTED)
  const digits = String(Math.max(...quoted)).length
  return quoted.flatMap((line) =>
    records
      .page(records.positionOfLine(line), 1)
      .map(({ raw }) => paragraph(abridged(raw, LONGEST_QUOTE), `${INDENT}${String(line).padStart(digits)} | `, 'dim')),
  )
}

function coverageTexts(log: LogCoverage): string[] {
  const kinds = log.unmapped_kinds
  const commonest = kinds.slice(0, MOST_KINDS).map(({ kind, count }) => `${kind} (${grouped(count)})`)
  return [
    accountSentence(log, log.schemas),
    ...(kinds.length > 0 ? [`Not checked: ${commonest.join(', ')}${kinds.length > MOST_KINDS ? ', …' : '.'}`] : []),
  ]
}
