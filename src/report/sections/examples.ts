import type { Reconstruction } from '../../analysis/findings.js'
import { type History, type Step, stepsOf } from '../../analysis/history.js'
import { refusalPhrase, type Wait, waitsAfter } from '../../analysis/waits.js'
import { counted, grouped, someOf } from '../../base/wording.js'
import { hasSequenceChart, sequenceChart } from '../../export/drawings/sequence-chart.js'
import { sequenceDrawing } from '../../export/drawings/sequence-drawing.js'
import { knownStarts } from '../../logic/system.js'
import type { Machine } from '../../machine/machine.js'
import type { Cell, Text } from '../document.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { code, prose, words } from '../text.js'
import { say } from '../wording.js'
import { commandFor } from './command.js'

const MOST_HISTORIES = 12
const STEPS_AT_EACH_END = 15
const MOST_VALUES = 6
const MOST_CHANGES_A_STEP = 3
const MOST_WAITS = 12
const MOST_CHART_ROWS = 20
const MOST_CHART_LANES = 7

interface Example {
  readonly letter: string
  readonly history: History
  /** The numbers of the claims that are true in it, and false. */
  readonly bearsOut: string[]
  readonly goesAgainst: string[]
}

/** The histories that a report tells, each once, under a letter by which the findings refer to it. */
export class Examples {
  readonly #told = new Map<string, Example>()
  #areAllTold = true

  constructor(private readonly found: Reconstruction) {
    for (const history of found.histories) this.#add(history)
    const claims = [...found.hypotheses.entries()]
    // An open claim needs its two histories more than a settled one needs its one.
    for (const [position, { example, counterexample }] of [
      ...claims.filter(([, { verdict }]) => verdict === 'possible'),
      ...claims.filter(([, { verdict }]) => verdict !== 'possible'),
    ]) {
      if (example) this.#add(example)?.bearsOut.push(String(position + 1))
      if (counterexample) this.#add(counterexample)?.goesAgainst.push(String(position + 1))
    }
  }

  /** As in `example history B`. */
  nameOf(history: History): Text {
    const letter = this.#told.get(JSON.stringify(history))?.letter
    return letter ? say('findings.example_named', { letter }) : say('findings.example_not_told')
  }

  write(outline: Outline, material: Material): void {
    if (this.#told.size === 0) return
    const { machine } = material.examined
    outline.subheading(say('findings.examples'))
    outline.say('findings.examples_opening')
    outline.leadIn()
    let isAbridged = !this.#areAllTold
    for (const example of this.#told.values()) {
      const steps = stepsOf(machine, example.history)
      isAbridged ||= steps.length > 2 * STEPS_AT_EACH_END + 1
      outline.paragraph(...this.#introduction(example))
      writeSteps(outline, startLines(machine, example.history), steps)
      writeWaits(outline, waitsAfter(machine, example.history) ?? [])
      if (example.letter === 'A') writeChart(outline, machine, example)
    }
    if (isAbridged) outline.command(say('findings.examples_abridged'), commandFor(material, 'reconstruct', '--json'))
  }

  #introduction({ letter, history: { events }, bearsOut, goesAgainst }: Example): Text[] {
    const claims = (numbers: readonly string[]): string =>
      `${numbers.length > 1 ? 'claims' : 'claim'} ${someOf(numbers.toSorted((a, b) => Number(a) - Number(b)))}`
    const values = { letter, events: counted(events.length, 'event') }
    return [
      say(events.length === this.found.shortest ? 'findings.example_shortest' : 'findings.example', values),
      bearsOut.length > 0 ? say('findings.example_for', { claims: claims(bearsOut) }) : [],
      goesAgainst.length > 0 ? say('findings.example_against', { claims: claims(goesAgainst) }) : [],
    ]
  }

  #add(history: History): Example | undefined {
    const key = JSON.stringify(history)
    if (!this.#told.has(key) && this.#told.size < MOST_HISTORIES) {
      this.#told.set(key, { letter: String.fromCharCode(65 + this.#told.size), history, bearsOut: [], goesAgainst: [] })
    }
    this.#areAllTold &&= this.#told.has(key)
    return this.#told.get(key)
  }
}

/** Where each step changes many variables, they would bury the story, and only the start's are given. */
function writeSteps(outline: Outline, start: Cell, steps: readonly Step[]): void {
  const changes = steps.reduce((sum, step) => sum + step.changes.length, 0)
  const rows = stepRows(steps)
  if (changes <= MOST_CHANGES_A_STEP * steps.length) {
    outline.table('findings.history_head', [0.09, 0.49, 0.42], [[[], [say('findings.start')], start], ...rows])
  } else {
    const told = rows.map((cells) => cells.slice(0, 2))
    outline.table('findings.history_head', [0.09, 0.91], [[[], [say('findings.start'), ...start]], ...told])
  }
}

/** The whole start of a small machine; of a large one, what the machine leaves open. */
function startLines(machine: Machine, { initial }: History): Cell {
  const known = knownStarts(machine)
  const shown = machine.cells.filter((_, cell) => machine.cells.length <= MOST_VALUES || known[cell] === undefined)
  const values = valueLines(shown.map(({ name }) => `${name}: ${initial[name]}`))
  return values.length > 0 ? values : [say('findings.start_as_declared')]
}

function stepRows(steps: readonly Step[]): Cell[][] {
  const rowAt = (position: number): Cell[] => {
    const { narrative, changes } = steps[position]
    const values = valueLines(changes.map(({ cell, from, to }) => `${cell}: ${from} → ${to}`))
    return [
      [words(grouped(position + 1))],
      [prose(narrative)],
      values.length > 0 ? values : [say('findings.no_change')],
    ]
  }
  const positions = [...steps.keys()]
  const omitted = steps.length - 2 * STEPS_AT_EACH_END
  if (omitted <= 1) return positions.map(rowAt)
  return [
    ...positions.slice(0, STEPS_AT_EACH_END).map(rowAt),
    [[words('…')], [say('findings.steps_omitted', { count: omitted })], []],
    ...positions.slice(-STEPS_AT_EACH_END).map(rowAt),
  ]
}

function valueLines(values: readonly string[]): Text[] {
  const shown = values.slice(0, MOST_VALUES).map((value) => code(value))
  return values.length > MOST_VALUES ? [...shown, say('common.more', { count: values.length - MOST_VALUES })] : shown
}

function writeWaits(outline: Outline, waits: readonly Wait[]): void {
  if (waits.length === 0) return
  const rows = waits
    .slice(0, MOST_WAITS)
    .map((wait): Cell[] => [[code(wait.component)], valueLines(wait.offers), [words(refusalPhrase(wait))]])
  if (waits.length > MOST_WAITS) rows.push([[say('common.more', { count: waits.length - MOST_WAITS })], [], []])
  outline.say('findings.hung')
  outline.table('findings.waits_head', [0.26, 0.34, 0.4], rows)
}

function writeChart(outline: Outline, machine: Machine, { letter, history }: Example): void {
  if (!hasSequenceChart(machine)) return
  const chart = sequenceChart(machine, history)
  if (chart.lanes.length > MOST_CHART_LANES) outline.say('findings.chart_too_wide')
  else if (chart.lanes.length > 0) {
    outline.figure(sequenceDrawing(chart, MOST_CHART_ROWS), say('findings.chart', { letter }))
  }
}
