import { timePhrase } from '../../analysis/timeline/wording.js'
import { formatInstant } from '../../base/time.js'
import type { SourceRecord } from '../../importers/record.js'
import { exhibitNamed } from '../../workspace/exhibit-named.js'
import type { Explorer } from '../model/explorer.js'
import { type Prompt, promptFor } from '../model/prompt.js'
import type { Detail, Item, ListScene, Scene } from '../model/scene.js'
import type { Overlay } from '../model/state.js'
import { BLANK, paragraph } from '../screen/blocks.js'
import { CAUTION, DIM, span, WRONG } from '../screen/line.js'
import { textScene } from './common.js'
import { pagedItems } from './paging.js'

type Records = Extract<Overlay, { kind: 'records' }>

/** Characters. */
const SIDEWAYS_STEP = 24

export function openRecords(explorer: Explorer, file: string, line?: number, rejected = false): void {
  explorer.open({ kind: 'records', file, rejected, sideways: 0 })
  if (line !== undefined) goToLine(explorer, file, line)
}

function keyOf(file: string, rejected: boolean): string {
  return `records ${rejected} ${file}`
}

function goToLine(explorer: Explorer, file: string, line: number): void {
  explorer.queries.run('positionOf', { file, line }, undefined, (outcome) => {
    if (outcome.kind === 'done') explorer.moveCursor(keyOf(file, false), outcome.value)
    else explorer.sayWhyNot(outcome)
  })
}

/** The records of an exhibit. Only the pages near the screen are ever taken from the database. */
export function recordsScene(explorer: Explorer, overlay: Records): Scene {
  const { file, rejected, sideways } = overlay
  const exhibit = exhibitNamed(explorer.overview?.exhibits ?? [], file)
  if (!exhibit) return textScene(file, paragraph('This is no longer an exhibit of the case.', CAUTION))
  const change = (changes: Partial<Records>): void =>
    explorer.update({ overlays: explorer.state.overlays.with(-1, { ...overlay, ...changes }) })
  const digits = String(exhibit.read).length
  const inContext = (line: number): void => {
    change({ rejected: false })
    goToLine(explorer, file, line)
  }
  const itemOf = (record: SourceRecord): Item => ({
    row: () => [
      span(String(record.line).padStart(digits), DIM),
      record.kind === 'rejected' ? span(' ! ', { ...WRONG, bold: true }) : span(' │ ', DIM),
      span(
        sideways === 0 ? record.raw : [...record.raw].slice(sideways).join(''),
        record.kind === 'rejected' ? WRONG : {},
      ),
    ],
    detail: () => recordDetail(record),
    commands: { openRecords: rejected && (() => inContext(record.line)) },
  })
  const submit: Prompt['submit'] = (text, refuse) => {
    if (/^\d[\d,]*$/.test(text)) inContext(Number(text.replaceAll(',', '')))
    else refuse('Write the number of a line.')
  }
  return {
    kind: 'list',
    key: keyOf(file, rejected),
    title: rejected ? `${file}: rejected lines` : file,
    length: rejected ? exhibit.rejected : exhibit.read,
    item: pagedItems((range) => explorer.queries.get('records', { file, rejected, ...range }), itemOf),
    isWide: true,
    searching: searchIn(explorer, file),
    commands: {
      rejected: exhibit.rejected > 0 && (() => change({ rejected: !rejected })),
      goToLine: () => explorer.update({ prompt: promptFor({ label: 'Go to line', submit }) }),
      scrollRight: () => change({ sideways: sideways + SIDEWAYS_STEP }),
      scrollLeft: sideways > 0 && (() => change({ sideways: sideways - SIDEWAYS_STEP })),
      ...(rejected && { search: null }),
    },
  }
}

function searchIn(explorer: Explorer, file: string): ListScene['searching'] {
  return (from, backward, then) =>
    explorer.queries.run(
      'search',
      { file, text: explorer.state.search, from, backward },
      `Searching ${file}`,
      (outcome) => (outcome.kind === 'done' ? then(outcome.value) : explorer.sayWhyNot(outcome)),
    )
}

function recordDetail(record: SourceRecord): Detail {
  const raw = paragraph(span(record.raw).text)
  if (record.kind === 'rejected') {
    return { title: `Line ${record.line}: rejected`, blocks: [paragraph(record.reason, WRONG), raw] }
  }
  const fields = Object.entries(record.fields).map(([name, value]) => paragraph(span(value).text, {}, `${name}: `))
  const time = record.time ? `${timePhrase(formatInstant(record.time.start))} UTC` : 'no time'
  return { title: `Line ${record.line}: ${time}`, blocks: [raw, BLANK, ...fields] }
}
