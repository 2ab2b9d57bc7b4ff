import { ExitCode } from '../../base/exit-code.js'
import { VERSION } from '../../base/installation.js'
import type { Coverage } from '../../engine/search/coverage.js'
import { recordCounts } from '../../schemas/account.js'
import type { Finding } from '../../store/runs.js'
import { changesIn, refuseUnknownRun } from '../carry-over/changes.js'
import { type Examination, recordRun } from '../examination.js'
import type { CaseResult, Reconstruction } from '../findings.js'
import { type ReconstructOptions, reconstruct } from './reconstruct.js'
import { firstLimit, type SupplementOptions, supplementsOf } from './supplements.js'

export interface CaseOptions extends ReconstructOptions, SupplementOptions {
  /** Confirm each answer behind the verdicts with a solver of another kind. */
  readonly secondOpinion?: boolean
  /** The run to compare this one with; by default the last of the same case and subject. */
  readonly since?: number
  /** Gives further findings to store with the run. */
  readonly alsoStore?: (result: CaseResult) => Promise<Finding[]>
}

/** Reconstructs a case, whole or subject by subject, and stores the run in its database. */
export async function reconstructCase(given: Examination, options: CaseOptions = {}): Promise<CaseResult> {
  const opinion = options.secondOpinion ? (await import('./second-opinion.js')).withSecondOpinion(given) : undefined
  const examination = opinion?.examination ?? given
  const { opened, engine, splits } = examination
  const { store } = opened
  const { subject } = examination.settings
  const started = performance.now()
  if (options.since !== undefined) refuseUnknownRun(store, options.since)
  let carried: readonly string[] = []
  const onVerdicts: CaseOptions['onVerdicts'] = (settled, carriedOver) => {
    carried = carriedOver
    options.onVerdicts?.(settled, carriedOver)
  }
  const found =
    splits.length === 0
      ? await reconstruct(examination.inquiry, { ...options, onVerdicts })
      : await (await import('./subject-verdicts.js')).reconstructSubjects(opened.case, splits, engine)
  const methods = splits.length === 0 ? [...examination.inquiry.methods] : []
  const confirmation = opinion && { second_opinion: await opinion.conclude() }
  const added = await supplementsOf(given, found, options)
  const result: CaseResult = {
    ...found,
    ...added,
    ...(subject !== undefined && { subject }),
    stopped_by: found.stopped_by ?? firstLimit(added),
    exhibits: opened.exhibits.map(({ name: file, sha256, format, read, accepted, rejected }) => {
      return { file, sha256, format, read, accepted, rejected }
    }),
    logs: opened.logs.map(recordCounts),
    run: {
      version: VERSION,
      seconds: Math.round(performance.now() - started) / 1000,
      methods,
      carried_over: carried,
      recomputed: found.hypotheses.map(({ id }) => id).filter((id) => !carried.includes(id)),
      ...confirmation,
      ...(splits.length === 0 && coverageFields(examination.inquiry.coverage)),
    },
  }
  const verdicts = found.hypotheses.map(({ id, verdict }) => ({ name: id, value: { verdict } }))
  const findings = [
    ...verdicts,
    ...(examination.memory?.findings ?? []),
    ...((await options.alsoStore?.(result)) ?? []),
  ]
  const id = recordRun(examination, 'reconstruct', result, findings)
  const changes = store && id !== undefined ? changesIn(store, id, options.since) : undefined
  return { ...result, run: { ...result.run, id, changes } }
}

function coverageFields(coverage: Coverage | undefined): Pick<CaseResult['run'], 'coverage'> {
  if (!coverage) return {}
  const { states, collisionChance, curve = [] } = coverage
  const points = curve.map(({ newShare, ...totals }) => ({ ...totals, new_share: newShare }))
  return { coverage: { states, collision_chance: collisionChance, curve: points } }
}

export function exitCodeOf({ hypotheses, stopped_by }: Reconstruction): ExitCode {
  if (hypotheses.some(({ verdict, expect }) => expect !== null && verdict !== expect)) return ExitCode.failed
  return stopped_by === null ? ExitCode.answered : ExitCode.undecided
}
