import { readFileSync } from 'node:fs'
import { parse } from 'yaml'
import type { HypothesisFinding, Reconstruction } from '../analysis/findings.js'
import { boundSentence, FAULTS_NOT_EXCLUDED, LIMIT_SENTENCES } from '../analysis/wording.js'
import { installedPath } from '../base/installation.js'
import { counted, grouped, listed, someOf } from '../base/wording.js'
import type { VerdictKind } from '../case/statement.js'

const SENTENCES: Readonly<Record<VerdictKind | 'mixed' | 'no_subject', string>> = parse(
  readFileSync(installedPath('reports/verdicts.yaml'), 'utf8'),
)

export function claimOf({ id, claim, statement, subjects }: HypothesisFinding): string {
  return `${subjects ? 'For each subject in the log: ' : ''}${claim ?? `${id} (${statement})`}`
}

/** Of a log that falls into subjects, the verdicts that some subject has, each with the keys of those that do. */
export function sharesOf({ subjects }: HypothesisFinding): [verdict: string, keys: readonly string[]][] {
  return Object.entries(subjects ?? {}).filter(([, keys]) => keys.length > 0)
}

/** The fixed sentence of a verdict, followed by all that it must never be quoted without. */
export function verdictSentence(finding: HypothesisFinding, found: Reconstruction): string {
  const { verdict } = finding
  if (found.subjects?.total === 0) return SENTENCES.no_subject
  const shares = sharesOf(finding).map(([kind, keys]) => `${kind} for ${grouped(keys.length)}`)
  return [
    shares.length > 1 ? SENTENCES.mixed.replace('{shares}', listed(shares)) : SENTENCES[verdict],
    ...scopeSentences(found),
    ...(verdict === 'vacuous' ? [conflictSentence(found)] : []),
    ...(verdict === 'undecided' && found.stopped_by ? [LIMIT_SENTENCES[found.stopped_by]] : []),
    ...faultSentences(found),
  ].join(' ')
}

export function claimWithVerdict(finding: HypothesisFinding, found: Reconstruction): string {
  return `${claimOf(finding)} ${verdictSentence(finding, found)}`
}

/** What any other finding must never be quoted without. */
export function caveatsOf(found: Reconstruction): string[] {
  return [...scopeSentences(found), ...faultSentences(found)]
}

function scopeSentences({ subject, max_steps }: Reconstruction): string[] {
  return [
    ...(subject === undefined ? [] : [`Only the subject ${subject} was examined.`]),
    ...(max_steps === null ? [] : [boundSentence(max_steps)]),
  ]
}

export function faultSentences({ faults_excluded }: Pick<Reconstruction, 'faults_excluded'>): string[] {
  return faults_excluded ? [] : [FAULTS_NOT_EXCLUDED]
}

/** Why no history fits. */
export function conflictSentence({ conflict, conflict_cause: cause, subjects }: Reconstruction): string {
  if (subjects && subjects.inconsistent.length > 0) {
    const keys = subjects.inconsistent.map(({ key }) => key)
    return `No history fits ${counted(keys.length, 'subject')}: ${someOf(keys)}.`
  }
  if (cause === 'max_steps') return 'That bound is the cause, not the evidence: a longer history fits.'
  if (cause === 'machine') return 'The model allows no starting state.'
  if (conflict.length === 0) return 'The analysis stopped before it found which evidence conflicts.'
  const names = someOf(conflict.map((id) => `“${id}”`))
  return conflict.length > 1
    ? `The evidence that conflicts is ${names}.`
    : `The evidence ${names} conflicts with the model.`
}
