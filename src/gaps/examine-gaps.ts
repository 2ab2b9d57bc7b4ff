import { type Examination, recordRun } from '../analysis/examination.js'
import { searchingForFaults } from '../analysis/faults.js'
import { Inquiry, Stops } from '../analysis/inquiry.js'
import type { Engine } from '../engine/engine.js'
import type { SplitCase } from '../subjects/subjects.js'
import type { GapReport, Gaps } from './findings.js'
import { findGaps } from './gaps.js'

/** Finds the gaps of a case, unless its machine has a fault, and stores the run in its database. */
export async function examineGaps(examination: Examination): Promise<GapReport> {
  const { opened, engine } = examination
  const stops = new Stops()
  const inquiry = new Inquiry(opened.case, engine)
  const work = (): Promise<Gaps> => gapsOf(examination, engine)
  const { result, faultsExcluded } = await searchingForFaults(inquiry, work, { stops })
  const report = {
    ...result,
    max_steps: opened.case.maxSteps,
    stopped_by: result.stopped_by ?? stops.first,
    faults_excluded: faultsExcluded,
  }
  recordRun(examination, 'gaps', report)
  return report
}

/** The gaps alone, of the whole case or of the subject that was chosen. */
export function gapsOf(examination: Examination, engine: Engine): Promise<Gaps> {
  const { opened, splits } = examination
  return findGaps({ ...opened, splits: splits.length > 0 ? splits : chosenSubject(examination) }, engine)
}

/** Where one subject of a split log was chosen: its split, with that subject alone in it. */
function chosenSubject({ opened, inquiry }: Examination): SplitCase[] {
  return opened.splits.flatMap((split) => {
    const subjects = split.groups.flatMap((group) => group.subjects.filter((subject) => subject.is(inquiry.case)))
    return subjects.length === 0 ? [] : [{ ...split, total: 1, groups: [{ case: inquiry.case, subjects }] }]
  })
}
