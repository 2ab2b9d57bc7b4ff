import { type Examination, recordRun } from '../examination.js'
import { searchingForFaults } from '../faults.js'
import type { SubjectName } from '../findings.js'
import { type Ask, Inquiry, Stops } from '../inquiry.js'
import { subjectName } from '../reconstruction/subject-verdicts.js'
import { askFor } from '../verdicts.js'
import type { Counts, Tally } from './findings.js'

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
