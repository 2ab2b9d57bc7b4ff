import type { SubjectName } from '../analysis/findings.js'
import { subjectName } from '../analysis/reconstruction/subject-verdicts.js'
import type { Case, Notice } from '../case/case.js'
import { type Limit, LimitReached } from '../engine/budget.js'
import type { Engine } from '../engine/engine.js'
import { type LogAccount, recordCounts } from '../schemas/account.js'
import { Checker } from '../subjects/checker.js'
import type { CaseWithLogs } from '../subjects/schema-logs.js'
import type { SplitCase, Subject } from '../subjects/subjects.js'
import type { Choices, Repairs } from './corrections.js'
import { explain } from './explanations.js'
import type { GapFinding, Gaps, LogCoverage } from './findings.js'
import { searchedRepairs } from './searched-repairs.js'
import { solvedRepairs } from './solved-repairs.js'
import { sweptRepairs } from './swept-repairs.js'

const ALWAYS_UNSEEN =
  'Any change that leaves a log which the machine could have written, such as a whole session removed.'

const UNEXPLAINED = {
  'beyond-repair':
    'conflicts in a way that no missing or false record would explain. `reconstruct` names the conflict.',
  'max-steps': 'fits only a history that is longer than max_steps. The bound is to blame, and no record.',
}

type Unexplained = keyof typeof UNEXPLAINED

/**
 * The fewest records that must be missing or false for a case's logs to fit its machine and its other evidence.
 * Faults of the model must have been excluded first, since a step that faults is taken as one that cannot happen.
 */
export async function findGaps(opened: CaseWithLogs, engine: Engine): Promise<Gaps> {
  const search = new GapSearch(new Checker(engine), opened.schemas)
  if (opened.splits.length === 0) await search.whole(opened.case)
  for (const split of opened.splits) await search.split(split)
  const { findings, notices, undecided, stoppedBy } = search
  const total = opened.splits.reduce((sum, split) => sum + split.total, 0)
  const schemas = opened.logs.flatMap((log) => log.schemas.filter(({ mapped }) => mapped > 0))
  return {
    consistent: search.inconsistent ? false : stoppedBy === null || null,
    findings: findings.sort((a, b) => (a.lines.at(-1) ?? 0) - (b.lines.at(-1) ?? 0)),
    notices: [...opened.case.notices, ...nothingToCheck(opened), ...notices],
    subjects: opened.splits.length === 0 ? null : { total, undecided },
    logs: opened.logs.map(coverageOf),
    cannot_see: [ALWAYS_UNSEEN, ...new Set(schemas.flatMap(({ schema }) => schema.cannotSee))],
    stopped_by: stoppedBy,
  }
}

class GapSearch {
  readonly findings: GapFinding[] = []
  /** Of conflicts that no correction explains. */
  readonly notices: Notice[] = []
  readonly undecided: SubjectName[] = []
  inconsistent = false
  stoppedBy: Limit | null = null

  constructor(
    private readonly checker: Checker,
    private readonly schemas: CaseWithLogs['schemas'],
  ) {}

  async whole(examined: Case): Promise<void> {
    const repairs = await this.#repairs(examined)
    if (typeof repairs === 'string') this.notices.push(unexplained(repairs))
    else if (repairs) this.#report(examined, repairs)
  }

  async split(split: SplitCase): Promise<void> {
    for (const group of split.groups) {
      const repairs = await this.#repairs(group.case)
      for (const subject of repairs?.length === 0 ? [] : group.subjects) {
        if (!repairs) this.undecided.push(subjectName(split, subject))
        else if (typeof repairs === 'string') this.notices.push(unexplained(repairs, subject))
        else this.#report(subject.toCase(), repairs, { split, subject })
      }
    }
  }

  /** A record is blamed only for what is wrong at every length. `undefined` at a limit. */
  async #repairs(bounded: Case): Promise<Repairs | Unexplained | undefined> {
    const { checker } = this
    try {
      if (await checker.isConsistent(bounded)) return []
      this.inconsistent = true
      const examined = { ...bounded, maxSteps: null }
      if (bounded.maxSteps !== null && (await checker.isConsistent(examined))) return 'max-steps'
      const sweepable = await checker.sweepable(examined)
      const { engine } = checker
      const repairs = sweepable
        ? sweptRepairs(sweepable)
        : (searchedRepairs(examined, engine.budget) ?? (await solvedRepairs(examined, engine)))
      if (repairs.length === 0) throw new Error('the evidence conflicts, and yet needs no correction')
      return repairs
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error
      this.stoppedBy ??= error.limit
      return undefined
    }
  }

  #report(examined: Case, repairs: readonly Choices[], part?: { split: SplitCase; subject: Subject }): void {
    for (const [{ kind, ...first }, ...alternatives] of explain(examined, repairs, part?.subject)) {
      this.findings.push({
        kind,
        schema: this.schemas.get(first.evidence)?.name ?? null,
        subject: part?.split.noun ?? null,
        key: part?.subject.key ?? null,
        within: part?.subject.within ?? null,
        label: part?.subject.labelAt(first.lines[0]) ?? null,
        ...first,
        alternatives,
      })
    }
  }
}

function nothingToCheck({ case: whole, splits }: CaseWithLogs): Notice[] {
  const cases = splits.length === 0 ? [whole] : splits.flatMap(({ groups }) => groups.map((group) => group.case))
  if (cases.length === 0 || cases.some(({ evidence }) => evidence.some(({ form }) => form.kind === 'log'))) return []
  const message = 'No log of events is in evidence, so no record can be missing. `reconstruct` judges what there is.'
  return [{ kind: 'no-log', message }]
}

function unexplained(cause: Unexplained, subject?: Subject): Notice {
  return {
    kind: 'conflict',
    message: `The evidence ${subject ? `on ${subject.key} ` : ''}${UNEXPLAINED[cause]}`,
    ...(subject && { lines: subject.lines }),
  }
}

function coverageOf(account: LogAccount): LogCoverage {
  const schemas = account.schemas.filter(({ mapped }) => mapped > 0).map(({ schema }) => schema.name)
  return { ...recordCounts(account), schemas, unmapped_kinds: account.unmappedKinds }
}
