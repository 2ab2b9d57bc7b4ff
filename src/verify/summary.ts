import type { Case } from '../case/case.js'
import { type Certificate, type CertifiedGroup, type CertifiedModel, NOT_CERTIFIED } from './certificate.js'
import { isInLibrary } from './originals.js'

export interface HypothesisSummary {
  readonly id: string
  readonly claim: string | null
  readonly statement: string
  /** For a split log, over the histories of all subjects together. */
  readonly verdict: string
  /** For a split log, how many subjects have each verdict. */
  readonly subjects?: Readonly<Record<string, number>>
}

/** What a certificate says, as `certify` and `verify` print it. */
export interface CertificateSummary {
  readonly title: string | null
  readonly tool_version: string
  /** Present where the verdicts are over every size. */
  readonly any_size?: { readonly constant: string; readonly from: number }
  /** Whether nothing is left without a proof. */
  readonly complete: boolean
  /** `null` where it is not certified. */
  readonly consistent: boolean | null
  readonly hypotheses: readonly HypothesisSummary[]
  readonly conflict: readonly string[]
  readonly conflict_cause: string | null
  readonly max_steps: number | null
  readonly faults_excluded: boolean
  readonly subjects?: { readonly total: number; readonly inconsistent: readonly string[] }
  /** `in_library`: for a built-in file, whether this installation has the same text. */
  readonly files: readonly { readonly file: string; readonly sha256: string; readonly in_library: boolean | null }[]
  readonly exhibits: readonly { readonly file: string; readonly sha256: string; readonly records: number }[]
}

/** `cases` holds what the groups of each model share. */
export function summarise(certificate: Certificate, cases: readonly Case[]): CertificateSummary {
  const { models, files, exhibits, tool_version, any_size } = certificate
  const groups = models.flatMap((model) => model.groups)
  const isSplit = groups.length === 0 || groups[0].subjects.length > 0
  const answers = groups.map((group) => group.consistent)
  const conflict = isSplit ? null : groups[0].conflict
  const namesConflict = !isSplit && !any_size
  const faults_excluded = models.every((model) => model.faults_excluded)
  const isComplete = (group: CertifiedGroup): boolean =>
    (group.consistent === true || (group.consistent === false && (!namesConflict || conflict !== null))) &&
    group.hypotheses.every(({ verdict }) => verdict !== NOT_CERTIFIED)
  const keysOf = (some: readonly CertifiedGroup[]): string[] => some.flatMap(({ subjects }) => subjects)
  return {
    title: cases[0].title ?? null,
    tool_version,
    ...(any_size && { any_size }),
    complete: faults_excluded && groups.every(isComplete),
    consistent: answers.includes(false) ? false : answers.includes(null) ? null : true,
    hypotheses: models.flatMap((model, index) => hypothesesOf(model, cases[index], isSplit)),
    conflict: conflict?.evidence ?? [],
    conflict_cause: conflict?.cause ?? null,
    max_steps: cases[0].maxSteps,
    faults_excluded,
    ...(isSplit && {
      subjects: {
        total: keysOf(groups).length,
        inconsistent: keysOf(groups.filter(({ consistent }) => consistent === false)),
      },
    }),
    files: files.map((file) => ({
      file: file.name,
      sha256: file.sha256,
      in_library: isInLibrary(file),
    })),
    exhibits: exhibits.map(({ name, sha256, records }) => ({ file: name, sha256, records: records.length })),
  }
}

function hypothesesOf({ groups }: CertifiedModel, { hypotheses }: Case, isSplit: boolean): HypothesisSummary[] {
  return hypotheses.map(({ id, claim = null, text }, index) => {
    const counts = new Map<string, number>()
    for (const group of groups) {
      const { verdict } = group.hypotheses[index]
      counts.set(verdict, (counts.get(verdict) ?? 0) + group.subjects.length)
    }
    const subjects = Object.fromEntries(counts)
    return { id, claim, statement: text, verdict: pooled([...counts.keys()]), ...(isSplit && { subjects }) }
  })
}

function pooled(verdicts: readonly string[]): string {
  if (verdicts.length === 0 || verdicts.includes('vacuous')) return 'vacuous'
  if (verdicts.includes(NOT_CERTIFIED)) return NOT_CERTIFIED
  return verdicts.length === 1 ? verdicts[0] : 'possible'
}
