import type { AnySizeResult } from '../../analysis/any-size/any-size.js'
import { blankReconstruction } from '../../analysis/reconstruction/reconstruct.js'
import { counted } from '../../base/wording.js'
import type { CaseFamily } from '../../case/any-size/case-family.js'
import { everySizeSentence } from '../any-size.js'
import { heading, paragraph } from '../layout.js'
import { examplesOf } from './examples.js'
import { historyTable } from './history.js'
import { limitLines, noticeLines } from './remarks.js'
import { verdictLines } from './verdicts.js'

/** The verdicts over all sizes, and the histories that show them, each at its own size. */
export function anySizeLines(family: CaseFamily, result: AnySizeResult): string[] {
  return [
    ...verdictLines(family.least, { ...blankReconstruction(family.least), ...result }),
    paragraph(everySizeSentence(result.any_size)),
    ...examplesOf(result).flatMap(({ history, remarks }) => [
      heading(
        `An example history with ${family.constant} = ${history.size}: ${counted(history.events.length, 'event')}`,
      ),
      ...remarks,
      historyTable(family.at(history.size).machine, history),
    ]),
    ...noticeLines(family.least.notices.filter(({ hypothesis }) => hypothesis === undefined)),
    ...limitLines(result.stopped_by),
  ]
}
