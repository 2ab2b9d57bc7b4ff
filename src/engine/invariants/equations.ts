import type { System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { sizeOf, valuesOf } from '../../logic/term.js'
import { arraysOf, columnsOf, type States, sumsOf } from './guesses.js'

const MEASURE_LIMIT = 100
const ENUMERATION_LIMIT = 6
const STATE_LIMIT = 400
/** Equations with larger weights are accidents of the samples. */
const WEIGHT_LIMIT = 16
const NEGLIGIBLE = 1e-6

/** What an equation may be about: totals over arrays, sums in guards and, while there is room, single cells. */
function measuresOf(system: System, first: Int32Array): Term[] {
  const { terms, cells } = system
  const aspects = (cell: number, usual: number): Term[] => {
    const read = terms.cell(cell, cells[cell])
    if (sizeOf(cells[cell]) > ENUMERATION_LIMIT) return [read, terms.not(terms.is(read, usual))]
    const others = valuesOf(cells[cell]).filter((value) => value !== usual)
    return [read, ...(others.length > 1 ? others.slice(1).map((value) => terms.is(read, value)) : [])]
  }
  const totals = arraysOf(system).flatMap((array) => {
    const rows = array.map((cell) => aspects(cell, first[array[0]]))
    return rows.every((row) => row.length === rows[0].length)
      ? rows[0].map((_, aspect) => terms.add(rows.map((row) => row[aspect])))
      : []
  })
  const ofCells = (wanted: (isScalar: boolean) => boolean): Term[] =>
    cells.flatMap(({ origin }, cell) => (wanted(!origin?.indices.length) ? aspects(cell, first[cell]) : []))
  const coarse = [...new Set([...ofCells((isScalar) => isScalar), ...totals, ...sumsOf(system)])]
  const fine = cells.length <= MEASURE_LIMIT ? ofCells((isScalar) => !isScalar) : []
  return [...coarse, ...(coarse.length + fine.length <= MEASURE_LIMIT ? fine : [])].slice(0, MEASURE_LIMIT)
}

/** Linear equations that hold in all of the states: each measure that is a combination of earlier ones gives one. */
export function guessEquations(system: System, states: States): Term[] {
  const { terms } = system
  const stride = Math.ceil(states.length / STATE_LIMIT)
  const measures = measuresOf(system, states[0])
  const columns = columnsOf(
    system,
    measures,
    states.filter((_, i) => i % stride === 0),
  )
  const basis: { pivot: number; vector: Float64Array }[] = []
  const equations: Term[] = []
  columns.forEach((column, index) => {
    // The changes from the first state, followed by the weights of the measures that give those changes.
    const vector = new Float64Array(column.length + measures.length)
    for (let i = 0; i < column.length; i++) vector[i] = column[i] - column[0]
    vector[column.length + index] = 1
    for (const other of basis) {
      const factor = vector[other.pivot] / other.vector[other.pivot]
      if (factor !== 0) for (let i = 0; i < vector.length; i++) vector[i] -= factor * other.vector[i]
    }
    let pivot = 0
    for (let i = 0; i < column.length; i++) if (Math.abs(vector[i]) > Math.abs(vector[pivot])) pivot = i
    if (Math.abs(vector[pivot]) > NEGLIGIBLE) {
      basis.push({ pivot, vector })
      return
    }
    const weights = wholeMultiple([...vector.subarray(column.length)])
    if (!weights || weights.filter((weight) => weight !== 0).length < 2) return
    const total = weights.reduce((sum, weight, i) => sum + weight * columns[i][0], 0)
    equations.push(
      terms.is(terms.add(measures.map((measure, i) => terms.mul(measure, terms.constant(weights[i])))), total),
    )
  })
  return equations
}

function wholeMultiple(weights: readonly number[]): number[] | undefined {
  for (let factor = 1; factor <= WEIGHT_LIMIT; factor++) {
    const whole = weights.map((weight) => Math.round(weight * factor))
    const fits = (weight: number, i: number): boolean => Math.abs(weight - weights[i] * factor) < NEGLIGIBLE
    if (whole.every(fits)) return whole.every((weight) => Math.abs(weight) <= WEIGHT_LIMIT ** 2) ? whole : undefined
  }
  return undefined
}
