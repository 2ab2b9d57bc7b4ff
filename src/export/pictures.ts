import type { Examination } from '../analysis/examination.js'
import type { Inquiry } from '../analysis/inquiry.js'
import { inputError } from '../base/diagnostic.js'
import { counted } from '../base/wording.js'
import { LimitReached } from '../engine/budget.js'
import { toDot } from './drawings/dot.js'
import type { Drawing } from './drawings/drawing.js'
import { endingsDiagram } from './drawings/endings.js'
import { layOut } from './drawings/graph-layout.js'
import { hasSequenceChart, sequenceChart } from './drawings/sequence-chart.js'
import { sequenceDrawing } from './drawings/sequence-drawing.js'
import { historiesDiagram, machineDiagram, type StateDiagram } from './drawings/state-diagram.js'
import { toSvg } from './drawings/svg.js'
import { timelineDrawing } from './drawings/timeline-drawing.js'
import {
  askOf,
  type Exported,
  type ExportOptions,
  limitOf,
  noHistory,
  shortestHistory,
  timedFindings,
  unlessFaulty,
} from './request.js'
import { inferences, marksOf, timelineEntries } from './timelines/entries.js'
import { caveatsOf } from './verdict-wording.js'

const MOST_ENDINGS = 40

type Writer<Picture> = (picture: Picture) => string | Promise<string>

export async function dot(examination: Examination, options: ExportOptions): Promise<Exported> {
  const { picture } = options
  if (picture === 'timeline' || picture === 'sequence') {
    throw inputError(`a ${picture} is not a graph`, { fix: 'write --format svg' })
  }
  return graphPicture(examination, options, (diagram) => toDot(diagram))
}

export function svg(examination: Examination, options: ExportOptions): Promise<Exported> {
  const { picture = 'histories' } = options
  const { title, machine } = examination.opened.case
  const write = (drawing: Drawing): string => toSvg(drawing, { title: `${title ?? machine.name} (${picture})` })
  if (picture === 'timeline') return timelinePicture(examination, write)
  if (picture === 'sequence') return sequencePicture(examination.inquiry, options, write)
  return graphPicture(examination, options, async (diagram) => write(await layOut(toDot(diagram))))
}

async function graphPicture(
  examination: Examination,
  options: ExportOptions,
  write: Writer<StateDiagram>,
): Promise<Exported> {
  if (options.picture === 'machine') {
    return { content: await write(await machineDiagram(examination.opened.case.machine, examination.engine)) }
  }
  const { inquiry } = examination
  const ask = askOf(inquiry, options)
  return unlessFaulty(inquiry, async () => {
    const found = await historiesDiagram(inquiry, ask).catch((error) =>
      error instanceof LimitReached && error.limit === 'size'
        ? endingsDiagram(inquiry, ask, MOST_ENDINGS)
        : Promise.reject(error),
    )
    if (found.states === 0) throw noHistory(options)
    return write(found)
  })
}

async function sequencePicture(inquiry: Inquiry, options: ExportOptions, write: Writer<Drawing>): Promise<Exported> {
  const { machine } = inquiry.case
  if (!hasSequenceChart(machine)) {
    throw inputError(`the machine ${machine.name} has no components or channels, so no sequence chart`)
  }
  return unlessFaulty(inquiry, async () => {
    const { history } = await shortestHistory(inquiry, options)
    return write(sequenceDrawing(sequenceChart(machine, history)))
  })
}

async function timelinePicture(examination: Examination, write: Writer<Drawing>): Promise<Exported> {
  const findings = await timedFindings(examination)
  const entries = findings.timeline ? timelineEntries(findings.timeline) : inferences(findings)
  const marks = marksOf(entries)
  const stoppedBy = limitOf(findings)
  if (marks.length === 0) {
    if (stoppedBy) throw new LimitReached(stoppedBy)
    throw inputError('no event of this case has a time, so there is no timeline to draw')
  }
  const undated = entries.length - marks.length
  const leftOut = undated > 0 ? [`left out ${counted(undated, 'event')} with no time`] : []
  const notes = [...leftOut, ...caveatsOf(findings.reconstruction)]
  return { content: await write(timelineDrawing(marks)), notes, stoppedBy }
}
