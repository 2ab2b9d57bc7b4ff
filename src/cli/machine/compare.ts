import { Command } from 'commander'
import type { ExaminationOptions } from '../../analysis/examination.js'
import { ExitCode } from '../../base/exit-code.js'
import { abandonable } from '../../base/interruption.js'
import { listed } from '../../base/wording.js'
import type { Machine } from '../../machine/machine.js'
import { type CompareOptions, type Comparison, compareMachines } from '../../modelling/compare/compare.js'
import { type CaseComparison, compareUnderCase } from '../../modelling/compare/under-case.js'
import type { Distinction } from '../../modelling/health/findings.js'
import { openMachine } from '../../modelling/open-machine.js'
import { firstOfAll, heading, paragraph, table } from '../layout.js'
import { addExamples, addLimitOptions } from '../options.js'
import { exitWith, print, printJson } from '../terminal.js'
import { inBrief } from '../views/health.js'
import { historyTable } from '../views/history.js'
import { type EngineFlags, MACHINE_ARGUMENT, stopSentence, withEngine } from '../with-engine.js'

interface CompareFlags extends EngineFlags, CompareOptions, Pick<ExaminationOptions, 'subject'> {
  readonly case?: string
}

const MOST_CELLS = 10

export const compareCommand = addExamples(
  new Command('compare'),
  'machine compare old.fsm new.fsm',
  'machine compare coarse.fsm detailed.fsm --case case.yaml',
)
  .description('show that two machines are equivalent, or a shortest history that tells them apart')
  .argument('<a>', MACHINE_ARGUMENT)
  .argument('<b>', 'another; in a refinement, the more detailed one')
  .option('--case <case>', 'judge this case on both machines')
  .option('--subject <key>', 'of a case whose log is split by a key, this subject')
  .option('--hide <events>', 'leave these events out of the comparison: ready,txt', (text, earlier: string[] = []) => [
    ...earlier,
    ...text.split(',').map((name) => name.trim()),
  ])
  .option(
    '--glue <condition>',
    'how states correspond, in names that begin with a. and b. (default: cells of one name are equal)',
  )
  .option('--json', 'print one JSON object')
  .action((first: string, second: string, flags: CompareFlags) =>
    withEngine(flags, async (engine) => {
      const [a, b] = await abandonable(engine.budget.checkpoint, () =>
        [first, second].map((name) =>
          flags.case === undefined ? openMachine(name) : openMachine(name).underCase(flags.case),
        ),
      )
      const found =
        flags.case === undefined
          ? (await compareMachines(a, b, engine, flags)).comparison
          : await compareUnderCase([a, b], flags.case, engine, flags)
      if (found.stopped_by) exitWith(ExitCode.undecided)
      if (flags.json) return printJson(found)
      print(paragraph(first, 'A: '), paragraph(second, 'B: '), ...comparisonLines(a.machine, b.machine, found))
    }),
  )

addLimitOptions(compareCommand)

function comparisonLines(a: Machine, b: Machine, found: Comparison | CaseComparison): string[] {
  const { hidden, compared_cells: cells, stall, stopped_by } = found
  const basis =
    cells === null
      ? 'events, and states by the gluing condition'
      : cells.length > 0
        ? `events, and the cells ${firstOfAll(cells, MOST_CELLS)}`
        : 'events alone'
  return [
    heading(headline(found)),
    paragraph(`Compared: ${basis}.${hidden.length > 0 ? ` Hidden: ${listed(hidden)}.` : ''}`),
    ...distinctionLines(a, found.only_in_a, ['A', 'B']),
    ...distinctionLines(b, found.only_in_b, ['B', 'A']),
    ...(stall ? ['', paragraph(`B can come to a standstill where A goes on: ${inBrief(b, stall)}`)] : []),
    ...('hypotheses' in found ? verdictLines(found) : []),
    ...(stopped_by ? ['', paragraph(stopSentence(stopped_by))] : []),
  ]
}

function headline({ equivalent, refines, only_in_a, hidden, stopped_by }: Comparison): string {
  if (equivalent === null) return 'Undecided.'
  if (equivalent) return hidden.length > 0 ? 'They are equivalent, hidden events apart.' : 'They are equivalent.'
  if (refines) return 'They differ. B refines A: every history of B is one of A.'
  return only_in_a || stopped_by ? 'They differ.' : 'They differ. B has every history of A, and more.'
}

function distinctionLines(
  machine: Machine,
  distinction: Distinction | null,
  [own, other]: readonly string[],
): string[] {
  if (!distinction) return []
  return [
    heading(`A shortest history that only ${own} has`),
    historyTable(machine, distinction.history),
    paragraph(`${other} ${distinction.reason}.`),
  ]
}

function verdictLines({ consistent, hypotheses }: CaseComparison): string[] {
  const told = (fits: boolean | null): string => (fits === null ? 'undecided' : fits ? 'consistent' : 'inconsistent')
  const remark = (one: string, other: string): string => {
    if (one === 'undecided' || other === 'undecided') return ''
    return one === other ? 'same' : 'differs'
  }
  const evidence = [told(consistent.a), told(consistent.b)]
  const rows = hypotheses.map(({ id, a, b, carries_over }) => [
    id,
    a,
    b,
    carries_over && a === b ? 'carries over' : remark(a, b),
  ])
  return [
    heading('The case'),
    table(['', 'On A', 'On B', ''], [['The evidence', ...evidence, remark(evidence[0], evidence[1])], ...rows]),
  ]
}
