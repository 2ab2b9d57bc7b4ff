import { type Anchor, rowsOf, type Timeline, type TimelineRow } from '../../analysis/timeline/findings.js'
import { anchorPhrase, standingPhrase, timePhrase, unloggedPast } from '../../analysis/timeline/wording.js'
import { boundSentence } from '../../analysis/wording.js'
import type { Case } from '../../case/case.js'
import { timelineDrawing } from '../../export/drawings/timeline-drawing.js'
import {
  inferences,
  marksOf,
  type TimelineEntry,
  timelineEntries,
  usedRecords,
} from '../../export/timelines/entries.js'
import { type Cell, plainText } from '../document.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { narrator, prose, words } from '../text.js'
import { say } from '../wording.js'

const MOST_MARKS = 20
const MOST_NEVER = 12

export function writeTimeline(outline: Outline, material: Material): void {
  const { timeline, reconstruction: found } = material.findings
  outline.section('timeline')
  if (timeline?.consistent) writeCertain(outline, timeline, material.examined)
  else if (found.subjects) outline.say('timeline.by_subject')
  else outline.say(found.consistent === false ? 'timeline.no_history' : 'timeline.undecided')
  if (timeline?.consistent) {
    const marks = marksOf(timelineEntries(timeline))
    const cut = marks.length > MOST_MARKS ? say('timeline.picture_cut', { count: MOST_MARKS }) : []
    if (marks.length > 0) outline.figure(timelineDrawing(marks.slice(0, MOST_MARKS)), say('timeline.picture'), cut)
  } else writeGapsPicture(outline, material)
}

function writeCertain(outline: Outline, timeline: Timeline, examined: Case): void {
  const narrate = narrator(examined.machine)
  const caveats = [
    ...(timeline.max_steps === null ? [] : [boundSentence(timeline.max_steps)]),
    ...unloggedPast(examined, timeline).map(({ message }) => message),
  ].map((text) => words(text))
  const rows = rowsOf(timeline)
  const isTimed = rows.some(({ earliest, latest }) => earliest !== null || latest !== null)
  const isWhole = timeline.stopped_by === null
  const bound = (instant: string | null, anchor: Anchor | null): Cell =>
    instant && anchor
      ? [words(timePhrase(instant)), words(anchorPhrase(anchor), 'quiet', 100)]
      : [say(isWhole ? 'timeline.no_bound' : 'common.unknown')]
  const cells = (row: TimelineRow): Cell[] => [
    [words(String(row.position))],
    [prose('name' in row ? row.name : row.narrative), words(standingPhrase(row), 'quiet')],
    [words(row.after.join(', ') || '–')],
    ...(isTimed ? [bound(row.earliest, row.earliest_set_by), bound(row.latest, row.latest_set_by)] : []),
  ]
  if (rows.length === 0) outline.paragraph(say(isWhole ? 'timeline.nothing_certain' : 'timeline.undecided'), ...caveats)
  else {
    outline.paragraph(
      say('timeline.opening'),
      say(isWhole ? 'timeline.no_other_order' : 'timeline.unfinished'),
      isTimed ? say('timeline.timed') : isWhole ? say('timeline.untimed') : [],
      ...caveats,
    )
  }
  outline.table('timeline.head', isTimed ? [0.06, 0.35, 0.09, 0.25, 0.25] : [0.06, 0.74, 0.2], rows.map(cells))
  outline.list(
    say('timeline.never'),
    timeline.never.map((event) => prose(narrate(event))),
    MOST_NEVER,
  )
}

/** Where no history fits, what can still be drawn is the gaps, among the records of a short log. */
function writeGapsPicture(outline: Outline, { examined, findings }: Material): void {
  const narrate = narrator(examined.machine)
  const gaps = inferences(findings).map((gap, i) => ({
    ...gap,
    message: plainText(say('timeline.gap', { number: i + 1, event: narrate(gap.event ?? '') })),
  }))
  const records = [...usedRecords(examined.evidence)].map((record) => {
    return { ...record, message: narrate(record.message) }
  })
  const start = ({ earliest }: TimelineEntry): number => (earliest === null ? -Number.MAX_VALUE : Date.parse(earliest))
  const shown = records.length + gaps.length <= MOST_MARKS ? [...records, ...gaps] : gaps.slice(0, MOST_MARKS)
  const marks = marksOf(shown.sort((a, b) => start(a) - start(b)))
  const cut = gaps.length > MOST_MARKS ? say('timeline.picture_cut', { count: MOST_MARKS }) : []
  if (marks.length > 0) outline.figure(timelineDrawing(marks), say('timeline.gaps_picture'), cut)
}
