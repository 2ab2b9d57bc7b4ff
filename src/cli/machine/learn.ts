import { Command, InvalidArgumentError, Option } from 'commander'
import { inputError } from '../../base/diagnostic.js'
import { refuseToOverwrite, writeOutput } from '../../base/output-file.js'
import { printable } from '../../base/printable.js'
import { counted } from '../../base/wording.js'
import { refuseToReplaceSource } from '../../export/keep-inputs.js'
import {
  DEFAULT_CONTEXT,
  type Draft,
  draftPaths,
  type LearnOptions,
  learnMachine,
} from '../../modelling/learn/learn.js'
import { paragraph } from '../layout.js'
import { addExamples, addImportOptions, repeated, wholeNumber } from '../options.js'
import { note, print, printJson, stream } from '../terminal.js'
import type { OutputFlags } from './output.js'

const FILES = ['machine', 'schema', 'case'] as const

export const learnCommand = addExamples(
  new Command('learn'),
  'machine learn good.jsonl --time-column at --key job --field message -o jobs.fsm',
  'machine learn auth.log --schema sshd-syslog --year 2024 --zone UTC -o ssh.fsm',
)
  .description('draft a machine from logs that are known to be good')
  .argument('<log...>', 'logs of one format')
  .option('-o, --output <file>', 'NAME.fsm; a schema and a case go beside it (default: the machine alone, on stdout)')
  .option('--key <field>', 'the field that tells subjects apart; may be repeated', repeated)
  .option('--field <name>', 'the field that says what happened (default: event, message or msg)')
  .option('--where <field=value>', 'only records with this value; may be repeated', selection)
  .addOption(
    new Option('--schema <name>', 'take subjects and events from this evidence schema').conflicts([
      'key',
      'field',
      'where',
    ]),
  )
  .option(
    '--context <count>',
    'how many of the latest events decide what may come next',
    wholeNumber(1),
    DEFAULT_CONTEXT,
  )
  .option('--force', 'overwrite the files')
  .option('--json', 'with -o: print one JSON object')
  .action(async (logs: string[], flags: LearnOptions & OutputFlags) => {
    const { output, force, json } = flags
    if (output === undefined) {
      if (json) throw inputError('--json describes the files that are written', { fix: 'add -o NAME.fsm' })
      const draft = await learnMachine(logs, 'draft.fsm', flags)
      note(`${summary(draft)} Add -o NAME.fsm to get its schema and a case too.`)
      return stream(draft.texts.machine)
    }
    const files = draftPaths(output)
    for (const file of FILES) {
      refuseToReplaceSource([...logs, flags.schema ?? []].flat(), files[file])
      refuseToOverwrite(files[file], force)
    }
    const draft = await learnMachine(logs, output, flags)
    const { texts, ...figures } = draft
    for (const file of FILES) writeOutput(files[file], texts[file], force)
    if (json) return printJson({ ...files, ...figures })
    const lines = [
      ...FILES.map((file) => `Wrote ${files[file]}`),
      '',
      `Next: retrodict gaps ${files.case} --log ANOTHER_LOG`,
    ]
    print(paragraph(summary(draft)), '', ...lines.map(printable))
  })

addImportOptions(learnCommand)

function selection(text: string, earlier: LearnOptions['where'] = new Map()): LearnOptions['where'] {
  const [, field, value] = /^([^=]+)=(.*)$/s.exec(text) ?? []
  if (field === undefined) throw new InvalidArgumentError('Write a field and its value, as in program=sshd.')
  return new Map([...earlier, [field, [...(earlier.get(field) ?? []), value]]])
}

function summary({ traces, records, left_out, states, events }: Draft): string {
  const size = `${counted(states, 'state')} and ${counted(events, 'event')}`
  const unused = left_out > 0 ? ` Left out: ${counted(left_out, 'record')}.` : ''
  return `A draft of ${size}, from ${counted(records, 'record')} in ${counted(traces, 'trace')}.${unused} It allows only what it has seen.`
}
