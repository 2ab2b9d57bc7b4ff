import { type DisciplineFit, type Fit, fitChannels } from '../../modelling/fit.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { paragraph, type TableCell, table } from '../layout.js'
import { addExamples } from '../options.js'
import { printAnswer } from '../terminal.js'
import { caveatLines, limitLines } from '../views/remarks.js'

export const fitCommand = addExamples(caseCommand('fit'), 'machine fit channels/case.yaml')
  .description("find which disciplines and sizes of a channel fit a case's evidence")
  .option('--json', 'print one JSON object')
  .action((path: string, flags: CaseFlags) =>
    withCase(path, flags, async ({ inquiry }) => {
      const fit = await fitChannels(inquiry)
      printAnswer(fit, flags, fitLines)
    }),
  )

function fitLines(found: Fit): string[] {
  const rows = found.channels.flatMap(({ name, largest_tried, disciplines }) =>
    disciplines.map((fit) => [name, fit.discipline, sizesOf(fit, largest_tried), String(fit.least_size ?? '')]),
  )
  return [
    table(['Channel', 'Discipline', 'Sizes that fit', 'Least'], rows),
    paragraph('Nothing follows for a size that the channel does not declare.'),
    ...caveatLines(found),
    ...limitLines(found.stopped_by),
  ]
}

function sizesOf({ sizes, undecided }: DisciplineFit, largest: number): TableCell {
  if (undecided.length === 0) return sizes.join(', ') || `none up to ${largest}`
  return [...(sizes.length > 0 ? [sizes.join(', ')] : []), `undecided: ${undecided.join(', ')}`]
}
