import { Command, Option } from 'commander'
import { refuseToReplaceSource } from '../../export/keep-inputs.js'
import { importMachine, MACHINE_FORMATS, type MachineFormat } from '../../modelling/import/import-machine.js'
import { Inputs } from '../../workspace/inputs.js'
import { addExamples } from '../options.js'
import { deliver, type OutputFlags } from './output.js'

export const importCommand = addExamples(new Command('import'), 'machine import reactor.pnml -o reactor.fsm')
  .description('turn a controller net or an automaton into a machine')
  .argument('<file>', 'a net in PNML, or an automaton in DOT or as a CSV transition table')
  .option('-o, --output <file>', 'write here, and not to stdout')
  .addOption(new Option('--format <name>', "the file's format, if it is not recognised").choices(MACHINE_FORMATS))
  .option('--force', 'overwrite the file')
  .option('--json', 'print one JSON object')
  .action(async (file: string, flags: OutputFlags & { readonly format?: MachineFormat }) => {
    refuseToReplaceSource([file], flags.output)
    const inputs = new Inputs()
    const { text, warnings } = await importMachine(inputs.read('machine', file), flags.format)
    await deliver(text, [...inputs.warnings, ...warnings], flags)
  })
