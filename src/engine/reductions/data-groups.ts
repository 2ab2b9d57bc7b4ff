import { append } from '../../base/collections.js'
import { DisjointSets } from '../../base/disjoint-sets.js'
import type { System } from '../../logic/system.js'
import { rootsOf } from '../../logic/system.js'
import type { Range, Term, TermNode } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { folder, subterms } from '../../logic/traversal.js'

/** Cells of one range whose values are only copied among them and tested, never computed with. */
export interface DataGroup extends Range {
  /** The terms that look at the group's values. */
  readonly tests: readonly Term[]
}

export interface DataGroups {
  readonly groups: readonly DataGroup[]
  /** The group of each term that carries data: a cell, or a choice between such terms and constants. */
  readonly ofTerm: ReadonlyMap<Term, DataGroup>
  readonly ofCell: readonly (DataGroup | undefined)[]
}

/** `isTest` tells which operations may look at data. The arguments of one test fall into one group. */
export function dataGroups(system: System, isTest: (node: TermNode) => boolean): DataGroups {
  const { terms, cells, events } = system
  const cellTerms = cells.map((range, cell) => terms.cell(cell, range))
  const used = subterms(terms, [...rootsOf(system), ...cellTerms])
  const sets = new TermSets(terms)
  const tests: Term[] = []
  for (const term of used) {
    const node = terms.nodes[term]
    if (node.op === 'ite') sets.join([term, node.args[1], node.args[2]])
    else if (isTest(node)) {
      sets.join(node.args)
      tests.push(term)
    } else for (const arg of node.args) sets.spoil(arg)
    if (node.op !== 'ite' && node.op !== 'cell') sets.spoil(term)
  }
  for (const { cell, value } of events.flatMap(({ updates }) => updates)) {
    sets.join([cellTerms[cell], value])
    if (!contains(cells[cell], terms.nodes[value])) sets.spoil(cellTerms[cell])
  }

  const ofTerm = new Map<Term, DataGroup & { tests: Term[] }>()
  for (const members of sets.unspoilt(used)) {
    const nodes = members.map((term) => terms.nodes[term])
    const range = nodes.find((node) => node.op === 'cell')
    // With two values a term may be read as a truth.
    if (!range || range.max - range.min < 2) continue
    if (!nodes.every((node) => contains(range, node) && (node.op !== 'cell' || contains(node, range)))) continue
    if (nodes.some(({ min, max }) => min === 0 && max === 1)) continue
    const group = { min: range.min, max: range.max, tests: [] }
    for (const term of members) ofTerm.set(term, group)
  }
  for (const test of tests) ofTerm.get(terms.nodes[test].args[0] ?? test)?.tests.push(test)
  return { groups: [...new Set(ofTerm.values())], ofTerm, ofCell: cellTerms.map((term) => ofTerm.get(term)) }
}

export function contains(outer: Range, inner: Range): boolean {
  return outer.min <= inner.min && inner.max <= outer.max
}

/** How to write a system again with other cells, and other values for its data. */
export interface Recoding {
  readonly target: Terms
  cell(cell: number): Term
  value(group: DataGroup, value: number): number
  /** A test on a group, given its arguments with all but constants recoded. */
  test(group: DataGroup, node: TermNode, args: readonly Term[]): Term
}

/** A function that recodes a term. With `group`, the term stands where a constant is one of that group's values. */
export function recoder(terms: Terms, data: DataGroups, recoding: Recoding): (term: Term, group?: DataGroup) => Term {
  const { target } = recoding
  const asData = (group: DataGroup | undefined, original: Term, recoded: Term): Term => {
    const value = terms.constantValue(original)
    return group && value !== undefined ? target.constant(recoding.value(group, value)) : recoded
  }
  const recode = folder(terms, (node, args: Term[], term): Term => {
    if (node.op === 'cell') return recoding.cell(node.cell)
    if (node.op === 'ite') {
      const group = data.ofTerm.get(term)
      return target.ite(args[0], asData(group, node.args[1], args[1]), asData(group, node.args[2], args[2]))
    }
    const tested = data.ofTerm.get(node.args[0] ?? term)
    return tested ? recoding.test(tested, node, args) : target.rebuild(node, args)
  })
  return (term, group) => asData(group, term, recode(term))
}

/** Disjoint sets of the terms that are not constants. */
class TermSets {
  readonly #terms: Terms
  readonly #sets: DisjointSets
  readonly #spoilt: Term[] = []

  constructor(terms: Terms) {
    this.#terms = terms
    this.#sets = new DisjointSets(terms.nodes.length)
  }

  join(terms: readonly Term[]): void {
    this.#sets.join(terms.filter((term) => this.#terms.constantValue(term) === undefined))
  }

  spoil(term: Term): void {
    this.#spoilt.push(term)
  }

  unspoilt(among: readonly Term[]): Iterable<Term[]> {
    const spoilt = new Set(this.#spoilt.map((term) => this.#sets.leaderOf(term)))
    const sets = new Map<Term, Term[]>()
    for (const term of among) {
      const root = this.#sets.leaderOf(term)
      if (!spoilt.has(root)) append(sets, root, term)
    }
    return sets.values()
  }
}
