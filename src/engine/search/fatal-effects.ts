import { type CellTest, passes } from '../../logic/cell-test.js'
import type { System } from '../../logic/system.js'
import { sizeOf, valuesOf } from '../../logic/term.js'
import type { Task } from '../solver.js'
import { type Condition, type Effect, impliedLiterals, literalsByCell } from './effects.js'
import type { Pins } from './pins.js'

/** A cell is passed over where its values times its effects exceed this. */
const MAX_WORK = 20_000
/** An event that is always fatal rescues no value, which can make more effects fatal in another round. */
const MAX_ROUNDS = 3
const EFFECTS_PER_PAUSE = 10

/** What puts the goal out of reach for good, judged one cell at a time. */
export interface Fatalities {
  /**
   * For each cell that the goal asks about: from each value, the fewest of its effects that lead on to what is asked.
   * A value from which none do is left out.
   */
  readonly distances: readonly (ReadonlyMap<number, number> | undefined)[]
  /** For each event, the conditions under which it gives such a value. `undefined` stands for every state. */
  readonly conditions: readonly (Condition | undefined)[][]
}

export function* findFatalities(system: System, effects: readonly Effect[][], pins: Pins): Task<Fatalities> {
  const wanted = literalsByCell(system, system.goal)
  const distances: (Map<number, number> | undefined)[] = []
  const conditions = system.events.map((): (Condition | undefined)[] => [])
  const banned = new Uint8Array(system.events.length)
  const usable = [...effects]
  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (const [cell, range] of system.cells.entries()) {
      if (wanted[cell].length === 0 || sizeOf(range) * (effects[cell].length + 1) > MAX_WORK) continue
      if (round > 0 && !usable[cell].some(({ event }) => banned[event])) continue
      usable[cell] = usable[cell].filter(({ event }) => !banned[event])
      const alive = distancesOf(system, cell, wanted[cell], usable[cell], pins)
      for (const { event, condition, value } of usable[cell]) {
        const constant = system.terms.constantValue(value)
        if (constant === undefined || alive.has(constant) || distances[cell]?.has(constant) === false) continue
        conditions[event].push(condition)
        if (condition === undefined) banned[event] = 1
      }
      distances[cell] = alive
      if (usable[cell].length > EFFECTS_PER_PAUSE) yield
    }
  }
  return { distances, conditions }
}

function distancesOf(
  system: System,
  cell: number,
  wanted: readonly CellTest[],
  effects: readonly Effect[],
  pins: Pins,
): Map<number, number> {
  const { terms, cells, events } = system
  const lost = new Set(valuesOf(cells[cell]))
  const distances = new Map<number, number>()
  const rescue = (literals: readonly CellTest[], distance: number): void => {
    for (const value of lost) {
      if (!literals.every((literal) => literal.cell !== cell || passes(literal, value))) continue
      lost.delete(value)
      distances.set(value, distance)
    }
  }
  rescue(wanted, 0)
  const unused = new Set(effects)
  for (const [target, distance] of distances) {
    for (const effect of unused) {
      if (lost.size === 0) return distances
      const { min, max } = terms.nodes[effect.value]
      if (target < min || max < target) continue
      unused.delete(effect)
      const { guard } = events[effect.event]
      const condition = { term: pins.of(effect)?.simplify(guard) ?? guard, holds: true, outer: effect.condition }
      rescue(impliedLiterals(terms, condition), distance + 1)
    }
  }
  return distances
}
