import { Command, Option } from 'commander'
import type { ExaminationOptions } from '../../analysis/examination.js'
import { ExitCode } from '../../base/exit-code.js'
import { abandonable } from '../../base/interruption.js'
import { type CompareOptions, compareMachines } from '../../modelling/compare/compare.js'
import { compareUnderCase } from '../../modelling/compare/under-case.js'
import { openMachine } from '../../modelling/open-machine.js'
import { paragraph } from '../layout.js'
import { addExamples, addImportOptions, addLimitOptions, MACHINE_ARGUMENT } from '../options.js'
import { exitWith, printAnswer, warn } from '../terminal.js'
import { comparisonLines } from '../views/comparison.js'
import { type EngineFlags, withEngine } from '../with-engine.js'

const RELATIONS = ['equivalent', 'refines'] as const

interface CompareFlags extends EngineFlags, CompareOptions, Pick<ExaminationOptions, 'subject'> {
  readonly case?: string
  readonly expect?: (typeof RELATIONS)[number]
}

export const compareCommand = addExamples(
  new Command('compare'),
  'machine compare old.fsm new.fsm --expect equivalent',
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
  .addOption(
    new Option('--expect <relation>', 'exit with 1 unless they are equivalent, or b refines a').choices(RELATIONS),
  )
  .option('--json', 'print one JSON object')
  .action((first: string, second: string, flags: CompareFlags) =>
    withEngine(flags, async (engine) => {
      const [a, b] = await abandonable(engine.budget.checkpoint, () =>
        [first, second].map((name) =>
          flags.case === undefined ? openMachine(name) : openMachine(name).underCase(flags.case),
        ),
      )
      warn([...a.machine.warnings, ...b.machine.warnings])
      const found =
        flags.case === undefined
          ? (await compareMachines(a, b, engine, flags)).comparison
          : await compareUnderCase([a, b], flags.case, engine, flags)
      const unmet = flags.expect !== undefined && found[flags.expect] !== true
      if (unmet) exitWith(ExitCode.failed)
      printAnswer(found, flags, () => [
        paragraph(first, 'A: '),
        paragraph(second, 'B: '),
        ...comparisonLines(a.machine, b.machine, found),
        ...(unmet ? ['', paragraph(`Expected: ${flags.expect}.`, '', 'red')] : []),
      ])
    }),
  )

addLimitOptions(addImportOptions(compareCommand))
