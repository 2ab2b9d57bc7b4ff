import { tick } from '../../base/checkpoint.js'
import { describePlace } from '../../base/diagnostic.js'
import { singleSpaced } from '../../base/wording.js'
import type { Engine } from '../../engine/engine.js'
import { textAt } from '../../language/snippet.js'
import type { Term } from '../../logic/term.js'
import { type Branch, type Machine, type MachineCell, showValue } from '../../machine/machine.js'
import type { StateSpace } from '../state-space.js'
import type { EventGroup, Unused } from './findings.js'
import { Reach } from './reach.js'

/** Of a cell with more values, only the two ends of its range are looked for. */
const MOST_VALUES = 256

/** The parts of a machine that no history uses. */
export class UnusedParts {
  readonly #changes: readonly Term[]
  readonly #branches: readonly Branch[]
  readonly #values: readonly (readonly { readonly value: number; readonly isHeld: Term }[])[]
  readonly #reach: Reach

  constructor(private readonly machine: Machine) {
    const { terms, cells, events } = machine
    const read = (cell: number): Term => {
      tick(10)
      return terms.cell(cell, cells[cell])
    }
    this.#changes = events.map(({ guard, updates }) =>
      terms.and([guard, terms.or(updates.map(({ cell, value }) => terms.not(terms.eq(read(cell), value))))]),
    )
    this.#branches = machine.branches()
    this.#values = cells.map((range, cell) =>
      valuesOf(range).map((value) => ({ value, isHeld: terms.is(read(cell), value) })),
    )
    this.#reach = new Reach(machine, [
      ...events.map(({ guard }) => guard),
      ...this.#changes,
      ...this.#branches.map(({ condition }) => condition),
      ...this.#values.flat().map(({ isHeld }) => isHeld),
    ])
  }

  settle(engine: Engine, space: StateSpace | undefined): Promise<void> {
    return this.#reach.settle(engine, space)
  }

  /** What is proved so far. */
  found(): Unused {
    const { cells, events } = this.machine
    const reach = this.#reach
    return {
      dead_events: this.#eventsWhere((event) => reach.isRuledOut(events[event].guard)),
      idle_events: this.#eventsWhere(
        (event) => reach.isReached(events[event].guard) && reach.isRuledOut(this.#changes[event]),
      ),
      untaken_branches: this.#branches
        .filter(({ condition }) => reach.isRuledOut(condition))
        .map(({ family, at }) => ({ event: family, branch: singleSpaced(textAt(at)), at: describePlace(at) })),
      unheld_values: cells.flatMap(({ name, type }, cell) => {
        const unheld = this.#values[cell].filter(({ isHeld }) => reach.isRuledOut(isHeld))
        return unheld.length > 0 ? [{ cell: name, values: unheld.map(({ value }) => showValue(type, value)) }] : []
      }),
    }
  }

  #eventsWhere(test: (event: number) => boolean): EventGroup[] {
    const groups = new Map<string, { event: string; of: number; instances: string[] }>()
    for (const [event, { family, name }] of this.machine.events.entries()) {
      const group = groups.get(family) ?? { event: family, of: 0, instances: [] }
      group.of++
      if (test(event)) group.instances.push(name)
      groups.set(family, group)
    }
    return [...groups.values()].filter(({ instances }) => instances.length > 0)
  }
}

function valuesOf({ min, max }: MachineCell): number[] {
  return max - min >= MOST_VALUES ? [min, max] : Array.from({ length: max - min + 1 }, (_, i) => min + i)
}
