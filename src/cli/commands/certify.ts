import { ExitCode } from '../../base/exit-code.js'
import { refuseToOverwrite, writeOutput } from '../../base/output-file.js'
import { certificateText } from '../../certify/certificate-text.js'
import { certify } from '../../certify/certify.js'
import { refuseToReplaceInput } from '../../export/keep-inputs.js'
import { type AnySizeFlags, anySizeOption } from '../any-size.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { paragraph } from '../layout.js'
import { addExamples } from '../options.js'
import { exitWith, print, printJson, warn } from '../terminal.js'
import { certificateLines } from '../views/certificate.js'

interface CertifyFlags extends CaseFlags, AnySizeFlags {
  readonly output: string
  readonly force?: boolean
}

export const command = addExamples(
  caseCommand('certify', { onlyAsWritten: true }),
  'certify acme/case.yaml -o acme.certificate.json',
)
  .description('write a proof of each verdict that anyone can check')
  .requiredOption('-o, --output <file>', 'where to write the certificate')
  .option('--force', 'overwrite the file')
  .addOption(anySizeOption())
  .option('--json', 'print one JSON object')
  .action(async (path: string, flags: CertifyFlags) => {
    const { output, force } = flags
    refuseToOverwrite(output, force)
    const { summary, obstacles } = await withCase(path, { ...flags, fresh: true }, async (examination) => {
      refuseToReplaceInput(examination.opened, output)
      const certification = await certify(examination, flags)
      writeOutput(output, certificateText(certification.certificate), force)
      return certification
    })
    if (!summary.complete) exitWith(ExitCode.undecided)
    const warnings = warn(obstacles)
    if (flags.json) printJson({ file: output, ...summary, warnings })
    else print(...certificateLines(summary), '', paragraph(`Wrote ${output}. \`retrodict verify\` checks it.`))
  })
