import { type Anchor, type CaseTimeline, rowsOf, type TimelineRow } from '../../analysis/timeline/findings.js'
import { anchorPhrase, standingPhrase, timePhrase } from '../../analysis/timeline/wording.js'
import { grouped } from '../../base/wording.js'
import { heading, paragraph, type TableCell, table } from '../layout.js'
import { caveatLines, limitLines, noticeLines } from './remarks.js'

const MOST_NEVER = 30

export function timelineLines(timeline: CaseTimeline, title: string | undefined): string[] {
  return [
    ...(title ? [paragraph(title, '', 'bold'), ''] : []),
    ...certainLines(timeline),
    ...neverLines(timeline.never),
    ...caveatLines(timeline),
    ...noticeLines(timeline.notices),
    ...limitLines(timeline.stopped_by),
  ]
}

function certainLines(timeline: CaseTimeline): string[] {
  const rows = rowsOf(timeline)
  if (rows.length === 0) return [paragraph(whyEmpty(timeline))]
  const timed = rows.some(({ earliest, latest }) => earliest !== null || latest !== null)
  const boundCell = (time: string | null, anchor: Anchor | null): TableCell => {
    if (time && anchor) return [timePhrase(time), anchorPhrase(anchor)]
    return timeline.stopped_by ? 'none found' : 'no bound'
  }
  const cells = (row: TimelineRow): TableCell[] => [
    row.position,
    ['name' in row ? row.name : row.narrative, `(${standingPhrase(row)})`],
    row.after.join(', '),
    ...(timed ? [boundCell(row.earliest, row.earliest_set_by), boundCell(row.latest, row.latest_set_by)] : []),
  ]
  const key = [
    'Each row is a first occurrence. In every history it follows the rows listed under After.',
    ...(timeline.stopped_by ? [] : ['No other order is certain.']),
    ...(timed ? ['Times are in UTC, each above what sets it.'] : timeline.stopped_by ? [] : ['No time is bounded.']),
  ]
  return [
    table(['#', 'In every history', 'After', ...(timed ? ['No earlier than', 'Before'] : [])], rows.map(cells)),
    paragraph(key.join(' ')),
  ]
}

function whyEmpty({ consistent, stopped_by }: CaseTimeline): string {
  if (consistent === false)
    return 'No history fits the evidence, so there is no timeline. `reconstruct` names the conflict.'
  return stopped_by ? 'No event has yet been shown to be in every history.' : 'No event is in every history.'
}

function neverLines(never: readonly string[]): string[] {
  if (never.length === 0) return []
  const more = never.length > MOST_NEVER ? `, and ${grouped(never.length - MOST_NEVER)} more; --json has all` : ''
  return [heading('In no history'), paragraph(`${never.slice(0, MOST_NEVER).join(', ')}${more}`)]
}
