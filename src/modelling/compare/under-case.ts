import { engineWithin } from '../../analysis/allowance.js'
import { type ExaminationOptions, examine } from '../../analysis/examination.js'
import { searchingForFaults } from '../../analysis/faults.js'
import { Inquiry, Stops } from '../../analysis/inquiry.js'
import { judge, seek, verdictOf } from '../../analysis/verdicts.js'
import { InputError } from '../../base/diagnostic.js'
import type { Case } from '../../case/case.js'
import type { VerdictKind } from '../../case/statement.js'
import type { Engine } from '../../engine/engine.js'
import type { Machine } from '../../machine/machine.js'
import { IN_MEMORY } from '../../store/location.js'
import type { OpenMachine } from '../open-machine.js'
import { carriesOver } from './carry-over.js'
import { type CompareOptions, type Comparison, compareMachines } from './compare.js'

interface VerdictPair {
  readonly id: string
  readonly a: VerdictKind
  readonly b: VerdictKind
  /** Whether A's verdict is proved to hold for B by refinement alone, provided that B fits the evidence. */
  readonly carries_over: boolean
}

export interface CaseComparison extends Comparison {
  readonly consistent: { readonly a: boolean | null; readonly b: boolean | null }
  readonly hypotheses: readonly VerdictPair[]
}

/** Compares two machines, and judges a case on each in place of its own. Nothing is stored. */
export async function compareUnderCase(
  [a, b]: readonly [OpenMachine, OpenMachine],
  path: string,
  engine: Engine,
  options: CompareOptions & ExaminationOptions = {},
): Promise<CaseComparison> {
  const within = (): ExaminationOptions => ({
    ...options,
    timeout: engine.budget.timeLeft,
    signal: engine.budget.signal,
  })
  const cases = [await bind(path, a.machine, within()), await bind(path, b.machine, within())]
  const stops = new Stops()
  const { comparison, refinement } = await compareMachines(
    a,
    b,
    engineWithin(engine, engine.budget.timeLeft / 3),
    options,
  )
  const onA = await solve(new Inquiry(cases[0], engineWithin(engine, engine.budget.timeLeft / 2)), stops)
  const onB = await solve(new Inquiry(cases[1], engine), stops)
  const carried = await stops.attempt(
    async () => refinement && carriesOver(cases[0], cases[1], refinement, engine.budget),
    undefined,
  )
  return {
    ...comparison,
    consistent: { a: onA.consistent, b: onB.consistent },
    hypotheses: cases[0].hypotheses.map(({ id }, i) => ({
      id,
      a: onA.verdicts[i],
      b: onB.verdicts[i],
      carries_over: (onA.verdicts[i] === 'necessary' || onA.verdicts[i] === 'refuted') && carried?.[i] === true,
    })),
    stopped_by: comparison.stopped_by ?? stops.first,
  }
}

async function bind(path: string, machine: Machine, options: ExaminationOptions): Promise<Case> {
  try {
    return await examine(path, { ...options, machine, db: IN_MEMORY }, async ({ inquiry }) => inquiry.case)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    const context = `while reading the case for ${machine.sources[0].file}`
    throw new InputError(error.diagnostics.map((each) => ({ ...each, notes: [...(each.notes ?? []), context] })))
  }
}

async function solve(inquiry: Inquiry, stops: Stops): Promise<{ consistent: boolean | null; verdicts: VerdictKind[] }> {
  const work = async () => ({
    history: await seek(inquiry, {}, stops),
    judgements: await judge(inquiry, inquiry.case.hypotheses, stops),
  })
  const { history, judgements } = (await searchingForFaults(inquiry, work, { stops })).result
  return { consistent: history === 'unknown' ? null : history !== 'none', verdicts: judgements.map(verdictOf) }
}
