import type { Limit } from '../../engine/budget.js'
import { type Examination, recordRun } from '../examination.js'
import { searchingForFaults } from '../faults.js'
import type { SubjectName } from '../findings.js'
import { type Ask, Inquiry, Stops } from '../inquiry.js'
import { subjectName } from '../reconstruction/subject-verdicts.js'
import { askFor } from '../verdicts.js'

/** Each count is a decimal string, `infinite`, or `null` where a limit came first. */
export interface Tally {
  readonly count: string | null
  readonly hypotheses: readonly { readonly id: string; readonly count: string | null }[]
}

export interface Counts extends Tally {
  readonly max_steps: number | null
  readonly stopped_by: Limit | null
  readonly faults_excluded: boolean
  /** For a log that is split by a key. The counts are then here, and `count` is `null`. */
  readonly subjects?: { readonly total: number; readonly counts: readonly (SubjectName & Tally)[] }
}

/** How many histories fit the evidence, and how many of those satisfy each hypothesis. */
export async function countHistories(inquiry: Inquiry, stops = new Stops()): Promise<Tally> {
  const countOf = (ask: Ask): Promise<string | null> => stops.attempt(() => inquiry.count(ask), null)
  const count = await countOf({})
  const hypotheses = []
  for (const hypothesis of inquiry.case.hypotheses) {
    hypotheses.push({ id: hypothesis.id, count: count === '0' ? count : await countOf(askFor('example', hypothesis)) })
  }
  return { count, hypotheses }
}

/** Counts a case, whole or subject by subject, and stores the run in its database. */
export async function countCase(examination: Examination): Promise<Counts> {
  const { opened, engine, splits } = examination
  const stops = new Stops()
  const work = () =>
    splits.length === 0 ? countHistories(examination.inquiry, stops) : countSubjects(examination, stops)
  const { result, faultsExcluded } = await searchingForFaults(new Inquiry(opened.case, engine), work, { stops })
  const counts = {
    ...result,
    max_steps: opened.case.maxSteps,
    stopped_by: stops.first,
    faults_excluded: faultsExcluded,
  }
  recordRun(examination, 'count', counts, examination.memory?.findings)
  return counts
}

async function countSubjects({ splits, engine }: Examination, stops: Stops): Promise<Tally & Pick<Counts, 'subjects'>> {
  const counts: (SubjectName & Tally)[] = []
  for (const split of splits) {
    for (const group of split.groups) {
      const tally = await countHistories(new Inquiry(group.case, engine), stops)
      for (const subject of group.subjects) counts.push({ ...subjectName(split, subject), ...tally })
    }
  }
  counts.sort((a, b) => a.lines[0] - b.lines[0])
  return { count: null, hypotheses: [], subjects: { total: counts.length, counts } }
}
