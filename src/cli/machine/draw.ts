import { extname } from 'node:path'
import { Command, Option } from 'commander'
import { inputError } from '../../base/diagnostic.js'
import { refuseToOverwrite } from '../../base/output-file.js'
import { counted } from '../../base/wording.js'
import { toDot } from '../../export/drawings/dot.js'
import { layOut } from '../../export/drawings/graph-layout.js'
import { machineDiagram } from '../../export/drawings/state-diagram.js'
import { toSvg } from '../../export/drawings/svg.js'
import { refuseToReplaceSource } from '../../export/keep-inputs.js'
import { openMachine } from '../../modelling/open-machine.js'
import { addExamples, addLimitOptions, type LimitFlags, MACHINE_ARGUMENT } from '../options.js'
import { withEngine } from '../with-engine.js'
import { deliver, type OutputFlags } from './output.js'

interface DrawFlags extends LimitFlags, OutputFlags {
  readonly format?: 'svg' | 'dot'
}

export const drawCommand = addExamples(new Command('draw'), 'machine draw sshd -o sshd.svg')
  .description('draw the states that a machine can reach')
  .argument('<machine>', MACHINE_ARGUMENT)
  .option('-o, --output <file>', 'write here, and not to stdout')
  .addOption(
    new Option('--format <name>', "what to write (default: by the file's ending, or dot on stdout)").choices([
      'svg',
      'dot',
    ]),
  )
  .option('--force', 'overwrite the file')
  .option('--json', 'print one JSON object')
  .action((name: string, flags: DrawFlags) =>
    withEngine(flags, async (engine) => {
      const format = flags.format ?? formatOf(flags.output)
      if (flags.output !== undefined) refuseToOverwrite(flags.output, flags.force)
      const { machine } = openMachine(name)
      refuseToReplaceSource([name, ...machine.sources.map(({ file }) => file)], flags.output)
      const diagram = await machineDiagram(machine, engine)
      const folded = diagram.nodes.reduce((sum, { states }) => sum + (states > 1 ? states : 0), 0)
      const folding =
        folded > 0 ? [`the ${counted(folded, 'state')} farthest from a start are folded into dashed boxes`] : []
      const dot = toDot(diagram)
      const text = format === 'dot' ? dot : toSvg(await layOut(dot), { title: machine.name })
      await deliver(text, [...machine.warnings, ...folding], flags)
    }),
  )

addLimitOptions(drawCommand)

function formatOf(output: string | undefined): 'svg' | 'dot' {
  const ending = output === undefined ? '.dot' : extname(output).toLowerCase()
  if (ending === '.svg') return 'svg'
  if (ending === '.dot' || ending === '.gv') return 'dot'
  throw inputError('the ending names no format of drawing', {
    at: { file: output ?? '' },
    fix: 'end it in .svg or .dot, or add --format',
  })
}
