import type { Case } from '../../case/case.js'
import type { Hypothesis, VerdictKind } from '../../case/statement.js'
import type { Engine } from '../../engine/engine.js'
import { checkSubjects } from '../../subjects/consistency.js'
import type { SplitCase, Subject } from '../../subjects/subjects.js'
import { searchingForFaults } from '../faults.js'
import type { HypothesisFinding, Reconstruction, SubjectName, SubjectsFinding } from '../findings.js'
import { Inquiry, Stops } from '../inquiry.js'
import { judge, verdictOf } from '../verdicts.js'
import { blankReconstruction } from './reconstruct.js'

interface SplitFindings {
  readonly subjects: SubjectsFinding
  readonly hypotheses: readonly HypothesisFinding[]
}

/** Reconstructs each subject of a split log alone. Histories belong to one subject, so none is given. */
export async function reconstructSubjects(
  whole: Case,
  splits: readonly SplitCase[],
  engine: Engine,
): Promise<Reconstruction> {
  const stops = new Stops()
  const searched = []
  for (const split of splits) {
    const work = (): Promise<SplitFindings> => judgeSplit(split, engine, stops)
    searched.push(await searchingForFaults(new Inquiry(split.base, engine), work, { stops }))
  }
  const found = searched.map(({ result }) => result)
  const subjects: SubjectsFinding = {
    total: found.reduce((sum, { subjects }) => sum + subjects.total, 0),
    inconsistent: found.flatMap(({ subjects }) => subjects.inconsistent),
    undecided: found.flatMap(({ subjects }) => subjects.undecided),
  }
  return {
    ...blankReconstruction(whole),
    consistent: subjects.inconsistent.length > 0 ? false : subjects.undecided.length > 0 ? null : true,
    hypotheses: found.flatMap(({ hypotheses }) => hypotheses),
    stopped_by: stops.first,
    faults_excluded: searched.every(({ faultsExcluded }) => faultsExcluded),
    subjects,
  }
}

export function subjectName({ schemas }: SplitCase, { key, lines }: Subject): SubjectName {
  return { key, schema: [...schemas.values()].map(({ name }) => name).join(', '), lines }
}

async function judgeSplit(split: SplitCase, engine: Engine, stops: Stops): Promise<SplitFindings> {
  const check = await checkSubjects([split], engine)
  stops.first ??= check.stoppedBy
  const { hypotheses } = split.base
  const verdicts: VerdictKind[][] = []
  for (const group of hypotheses.length > 0 ? split.groups : []) {
    const consistent = check.consistent(group)
    if (consistent) verdicts.push((await judge(new Inquiry(group.case, engine), hypotheses, stops)).map(verdictOf))
    else verdicts.push(hypotheses.map(() => (consistent === null ? 'undecided' : 'vacuous')))
  }
  const named = (subjects: readonly Subject[]): SubjectName[] => subjects.map((subject) => subjectName(split, subject))
  return {
    subjects: { total: check.total, inconsistent: named(check.inconsistent), undecided: named(check.undecided) },
    hypotheses: hypotheses.map((hypothesis, i) =>
      findingForAll(
        split,
        hypothesis,
        verdicts.map((each) => each[i]),
      ),
    ),
  }
}

function findingForAll(
  { groups }: SplitCase,
  hypothesis: Hypothesis,
  byGroup: readonly VerdictKind[],
): HypothesisFinding {
  const keysWith = (verdict: VerdictKind): string[] =>
    groups.flatMap(({ subjects }, i) => (byGroup[i] === verdict ? subjects.map(({ key }) => key) : []))
  return {
    id: hypothesis.id,
    claim: hypothesis.claim ?? null,
    statement: hypothesis.text,
    verdict: pooledVerdict(new Set(byGroup)),
    expect: hypothesis.expect ?? null,
    example: null,
    counterexample: null,
    subjects: {
      necessary: keysWith('necessary'),
      possible: keysWith('possible'),
      refuted: keysWith('refuted'),
      vacuous: keysWith('vacuous'),
      undecided: keysWith('undecided'),
    },
  }
}

/** Over the histories of all subjects together, so that `necessary` and `refuted` hold of each one. One subject that no history fits leaves the log with none. */
function pooledVerdict(verdicts: ReadonlySet<VerdictKind>): VerdictKind {
  if (verdicts.size === 0 || verdicts.has('vacuous')) return 'vacuous'
  if (verdicts.has('undecided')) return 'undecided'
  return verdicts.size === 1 ? [...verdicts][0] : 'possible'
}
