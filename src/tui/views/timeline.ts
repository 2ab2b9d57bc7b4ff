import { isDeepStrictEqual } from 'node:util'
import { type Anchor, rowsOf, type Timeline, type TimelineRow } from '../../analysis/timeline/findings.js'
import { anchorPhrase, standingPhrase, timePhrase } from '../../analysis/timeline/wording.js'
import { counted } from '../../base/wording.js'
import type { Explanation, GapFinding } from '../../gaps/findings.js'
import type { Explorer } from '../model/explorer.js'
import { type Item, listOf, type Scene } from '../model/scene.js'
import { type Block, firstOf, paragraph, section } from '../screen/blocks.js'
import { BOLD, CAUTION, DIM, fit, KEY, type Line, type Span, type Style, span, WRONG } from '../screen/line.js'
import { absence, keyWithin, label, limitNote, NO_HISTORY, quoted, textScene } from './common.js'
import { openRecords } from './records.js'
import { type Bounds, TimeAxis } from './time-axis.js'

const MOST_QUOTED = 6
const MOST_NAMED = 200
const BARS_SHARE = 0.4

/** How a row is known decides how its bar is filled, so that this shows without colour. */
const LOOKS = {
  logged: { fill: '█', style: { colour: 'green' } },
  observed: { fill: '█', style: { colour: 'magenta' } },
  inferred: { fill: '░', style: KEY },
  MISSING: { fill: '╳', style: CAUTION },
  FALSE: { fill: '╳', style: WRONG },
} as const satisfies Record<string, { fill: string; style: Style }>

export function timelineScene(explorer: Explorer): Scene {
  const query = explorer.findings()
  const { timeline, gaps, consistent } = query.value ?? {}
  const [rows, findings] = [timeline ? rowsOf(timeline) : [], gaps?.findings ?? []]
  const axis = new TimeAxis([...rows, ...findings])
  const items = [
    ...findings.map((finding) => gapItem(explorer, finding, axis)),
    ...rows.map((row) => eventItem(explorer, row, rows, axis)),
    ...(timeline?.never.length ? [neverItem(timeline)] : []),
  ]
  const limit = timeline?.stopped_by ?? gaps?.stopped_by
  if (items.length === 0) {
    if (query.outcome?.kind !== 'done') return textScene('Timeline', absence(query))
    const stop = limit ?? query.value?.stopped_by
    const text = consistent ? 'No event is in every history.' : NO_HISTORY
    return textScene('Timeline', stop ? limitNote(stop) : paragraph(text))
  }
  const title =
    findings.length > 0 ? `At least ${counted(findings.length, 'record')} must be missing or false` : 'In every history'
  return {
    ...listOf(items),
    key: keyWithin(explorer, 'timeline'),
    title: limit ? `${title} (cut short: there may be more)` : title,
    isWide: !axis.isEmpty,
    heading: axis.isEmpty
      ? undefined
      : (width) => [...fit([span('Times are in UTC', DIM)], width - barsIn(width)), ...axis.scale(barsIn(width))],
  }
}

function barsIn(width: number): number {
  return Math.floor(width * BARS_SHARE)
}

function barRow(kind: keyof typeof LOOKS, text: Span[], bounds: Bounds, axis: TimeAxis): (width: number) => Line {
  const { fill, style } = LOOKS[kind]
  const words = [label(kind, style), ...text]
  return (width) =>
    axis.isEmpty ? words : [...fit(words, width - barsIn(width)), ...axis.bar(bounds, barsIn(width), fill, style)]
}

function nameOf(row: TimelineRow): string {
  return 'name' in row ? row.name : row.narrative
}

function eventItem(explorer: Explorer, row: TimelineRow, rows: readonly TimelineRow[], axis: TimeAxis): Item {
  const bound = (lead: string, time: string | null, anchor: Anchor | null, isQuotedBelow = false): Block[] => [
    paragraph(time && anchor ? `${timePhrase(time)}, by ${anchorPhrase(anchor)}` : 'no bound was found', {}, lead),
    ...(anchor?.line && !isQuotedBelow ? quoted(explorer, anchor.file, [anchor.line]) : []),
  ]
  const { file, line } = row.earliest_set_by ?? row.latest_set_by ?? {}
  const earlier = (): TimelineRow[] => rows.filter(({ position }) => row.after.includes(position))
  return {
    row: barRow('name' in row ? 'observed' : row.logged ? 'logged' : 'inferred', [span(nameOf(row))], row, axis),
    detail: () => ({
      title: `${'name' in row ? row.name : row.event}: ${standingPhrase(row)}`,
      blocks: [
        ...bound(
          'No earlier than  ',
          row.earliest,
          row.earliest_set_by,
          isDeepStrictEqual(row.earliest_set_by, row.latest_set_by),
        ),
        ...bound('Before           ', row.latest, row.latest_set_by),
        ...('candidates' in row ? [paragraph(row.candidates.join(', '), {}, 'One of           ')] : []),
        paragraph(earlier().map(nameOf).join('; ') || 'no other row', {}, 'Surely after     '),
        paragraph('This is its first occurrence. Rows are in a certain order only where this says so.', DIM),
      ],
    }),
    commands: { openRecords: file && line ? () => openRecords(explorer, file, line) : null },
  }
}

function gapItem(explorer: Explorer, finding: GapFinding, axis: TimeAxis): Item {
  const { kind, candidates, file, evidence, lines } = finding
  return {
    row: barRow(kind === 'missing' ? 'MISSING' : 'FALSE', [span(candidates.join(' or '))], finding, axis),
    detail: () => ({ title: `A gap in ${file ?? evidence}`, blocks: gapBlocks(explorer, finding) }),
    commands: { openRecords: file !== null && (() => openRecords(explorer, file, lines.at(0))) },
  }
}

export function gapBlocks(explorer: Explorer, finding: GapFinding): Block[] {
  const { kind, message, earliest, latest, file, lines, alternatives } = finding
  const rival = (other: Explanation): Block =>
    paragraph(`In ${other.file ?? other.evidence}: ${other.message}`, {}, '- ')
  return [
    paragraph(message, { ...BOLD, ...LOOKS[kind === 'missing' ? 'MISSING' : 'FALSE'].style }),
    ...(earliest ? [paragraph(timePhrase(earliest), {}, 'No earlier than  ')] : []),
    ...(latest ? [paragraph(timePhrase(latest), {}, 'Before           ')] : []),
    ...quoted(explorer, file, lines.slice(0, MOST_QUOTED)),
    ...section('Or else', alternatives.map(rival)),
  ]
}

function neverItem({ never }: Timeline): Item {
  return {
    row: () => [label('never', DIM), span(never.slice(0, MOST_NAMED).join(', '), DIM)],
    detail: () => ({ title: 'In no history', blocks: firstOf(never, MOST_NAMED, (event) => paragraph(event)) }),
  }
}
