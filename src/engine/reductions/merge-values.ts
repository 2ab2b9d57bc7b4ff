import type { System } from '../../logic/system.js'
import { lookUp, type TermNode, valuesOf } from '../../logic/term.js'
import { Terms } from '../../logic/terms.js'
import { conjuncts } from '../../logic/traversal.js'
import type { Reduced, Task } from '../solver.js'
import { type DataGroup, dataGroups, recoder } from './data-groups.js'
import { preimageProof } from './lift-proof.js'

/** A group is left as it is where its values times its distinct tests exceed this. */
const MAX_WORK = 1_000_000

/** The values of a group that no test tells apart, numbered from 0. */
interface Classes {
  /** For each value, from the lowest. */
  readonly classOf: readonly number[]
  /** One value of each class. */
  readonly samples: readonly number[]
}

/** Merges values that nothing tells apart: a cell over 1..100 that is only compared with 1 and 2 needs three. */
export function* mergeValues(whole: System): Task<Reduced | undefined> {
  const { system, firstValues } = withoutFirstValues(whole)
  const isTest = ({ op, args }: TermNode): boolean =>
    op === 'lookup' || ((op === 'eq' || op === 'le') && system.terms.constantValue(args[1]) !== undefined)
  const data = dataGroups(system, isTest)
  const merged = new Map<DataGroup | undefined, Classes>()
  for (const group of data.groups) {
    const classes = classesOf(system.terms, group)
    if (classes && classes.samples.length < classes.classOf.length) merged.set(group, classes)
    yield
  }
  if (merged.size === 0) return undefined

  const terms = new Terms()
  const classesAt = data.ofCell.map((group) => merged.get(group))
  const cells = system.cells.map((cell, i) =>
    classesAt[i] ? { ...cell, min: 0, max: classesAt[i].samples.length - 1 } : cell,
  )
  const recode = recoder(system.terms, data, {
    target: terms,
    cell: (cell) => terms.cell(cell, cells[cell]),
    value: (group, value) => merged.get(group)?.classOf[value - group.min] ?? value,
    test(group, node, args) {
      const results = merged.get(group)?.samples.map((value) => outcome(system.terms, node, value))
      if (!results) return terms.rebuild(node, args)
      if (node.op === 'lookup') return terms.lookup(args[0], results)
      return terms.or(results.flatMap((result, index) => (result ? [terms.is(args[0], index)] : [])))
    },
  })
  const events = system.events.map(({ guard, updates }) => ({
    guard: recode(guard),
    updates: updates.map(({ cell, value }) => ({ cell, value: recode(value, data.ofCell[cell]) })),
  }))
  const start = terms.and([
    recode(system.start),
    ...[...firstValues].map(([cell, value]) =>
      terms.eq(terms.cell(cell, cells[cell]), recode(system.terms.constant(value), data.ofCell[cell])),
    ),
  ])
  const firstValue = (value: number, cell: number): number =>
    firstValues.get(cell) ?? classesAt[cell]?.samples[value] ?? value
  return {
    system: { terms, cells, events, start, goal: recode(system.goal) },
    liftPath: (path) => ({ ...path, start: path.start.map(firstValue) }),
    liftProof: (proof) =>
      preimageProof(proof, cells, (target, cell) => {
        const value = target.cell(cell, system.cells[cell])
        const table = classesAt[cell]?.classOf
        return table ? target.lookup(target.sub(value, target.constant(system.cells[cell].min)), table) : value
      }),
  }
}

/** A known first value is given to a cell, not tested for, and so need not be told from others. */
function withoutFirstValues(system: System): { system: System; firstValues: Map<number, number> } {
  const { terms } = system
  const firstValues = new Map<number, number>()
  const rest = conjuncts(terms, system.start).filter((part) => {
    const node = terms.nodes[part]
    if (node.op !== 'eq') return true
    const [left, right] = node.args.map((arg) => terms.nodes[arg])
    if (left.op !== 'cell' || right.op !== 'constant' || firstValues.has(left.cell)) return true
    firstValues.set(left.cell, right.value)
    return false
  })
  return { system: { ...system, start: terms.and(rest) }, firstValues }
}

function classesOf(terms: Terms, group: DataGroup): Classes | undefined {
  const distinct = new Map<unknown, TermNode>()
  for (const test of group.tests) {
    const node = terms.nodes[test]
    distinct.set(node.op === 'lookup' ? node.table : `${node.op} ${node.args[1]}`, node)
  }
  if ((group.max - group.min + 1) * (distinct.size + 1) > MAX_WORK) return undefined
  const tests = [...distinct.values()]
  const byOutcomes = new Map<string, number>()
  const samples: number[] = []
  const classOf = valuesOf(group).map((value) => {
    const outcomes = String(tests.map((test) => outcome(terms, test, value)))
    const index = byOutcomes.get(outcomes) ?? samples.push(value) - 1
    byOutcomes.set(outcomes, index)
    return index
  })
  return { classOf, samples }
}

function outcome(terms: Terms, test: TermNode, value: number): number {
  if (test.op === 'lookup') return lookUp(test.table, value)
  const bound = terms.nodes[test.args[1] as number].min
  return Number(test.op === 'eq' ? value === bound : value <= bound)
}
