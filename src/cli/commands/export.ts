import { Option } from 'commander'
import { LIMIT_SENTENCES } from '../../analysis/wording.js'
import { ExitCode } from '../../base/exit-code.js'
import { refuseToOverwrite, writeOutput } from '../../base/output-file.js'
import { printable } from '../../base/printable.js'
import { EXPORT_FORMATS, type ExportFormat, exportCase } from '../../export/export-case.js'
import { refuseToReplaceInput } from '../../export/keep-inputs.js'
import { type ExportOptions, PICTURES } from '../../export/request.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { addExamples } from '../options.js'
import { exitWith, note, print, printJson, warn } from '../terminal.js'

interface ExportFlags extends CaseFlags, ExportOptions {
  readonly format: ExportFormat
  readonly output: string
  readonly force?: boolean
}

export const command = addExamples(
  caseCommand('export', { formatOfLog: false }),
  'export office/case.yaml --format timesketch-jsonl -o office.jsonl',
  'export acme/case.yaml --format svg --picture machine -o printer.svg',
  'export acme/case.yaml --format aiger --satisfying alice-never-printed -o acme.aig',
)
  .description('write a case for another tool')
  .addOption(new Option('--format <name>', 'what to write').choices(EXPORT_FORMATS).makeOptionMandatory())
  .requiredOption('-o, --output <file>', 'where to write it')
  .addOption(new Option('--picture <name>', 'for dot and svg: what to draw (default: histories)').choices(PICTURES))
  .option('--satisfying <id>', 'ask for a history in which this hypothesis is true')
  .option('--violating <id>', 'ask for a history in which this hypothesis is false')
  .option('--force', 'overwrite the file')
  .option('--json', 'print one JSON object')
  .action(run)

async function run(path: string, { format, ...flags }: ExportFlags): Promise<void> {
  refuseToOverwrite(flags.output, flags.force)
  const exported = await withCase(path, { ...flags, fresh: true }, (examination) => {
    refuseToReplaceInput(examination.opened, flags.output)
    return exportCase(examination, format, flags)
  })
  const { content, notes = [], stoppedBy = null } = exported
  writeOutput(flags.output, content, flags.force)
  const warnings = warn(notes)
  if (stoppedBy) {
    note(`${LIMIT_SENTENCES[stoppedBy]} What was written is true, but may not be all.`)
    exitWith(ExitCode.undecided)
  }
  if (flags.json) printJson({ file: flags.output, format, stopped_by: stoppedBy, warnings })
  else print(printable(`Wrote ${flags.output}`))
}
