import type { Examination } from '../../analysis/examination.js'
import type { CaseResult, HypothesisFinding, SubjectName } from '../../analysis/findings.js'
import { counted, firstFew, grouped, listed } from '../../base/wording.js'
import type { VerdictKind } from '../../case/statement.js'
import { heading, paragraph, table } from '../layout.js'
import { faultCaution } from './remarks.js'
import { claimText, verdictLabel } from './verdicts.js'

const MOST_SUBJECTS = 30
const MOST_LINES = 20
const MOST_KEYS = 5

/** The verdicts on a log that is split by a key, and the subjects that no history fits. */
export function subjectLines({ splits }: Examination, result: CaseResult): string[] {
  const { title, hypotheses, subjects } = result
  const checked = splits.map(({ total, base }) => `${grouped(total)} against the machine ${base.machine.name}`)
  const { total = 0, inconsistent = [], undecided = [] } = subjects ?? {}
  const named = namer(splits)
  const outcome = [
    inconsistent.length > 0 && `No history fits ${grouped(inconsistent.length)} of them.`,
    undecided.length > 0 && `For ${grouped(undecided.length)} it is undecided whether a history fits.`,
    result.consistent && total > 0 && 'Every one is consistent.',
  ]
  return [
    ...(title === null ? [] : [paragraph(title, '', 'bold'), '']),
    ...hypotheses.flatMap((hypothesis) => hypothesisLines(hypothesis, named)),
    paragraph(`Checked ${counted(total, 'subject')}: ${listed(checked)}.`),
    paragraph(outcome.filter(Boolean).join(' '), '', 'bold'),
    ...faultCaution(result),
    ...inconsistentLines(inconsistent, named),
  ]
}

/** A claim has a verdict for each subject, so it is followed by one line for each verdict that occurs. */
function hypothesisLines(found: HypothesisFinding, named: (key: string) => string): string[] {
  const { verdict, expect, subjects } = found
  const shares = (Object.entries(subjects ?? {}) as [VerdictKind, readonly string[]][]).filter(
    ([, keys]) => keys.length > 0,
  )
  return [
    paragraph(claimText(found), '', 'bold'),
    ...shares.map(([kind, keys]) =>
      paragraph(`for ${grouped(keys.length)}: ${firstFew(keys.map(named), MOST_KEYS)}`, verdictLabel(kind)),
    ),
    ...(expect === null || expect === verdict ? [] : [paragraph(`The case expected: ${expect}.`, '', 'red')]),
    '',
  ]
}

/** Puts what people know a subject by, such as a file's name, beside its key. */
function namer(splits: Examination['splits']): (key: string) => string {
  const labels = new Map<string, string>()
  for (const { subjects } of splits.flatMap(({ groups }) => groups)) {
    for (const { key, label } of subjects) if (label) labels.set(key, label)
  }
  return (key) => (labels.has(key) ? `${labels.get(key)} (${key})` : key)
}

function inconsistentLines(subjects: readonly SubjectName[], named: (key: string) => string): string[] {
  if (subjects.length === 0) return []
  const rows = subjects
    .slice(0, MOST_SUBJECTS)
    .map(({ key, schema, lines }) => [named(key), schema, firstFew(lines, MOST_LINES)])
  const more = subjects.length > MOST_SUBJECTS ? `The first ${MOST_SUBJECTS} are shown; --json has all. ` : ''
  return [
    heading('Subjects that no history fits'),
    table(['Subject', 'Schema', 'Lines'], rows),
    paragraph(`${more}\`retrodict gaps\` says which records must be missing or false.`),
  ]
}
