import { Option } from 'commander'
import { exitCodeOf } from '../../analysis/reconstruction/case-result.js'
import { LIMIT_SENTENCES } from '../../analysis/wording.js'
import { refuseToOverwrite } from '../../base/output-file.js'
import { printable } from '../../base/printable.js'
import { examinerSchema } from '../../case/file/examiner.js'
import { readYaml } from '../../case/yaml/reader.js'
import { PAPERS, type ReportDocument } from '../../report/document.js'
import { reportFormatOf, writeReport } from '../../report/write-report.js'
import { Inputs } from '../../workspace/inputs.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { addExamples, repeated } from '../options.js'
import { exitWith, note, print, printJson, warn } from '../terminal.js'

interface ReportFlags extends CaseFlags {
  readonly output: string
  readonly force?: boolean
  readonly paper?: ReportDocument['paper']
  readonly font?: readonly string[]
  readonly examiner?: string
}

export const command = addExamples(
  caseCommand('report'),
  'report acme/case.yaml -o acme.pdf',
  'report auth.log --year 2024 --zone UTC --examiner me.yaml --paper letter -o auth.docx',
)
  .description('write the report, for an examiner to complete and sign')
  .requiredOption('-o, --output <file>', 'where to write it: a .pdf, .docx, .html or .md')
  .option('--examiner <file>', "the examiner's details, in place of those in the case")
  .addOption(new Option('--paper <size>', 'the size of a page (default: a4)').choices(PAPERS))
  .option('--font <file>', 'a font for the characters that DejaVu lacks; may be repeated', repeated)
  .option('--force', 'overwrite the file')
  .option('--json', 'print one JSON object')
  .action(run)

async function run(path: string, { font: fonts, examiner: examinerFile, ...flags }: ReportFlags): Promise<void> {
  const { output: file } = flags
  reportFormatOf(file)
  refuseToOverwrite(file, flags.force)
  const source = examinerFile === undefined ? undefined : new Inputs().read('examiner', examinerFile)
  const examiner = source && readYaml(source, examinerSchema).value
  const { format, findings, resultHash, ...written } = await withCase(path, { ...flags, fresh: true }, (examination) =>
    writeReport(examination, file, { ...flags, fonts, examiner }),
  )
  const { reconstruction: found, cut_short } = findings
  exitWith(exitCodeOf(found))
  const warnings = warn(written.warnings)
  if (found.stopped_by) note(`${LIMIT_SENTENCES[found.stopped_by]} The report says what is undecided.`)
  else for (const { analysis, by } of cut_short) note(`${analysis}: ${LIMIT_SENTENCES[by]} The report says so.`)
  if (flags.json) printJson({ file, format, result_hash: resultHash, stopped_by: found.stopped_by, warnings })
  else print(printable(`Wrote ${file}`), `Result hash: ${resultHash}`)
}
