import { examineGaps } from '../../gaps/examine-gaps.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { addExamples } from '../options.js'
import { printAnswer } from '../terminal.js'
import { unansweredGaps } from '../unanswered.js'
import { gapLines } from '../views/gaps.js'

export const command = addExamples(caseCommand('gaps'), 'gaps auth.log --year 2024 --zone UTC', 'gaps Security.evtx')
  .description('find the fewest records that must be missing or false')
  .option('--json', 'print one JSON object')
  .action((path: string, flags: CaseFlags) =>
    withCase(
      path,
      flags,
      async (examination) => {
        const report = await examineGaps(examination)
        printAnswer(report, flags, () => gapLines(report, examination.opened.exhibits))
      },
      unansweredGaps,
    ),
  )
