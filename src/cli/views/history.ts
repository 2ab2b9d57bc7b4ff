import { type History, type Step, stepsOf } from '../../analysis/history.js'
import { counted } from '../../base/wording.js'
import { knownStarts } from '../../logic/system.js'
import type { Machine } from '../../machine/machine.js'
import { firstOfAll, type TableCell, table, withinLines } from '../layout.js'

/** Of a longer history, so many steps are shown at each end. */
const STEPS_AT_EACH_END = 50
const CELLS_IN_A_ROW = 12
const CELLS_IN_BRIEF = 8
export const MOST_EVENTS = 40

/** A history as a table: what happened at each step, and only what it changed. */
export function historyTable(machine: Machine, history: History): string {
  const rows = stepsOf(machine, history).map(stepRow)
  const omitted = rows.length - 2 * STEPS_AT_EACH_END
  if (omitted > 1)
    rows.splice(STEPS_AT_EACH_END, omitted, ['', `… ${counted(omitted, 'more event')}; --json has all`, ''])
  return table(['#', 'What happened', 'What changed'], [['', 'At the start', startLines(machine, history)], ...rows])
}

function stepRow({ narrative, changes }: Step, position: number): TableCell[] {
  const lines = changes.map(({ cell, from, to }) => `${cell}: ${from} → ${to}`)
  return [position + 1, narrative, lines.length > 0 ? withinLines(lines, CELLS_IN_A_ROW) : 'nothing']
}

/** The whole start of a small machine; of a large one, what the machine leaves open. */
function startLines(machine: Machine, { initial }: History): readonly string[] {
  const shown = machine.cells.length <= CELLS_IN_A_ROW / 2 ? machine.cells : openCells(machine)
  const lines = shown.map(({ name }) => `${name}: ${initial[name]}`)
  return lines.length > 0 ? withinLines(lines, CELLS_IN_A_ROW) : ['as the machine declares']
}

/** Those whose first value the machine does not settle. */
export function openCells(machine: Machine): Machine['cells'] {
  const known = knownStarts(machine)
  return machine.cells.filter((_, cell) => known[cell] === undefined)
}

/** A history on one line, with as much of its start as the machine leaves open. */
export function inBrief(machine: Machine, { initial, events }: History): string {
  const shown = events.length === 0 ? machine.cells : openCells(machine)
  const values = shown.map(({ name }) => `${name} = ${initial[name]}`)
  const start = firstOfAll(values, CELLS_IN_BRIEF)
  if (events.length === 0) return start ? `the start with ${start}` : 'the start'
  return `${start && `from ${start}: `}${firstOfAll(events, MOST_EVENTS)}`
}
