import { tick } from '../../base/checkpoint.js'
import type { System } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import type { Action, Arc, Effect } from './actions.js'
import type { LiveValues } from './live-values.js'
import { type BitSet, insert } from './pair-table.js'
import type { Values, ValueTable } from './value-table.js'

/** Values are merged only in a system with more live ones than this, and only in a cell with more than that. */
const SYSTEM_LIMIT = 256
const CELL_LIMIT = 6
const NEED_LIMIT = 2

/**
 * Live values, with those of a wide cell merged unless the start, the goal or a condition singles them out. A cell with
 * one class is left out. Classes are numbered like values, so actions can be restated over them.
 */
export class ValueClasses {
  /** By class. */
  readonly members: number[][] = []
  readonly cellOf: number[] = []
  /** By cell. */
  readonly all: number[][]
  /** The cells that have classes. */
  readonly cells: number[]
  readonly #present: BitSet
  readonly #table: ValueTable
  readonly #classOf: Int32Array
  readonly #needs = new Map<Term, ReadonlyMap<number, Values>>()
  readonly #restated = new Map<Values, Values>()

  constructor(system: System, { table, live, actions }: LiveValues) {
    const named = new Uint8Array(table.size)
    for (const condition of [system.start, system.goal, ...actions.map(({ event }) => system.events[event].guard)])
      for (const values of table.requirement(condition).values.values()) if (values.length === 1) named[values[0]] = 1
    for (const { effects } of actions) {
      tick(effects.length)
      for (const { arcs } of effects) {
        if (arcs.length > 1) continue
        for (const { condition } of arcs)
          for (const values of table.requirement(condition).values.values())
            if (values.length === 1) named[values[0]] = 1
      }
    }
    const isSmall = live.reduce((count, mark) => count + mark, 0) <= SYSTEM_LIMIT
    this.#table = table
    this.#classOf = new Int32Array(table.size).fill(-1)
    this.all = table.all.map((values, cell) => {
      const alive = values.filter((value) => live[value])
      const standsAlone = (value: number): boolean => isSmall || alive.length <= CELL_LIMIT || named[value] === 1
      const groups = [
        ...alive.filter(standsAlone).map((value) => [value]),
        alive.filter((value) => !standsAlone(value)),
      ]
      const classes = groups.filter((group) => group.length > 0)
      if (classes.length < 2) return []
      return classes.map((group) => {
        for (const value of group) this.#classOf[value] = this.members.length
        this.cellOf.push(cell)
        return this.members.push(group) - 1
      })
    })
    this.cells = [...new Set(this.cellOf)]
    this.#present = new Int32Array((this.members.length + 31) >> 5)
  }

  /** The class of a cell's value, or -1. */
  of(cell: number, value: number): number {
    return this.#classOf[this.#table.numberOf(cell, value)]
  }

  /** The classes of a state's values, in a set that the next call overwrites. */
  presentIn(state: Int32Array): BitSet {
    const { cells } = this
    const present = this.#present.fill(0)
    for (let i = 0; i < cells.length; i++) {
      const item = this.of(cells[i], state[cells[i]])
      if (item >= 0) insert(present, item)
    }
    return present
  }

  termOf(valueClass: number): Term {
    return this.#table.termOf(this.members[valueClass])
  }

  restate(values: Values): Values {
    if (values.length === 1) return this.#classOf[values[0]] < 0 ? [] : [this.#classOf[values[0]]]
    let classes = this.#restated.get(values)
    if (classes === undefined) {
      classes = [...new Set(values.map((value) => this.#classOf[value]))].filter((valueClass) => valueClass >= 0)
      this.#restated.set(values, classes)
    }
    return classes
  }

  /** By cell: the classes that a short condition allows. A long one costs more to follow than it tells. */
  needsOf(condition: Term): ReadonlyMap<number, Values> {
    let needs = this.#needs.get(condition)
    if (needs === undefined) {
      const parts = [...this.#table.requirement(condition).values].filter(([cell]) => this.all[cell].length > 0)
      needs = new Map(parts.length > NEED_LIMIT ? [] : parts.map(([cell, values]) => [cell, this.restate(values)]))
      this.#needs.set(condition, needs)
    }
    return needs
  }

  restateAction(action: Action): Action {
    tick(10 * action.effects.length)
    const restateArc = ({ from, to, condition }: Arc): Arc => ({
      from: this.restate(from),
      to: this.restate(to),
      condition,
    })
    const restateEffect = ({ cell, keeps, arcs }: Effect): Effect => ({
      cell,
      keeps: this.restate(keeps),
      arcs: arcs.map(restateArc).filter(({ from, to }) => from.length > 0 && to.length > 0),
    })
    return { ...action, effects: action.effects.filter(({ cell }) => this.all[cell].length > 0).map(restateEffect) }
  }
}
