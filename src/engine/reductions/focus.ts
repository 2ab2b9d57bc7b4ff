import { append } from '../../base/collections.js'
import { cellTestOf } from '../../logic/cell-test.js'
import { coneOf } from '../../logic/cone.js'
import type { Rule, System } from '../../logic/system.js'
import { FALSE, type Range, sizeOf, type Term, type TermNode, valuesOf } from '../../logic/term.js'
import { cellsRead, conjuncts, folder, subterms } from '../../logic/traversal.js'
import { type DataGroup, type DataGroups, dataGroups } from './data-groups.js'
import { NameTypes } from './name-types.js'

/** A condition that reads more cells than this is about none of them in particular. */
const MAX_NAMED_CELLS = 4
const MIN_LUMPED = 3
const MAX_VALUES = 10_000

/** What an abstraction leaves out. Any choice is sound, so all that goes into one is guesswork. */
export interface Focus {
  /** Cells that may have any value at any time. */
  readonly dropped: ReadonlySet<number>
  readonly data: DataGroups
  /** Values that are no longer told apart. */
  readonly lumped: ReadonlyMap<DataGroup, ReadonlySet<number>>
}

/** For each type, the names that are kept. */
type Names = ReadonlyMap<Range, Set<number>>

/** Finds ways to keep only the few users, files or slots that the statements and some parts of the goal name. */
export class Focuser {
  readonly #types: NameTypes
  readonly #data: DataGroups
  readonly #parts: readonly Term[]
  readonly #stated: Names

  constructor(private readonly system: System) {
    const { terms, events, goal } = system
    this.#types = new NameTypes(system)
    this.#data = dataGroups(system, (node) => isTest(system, node))
    this.#parts = conjuncts(terms, goal)
    this.#stated = new Map(this.#types.all.map((type) => [type, new Set()]))
    const { named, watched } = whatMonitorsSee(system)
    for (const event of named) note(this.#stated, this.#types.ofArguments[event], events[event].origin?.args)
    for (const term of watched) this.#noteCondition(this.#stated, term)
  }

  /**
   * The sets of types that are worth pruning: all of them, and those whose names are stored in arrays. The second leaves
   * the places of a table, and so can follow its order.
   */
  get choices(): Range[][] {
    const { cells } = this.system
    const { all } = this.#types
    const stored = new Set(
      this.#data.ofCell.flatMap((group, cell) =>
        group && cells[cell].origin?.indices.length ? this.#types.heldIn(group) : [],
      ),
    )
    const some = all.filter((type) => stored.has(type)).sort((a, b) => sizeOf(b) - sizeOf(a))
    const fewer = some.slice(0, all.length - 1)
    return fewer.length > 0 ? [[...all], fewer] : [[...all]]
  }

  /** `undefined` if nothing is named, or nothing would be left out. Without suspects, all of the goal counts. */
  on(pruned: readonly Range[], suspects: readonly Term[]): Focus | undefined {
    const names: Names = new Map([...this.#stated].map(([type, some]) => [type, new Set(some)]))
    for (const suspect of suspects) this.#noteCondition(names, suspect)
    if (suspects.length === 0 && [...names.values()].every(({ size }) => size === 0)) return undefined
    const relevant = this.#parts.filter((part) => suspects.length === 0 || this.#isAbout(part, names))
    const cone = new Set(coneOf(this.system, [...suspects, ...relevant]).cells)
    const focus = this.#focus(new Map([...names].filter(([type]) => pruned.includes(type))), cone)
    return focus.dropped.size + focus.lumped.size > 0 ? focus : undefined
  }

  #focus(pruned: Names, cone: ReadonlySet<number>): Focus {
    const { cells } = this.system
    const types = this.#types
    const isOther = (type: Range | undefined, value: number): boolean =>
      type !== undefined && pruned.get(type)?.has(value) === false
    const isDropped = (cell: number): boolean =>
      !cone.has(cell) ||
      (cells[cell].origin?.indices.some((index, i) => isOther(types.ofIndices[cell][i], index)) ?? false)
    const lumped = new Map<DataGroup, Set<number>>()
    for (const group of this.#data.groups) {
      const type = types.heldIn(group)
      if (!type || group.max - group.min >= MAX_VALUES) continue
      const others = valuesOf(type).filter((value) => isOther(type, value))
      if (others.length >= MIN_LUMPED) lumped.set(group, new Set(others))
    }
    return { dropped: new Set([...cells.keys()].filter(isDropped)), data: this.#data, lumped }
  }

  /** Takes the indices of the cells that a short condition reads, and the names that it compares them with. */
  #noteCondition(names: Names, condition: Term): void {
    const { terms, cells } = this.system
    const read = cellsRead(terms, [condition]).filter((cell) => cells[cell].origin)
    if (read.length > MAX_NAMED_CELLS) return
    for (const cell of read) note(names, this.#types.ofIndices[cell], cells[cell].origin?.indices)
    for (const term of subterms(terms, [condition])) {
      const asked = this.#nameAskedBy(term)
      if (asked) names.get(asked.type)?.add(asked.name)
    }
  }

  #nameAskedBy(condition: Term): { type: Range; name: number } | undefined {
    const test = cellTestOf(this.system.terms, condition)
    const group = test && test.min === test.max ? this.#data.ofCell[test.cell] : undefined
    const type = group && this.#types.heldIn(group)
    return test && type && type.min <= test.min && test.min <= type.max ? { type, name: test.min } : undefined
  }

  /** Whether a part of the goal asks for one of the names, or reads only cells that belong to them or to nobody. */
  #isAbout(part: Term, names: Names): boolean {
    const { terms, cells } = this.system
    const asked = this.#nameAskedBy(part)
    if (asked && names.get(asked.type)?.has(asked.name)) return true
    return cellsRead(terms, [part]).every((cell) =>
      this.#types.ofIndices[cell].every(
        (type, i) => !type || names.get(type)?.has(cells[cell].origin?.indices[i] as number),
      ),
    )
  }
}

function note(names: Names, types: readonly (Range | undefined)[], values: readonly number[] = []): void {
  for (const [i, type] of types.entries()) if (type) names.get(type)?.add(values[i])
}

export function isTest({ terms }: System, { op, args }: TermNode): boolean {
  return op === 'eq' || (op === 'le' && terms.constantValue(args[1]) !== undefined)
}

/** The events that monitors treat unlike most, and the terms by which they follow the state. */
function whatMonitorsSee({ terms, cells, events }: System): { named: number[]; watched: Term[] } {
  const isMonitor = (cell: number): boolean => !cells[cell].origin
  const readsMonitor = folder(terms, (node, args: boolean[]) =>
    node.op === 'cell' ? isMonitor(node.cell) : args.includes(true),
  )
  const seen = ({ guard, updates }: Rule): Term[] => [
    ...conjuncts(terms, guard).filter((part) => readsMonitor(part)),
    ...updates.flatMap(({ cell, value }) => (isMonitor(cell) ? [value] : [])),
  ]
  const kinds = new Map<string, number[]>()
  for (const [event, rule] of events.entries()) if (rule.guard !== FALSE) append(kinds, String(seen(rule)), event)
  const [usual = [], ...unusual] = [...kinds.values()].sort((a, b) => b.length - a.length)
  return { named: unusual.flat(), watched: usual.slice(0, 1).flatMap((event) => seen(events[event])) }
}
