import { Command } from 'commander'
import { ExitCode } from '../../base/exit-code.js'
import { abandonable } from '../../base/interruption.js'
import { openMachine } from '../../modelling/open-machine.js'
import { type Simulation, simulateAtRandom, simulateEvents } from '../../modelling/simulate.js'
import { firstOfAll, paragraph } from '../layout.js'
import { addExamples, addLimitOptions, MACHINE_ARGUMENT, wholeNumber } from '../options.js'
import { exitWith, print, printJson, warn } from '../terminal.js'
import { historyTable } from '../views/history.js'
import { type EngineFlags, withEngine } from '../with-engine.js'

interface SimulateFlags extends EngineFlags {
  readonly seed: number
  readonly steps: number
}

const MOST_ALLOWED = 20

export const simulateCommand = addExamples(
  new Command('simulate'),
  'machine simulate sshd --seed 7',
  'machine simulate sshd connect accept open_session',
)
  .description('run a machine at random, or through a list of events')
  .argument('<machine>', MACHINE_ARGUMENT)
  .argument('[event...]', 'the events, from a start; with none, they are drawn at random')
  .option('--seed <number>', 'the same seed gives the same history', wholeNumber(0), 1)
  .option('--steps <count>', 'how many events to draw', wholeNumber(0), 12)
  .option('--json', 'print one JSON object')
  .action((name: string, events: string[], flags: SimulateFlags) =>
    withEngine(flags, async (engine) => {
      const { machine } = await abandonable(engine.budget.checkpoint, () => openMachine(name))
      warn(machine.warnings)
      const simulation =
        events.length > 0
          ? await simulateEvents(machine, events, engine)
          : simulateAtRandom(machine, flags.seed, flags.steps, engine.budget)
      if (simulation.refused !== null) exitWith(ExitCode.failed)
      if (flags.json) printJson(simulation)
      else print(historyTable(machine, simulation), ...closingSentences(simulation).map((text) => paragraph(text)))
    }),
  )

addLimitOptions(simulateCommand)

function closingSentences({ events, refused, allowed }: Simulation): string[] {
  return [
    ...(refused === null ? [] : [`Event ${events.length + 1}, ${refused}, cannot come next, from any start.`]),
    allowed.length > 0 ? `Allowed now: ${firstOfAll(allowed, MOST_ALLOWED)}` : 'No event is allowed now.',
  ]
}
