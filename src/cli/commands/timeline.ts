import { timelineCase } from '../../analysis/timeline/timeline.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { addExamples } from '../options.js'
import { printAnswer } from '../terminal.js'
import { unansweredTimeline } from '../unanswered.js'
import { timelineLines } from '../views/timeline.js'

export const command = addExamples(caseCommand('timeline'), 'timeline office/case.yaml')
  .description('show the events that are in every history, in what order, and when')
  .option('--json', 'print one JSON object')
  .action((path: string, flags: CaseFlags) =>
    withCase(
      path,
      flags,
      async (examination) => {
        const timeline = await timelineCase(examination)
        printAnswer(timeline, flags, () => timelineLines(timeline, examination.inquiry.case.title))
      },
      unansweredTimeline,
    ),
  )
