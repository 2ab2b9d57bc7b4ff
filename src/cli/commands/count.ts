import { countCase } from '../../analysis/histories/count.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { addExamples } from '../options.js'
import { printAnswer } from '../terminal.js'
import { unansweredCounts } from '../unanswered.js'
import { countLines } from '../views/counts.js'

export const command = addExamples(caseCommand('count'), 'count acme/case.yaml')
  .description('count the histories that fit, without listing them')
  .option('--json', 'print one JSON object')
  .action((path: string, flags: CaseFlags) =>
    withCase(
      path,
      flags,
      async (examination) => {
        const counts = await countCase(examination)
        printAnswer(counts, flags, countLines)
      },
      unansweredCounts,
    ),
  )
