import type { Mark, Story } from '../../analysis/histories/story.js'
import type { History } from '../../analysis/history.js'
import { refusalPhrase } from '../../analysis/waits.js'
import { counted, grouped, listed } from '../../base/wording.js'
import type { Commands } from '../model/bindings.js'
import type { Explorer } from '../model/explorer.js'
import type { Detail, Item, Scene } from '../model/scene.js'
import { type Block, firstOf, paragraph, section } from '../screen/blocks.js'
import { BOLD, CAUTION, DIM, KEY, type Line, span, spread } from '../screen/line.js'
import type { Result } from '../service/requests.js'
import { absence, keyWithin, NO_HISTORY, quoted, textScene } from './common.js'
import { openRecords } from './records.js'
import { chartDrawing, messagesAt } from './sequence-chart.js'

const MOST_CELLS = 200
const OPENED_HISTORY = 'opened history'

export function openHistory(explorer: Explorer, title: string, history: History): void {
  explorer.moveCursor(OPENED_HISTORY, 0)
  explorer.open({ kind: 'history', title, history })
}

export function openedHistoryScene(explorer: Explorer, title: string, history: History): Scene {
  return storyScene(explorer, OPENED_HISTORY, title, history)
}

/** Every history that fits, one at a time. */
export function historiesScene(explorer: Explorer): Scene {
  const { scope, historyNumber: number } = explorer.state
  const query = explorer.queries.get('history', { scope, number })
  const count = explorer.findings().value?.counts?.count
  const title = `History ${grouped(number + 1)}${count ? ` of ${count === 'infinite' ? 'infinitely many' : grouped(count)}` : ''}`
  const turn = (by: number) => (): void => explorer.update({ historyNumber: number + by, scroll: null })
  const commands: Commands = {
    nextHistory: query.value !== null && count !== String(number + 1) && turn(1),
    previousHistory: number > 0 && turn(-1),
  }
  if (query.value) {
    const scene = storyScene(explorer, keyWithin(explorer, 'histories'), title, query.value)
    return { ...scene, commands: { ...scene.commands, ...commands } }
  }
  if (query.value === undefined) return { ...textScene(title, absence(query)), commands }
  const text = number === 0 ? NO_HISTORY : 'There are no more.'
  return { ...textScene('Histories', paragraph(text, CAUTION)), commands }
}

function storyScene(explorer: Explorer, key: string, title: string, history: History): Scene {
  const { scope, asChart } = explorer.state
  const query = explorer.queries.get('story', { scope, history })
  const story = query.value
  if (!story) return textScene(title, absence(query))
  const drawing = asChart && story.chart ? chartDrawing(story.chart) : undefined
  const length = story.steps.length + 2
  const digits = String(length).length
  const item = (place: number): Item => {
    const marks = story.marks.filter((mark) => mark.place === place)
    const record = marks.find((mark) => mark.record)?.record
    const step = story.steps[place - 1]
    const number = span(`${(step ? String(place) : '').padStart(digits)}  `, DIM)
    const text = step ? span(step.narrative) : span(place === 0 ? 'The start' : 'The end', BOLD)
    const met: Line =
      marks.length > 0 ? [span(` ◄ ${[...new Set(marks.map(({ evidence }) => evidence))].join(', ')}`, KEY)] : []
    return {
      row: (width) =>
        drawing ? [number, ...drawing.row(place - 1, width - digits - 2, text)] : spread([number, text], met, width),
      detail: () => placeDetail(explorer, story, place, marks),
      commands: { openRecords: record && (() => openRecords(explorer, record.file, record.line)) },
    }
  }
  return {
    kind: 'list',
    key,
    title: `${title}: ${counted(story.steps.length, 'event')}`,
    length,
    item,
    isWide: drawing !== undefined,
    heading: drawing && ((width) => [span(' '.repeat(digits + 2)), ...drawing.heading(width - digits - 2)]),
    commands: { chart: story.chart && (() => explorer.update({ asChart: !asChart })) },
  }
}

function placeDetail(explorer: Explorer, story: Result<'story'>, place: number, marks: readonly Mark[]): Detail {
  const step = story.steps[place - 1]
  const met = section(
    'Evidence that is met here',
    marks.flatMap((mark) => markBlocks(explorer, mark)),
  )
  const state = stateBlocks(story, place)
  if (!step) {
    const whole = story.throughout.length > 0 ? [paragraph(listed(story.throughout), KEY, '  ')] : []
    const waits = firstOf((place > 0 && story.waits) || [], MOST_CELLS, (wait) =>
      paragraph(`offers ${listed(wait.offers, 'or')}, but ${refusalPhrase(wait)}`, {}, `  ${wait.component} `),
    )
    const blocks = [
      ...met,
      ...section('Who waits for whom', waits),
      ...section('Evidence that the history meets as a whole', whole),
      ...section('The state', state),
    ]
    return { title: place === 0 ? 'The start' : 'The end', blocks: blocks.slice(1) }
  }
  const changes = firstOf(step.changes, MOST_CELLS, ({ cell, from, to }) =>
    paragraph(`${from} → ${to}`, {}, [span(`  ${cell}: `)]),
  )
  return {
    title: `Step ${place}: ${step.event}`,
    blocks: [
      paragraph(step.narrative, BOLD),
      ...(story.chart ? messagesAt(story.chart, place - 1) : []).map(({ text }) => paragraph(text, KEY, '  ')),
      ...(changes.length > 0 ? changes : [paragraph('Nothing changes.', DIM, '  ')]),
      ...met,
      ...section('The state afterwards', state),
    ],
  }
}

function markBlocks(explorer: Explorer, { evidence, text, record }: Mark): Block[] {
  const lead = [span(`  ${evidence}  `, KEY)]
  if (!record) return [paragraph(text, {}, lead)]
  return [paragraph(`${record.file}, line ${record.line}`, {}, lead), ...quoted(explorer, record.file, [record.line])]
}

function stateBlocks({ initial, steps }: Story, place: number): Block[] {
  const values = new Map(Object.entries(initial))
  for (const { changes } of steps.slice(0, place)) for (const { cell, to } of changes) values.set(cell, to)
  return firstOf([...values], MOST_CELLS, ([cell, value]) => paragraph(String(value), {}, `  ${cell}: `))
}
