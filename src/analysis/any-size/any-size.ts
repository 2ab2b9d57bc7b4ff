import { supervised } from '../../base/checkpoint.js'
import { inputError } from '../../base/diagnostic.js'
import { CaseFamily, type OpenSize } from '../../case/any-size/case-family.js'
import type { Invariant } from '../../case/any-size/invariant.js'
import { type RegularModel, RegularModels } from '../../case/any-size/regular-model.js'
import { AutomatonTooLarge } from '../../case/any-size/word-sets.js'
import type { Case } from '../../case/case.js'
import { MonitorTooLarge } from '../../case/monitors/planner.js'
import type { VerdictKind } from '../../case/statement.js'
import { type Budget, type Limit, LimitReached } from '../../engine/budget.js'
import type { Engine } from '../../engine/engine.js'
import type { OpenCase } from '../../workspace/opened-case.js'
import { searchingForFaults } from '../faults.js'
import type { HypothesisFinding } from '../findings.js'
import type { History } from '../history.js'
import { type Ask, Inquiry, Stops } from '../inquiry.js'
import { askFor } from '../verdicts.js'
import { learn } from './learner.js'

/** A history of the case in which the open constant is `size`. */
interface SizedHistory extends History {
  readonly size: number
}

/** Whether a history exists at some size, and the proof; `null` where a limit came first. */
export type Settled =
  | { readonly kind: 'history'; readonly history: SizedHistory }
  | { readonly kind: 'invariant'; readonly invariant: Invariant; readonly model: RegularModel }
  | null

/** All that was proved. Unless faults are excluded at every size, nothing else is asked. */
interface AnySizeProofs {
  readonly family: CaseFamily
  readonly faults: Settled
  readonly evidence: Settled
  readonly hypotheses: readonly { readonly example: Settled; readonly counterexample: Settled }[]
  readonly stoppedBy: Limit | null
}

/** The fields of a reconstruction that can be had over every size. */
export interface AnySizeResult {
  readonly title: string | null
  readonly machine: string
  readonly any_size: Required<OpenSize>
  readonly consistent: boolean | null
  readonly histories: readonly SizedHistory[]
  readonly hypotheses: readonly (HypothesisFinding & {
    readonly example: SizedHistory | null
    readonly counterexample: SizedHistory | null
  })[]
  readonly max_steps: number | null
  readonly stopped_by: Limit | null
  readonly faults_excluded: boolean
}

/** Milliseconds for each question, unless the run has a time limit of its own. */
const PATIENCE = 60_000

export function familyOf({ file, case: { machine } }: OpenCase, size: OpenSize): CaseFamily {
  if (!file) throw inputError('--any-size is for a case file, and this is a log')
  return new CaseFamily(file, machine.sources[0], size)
}

/** Judges a case over the histories of all sizes together. A fault at any size throws `InputError`. */
export async function proveAnySize(family: CaseFamily, engine: Engine): Promise<AnySizeProofs> {
  const stops = new Stops()
  let budget: Budget = engine.budget
  let models: RegularModels | undefined
  const settle = (
    modelOf: (models: RegularModels) => RegularModel,
    confirm: (inquiry: Inquiry) => Promise<History | undefined>,
  ): Promise<Settled> =>
    stops.attempt(async (): Promise<Settled> => {
      budget = engine.budget.within(Number.isFinite(engine.budget.timeLeft) ? undefined : PATIENCE)
      const { model, lesson } = withinSize(() => {
        models ??= new RegularModels(family, () => budget.check())
        const model = modelOf(models)
        return { model, lesson: learn(model) }
      })
      if (lesson.kind === 'invariant') return { ...lesson, model }
      const size = lesson.participants + family.machine.shift
      const history = await confirm(
        new Inquiry(
          supervised(engine.budget.checkpoint, () => family.at(size)),
          engine,
        ),
      ).catch((error) => {
        throw family.located(error, size)
      })
      if (!history) throw new Error(`the automata show a history at size ${size}, but the machine has none`)
      return { kind: 'history', history: { size, ...history } }
    }, null)
  const ask = (askOf: (examined: Case) => Ask): Promise<Settled> =>
    settle(
      (derived) => derived.of(new Inquiry(family.least, engine).question(askOf(family.least))),
      async (inquiry) => (await inquiry.shortest(askOf(inquiry.case)))?.history,
    )

  const faults = await settle((derived) => derived.faults(), reportFault)
  const evidence = faults && (await ask(() => ({})))
  const hypotheses: AnySizeProofs['hypotheses'][number][] = []
  for (const index of family.least.hypotheses.keys()) {
    const side = async (name: 'example' | 'counterexample'): Promise<Settled> =>
      evidence?.kind === 'history' ? ask((examined) => askFor(name, examined.hypotheses[index])) : null
    hypotheses.push({ example: await side('example'), counterexample: await side('counterexample') })
  }
  return { family, faults, evidence, hypotheses, stoppedBy: stops.first }
}

/** The ordinary search finds the fault again at this size, and throws it with its history. */
async function reportFault(inquiry: Inquiry): Promise<undefined> {
  const { faultsExcluded } = await searchingForFaults(inquiry, async () => {}, { stops: new Stops() })
  if (!faultsExcluded) throw inputError('the model has a fault', { fix: '`retrodict check` at this size shows where' })
  return undefined
}

function withinSize<Result>(work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw error instanceof AutomatonTooLarge || error instanceof MonitorTooLarge ? new LimitReached('size') : error
  }
}

export function resultOf({ family, faults, evidence, hypotheses, stoppedBy }: AnySizeProofs): AnySizeResult {
  const { least, constant, from } = family
  const historyOf = (settled: Settled): SizedHistory | null => (settled?.kind === 'history' ? settled.history : null)
  const verdictOf = (example: Settled, counterexample: Settled): VerdictKind => {
    if (evidence?.kind === 'invariant') return 'vacuous'
    if (!example || !counterexample) return 'undecided'
    if (example.kind === 'invariant') return 'refuted'
    return counterexample.kind === 'invariant' ? 'necessary' : 'possible'
  }
  return {
    title: least.title ?? null,
    machine: least.machine.name,
    any_size: { constant, from },
    consistent: evidence && evidence.kind === 'history',
    histories: [historyOf(evidence) ?? []].flat(),
    hypotheses: least.hypotheses.map(({ id, claim = null, text, expect = null }, index) => {
      const { example, counterexample } = hypotheses[index]
      const verdict = verdictOf(example, counterexample)
      return {
        id,
        claim,
        statement: text,
        verdict,
        expect,
        example: historyOf(example),
        counterexample: historyOf(counterexample),
      }
    }),
    max_steps: least.maxSteps,
    stopped_by: stoppedBy,
    faults_excluded: faults !== null,
  }
}
