import type { GapFinding, Gaps } from './findings.js'

/**
 * What a search for gaps comes to. `unexplained`: the evidence conflicts, and no correction would help. `unfinished`:
 * it conflicts, and a limit ended the search for one. `numbers`: only the records' numbering shows a gap.
 */
export type GapsOutcome = 'found' | 'undecided' | 'unexplained' | 'unfinished' | 'unchecked' | 'numbers' | 'clear'

export function outcomeOf({ findings, consistent, subjects, notices, stopped_by }: Gaps): GapsOutcome {
  if (findings.length > 0) return 'found'
  if (consistent === null) return 'undecided'
  if (!consistent) return stopped_by === null ? 'unexplained' : 'unfinished'
  if (subjects?.total === 0 || notices.some(({ kind }) => kind === 'no-log')) return 'unchecked'
  return notices.some(({ kind }) => kind === 'record-numbers') ? 'numbers' : 'clear'
}

/** As in `auth.log, process 4152`. */
export function whoseGap({ file, evidence, within, subject, key, label }: GapFinding): string {
  const whose = [file ?? evidence, within, key && `${subject} ${key}`].filter(Boolean).join(', ')
  return label === null ? whose : `${whose} (${label})`
}
