import type { System } from '../../logic/system.js'
import type { Term, TermNode } from '../../logic/term.js'
import { valuesOf } from '../../logic/term.js'
import { conjuncts, subterms } from '../../logic/traversal.js'
import type { DataGroup, DataGroups } from './data-groups.js'

const ORDERED: ReadonlySet<TermNode['op']> = new Set(['le', 'div', 'mod', 'ite'])

/** A long chain would need a round for each link. Stopping early only makes for guesses that then fail. */
const MAX_ROUNDS = 24

/**
 * A system drawn as a coloured graph, with a vertex for each cell, value of data, term, event and update, so that
 * a symmetry of the system is one of the graph. The cells come first, then the values.
 */
export class StructureGraph {
  /** A value's vertex is its group's offset plus the value. */
  readonly valueOffset = new Map<DataGroup, number>()
  /** How many vertices are cells or values. */
  readonly points: number
  readonly #colours: number[] = []
  readonly #palette = new Map<string, number>()
  /** Triples of a vertex, a role, and the vertex that plays it. */
  readonly #edges: number[] = []

  constructor(system: System, data: DataGroups) {
    const { terms, cells, events } = system
    for (const { min, max } of cells) this.#vertex(`cell ${min} ${max}`)
    for (const group of data.groups) {
      this.valueOffset.set(group, this.#colours.length - group.min)
      for (const _ of valuesOf(group)) this.#vertex('value')
    }
    this.points = this.#colours.length
    const valueVertex = (group: DataGroup, value: number): number => (this.valueOffset.get(group) as number) + value
    for (const group of data.groups) {
      const hub = this.#vertex('group')
      for (const value of valuesOf(group)) this.#edges.push(hub, 0, valueVertex(group, value))
      for (const [cell, its] of data.ofCell.entries()) if (its === group) this.#edges.push(hub, 1, cell)
    }

    const vertices = new Map<Term, number>()
    const vertexOf = (term: Term, group?: DataGroup): number => {
      const value = terms.constantValue(term)
      return group && value !== undefined ? valueVertex(group, value) : (vertices.get(term) as number)
    }
    const [start, goal, ...guards] = [system.start, system.goal, ...events.map(({ guard }) => guard)].map((condition) =>
      conjuncts(terms, condition),
    )
    const values = events.flatMap(({ updates }) => updates.map(({ value }) => value))
    for (const term of subterms(terms, [start, goal, ...guards, values].flat())) {
      const node = terms.nodes[term]
      const group = data.ofTerm.get(node.op === 'eq' ? node.args[0] : term)
      const args = node.args.map((arg) => vertexOf(arg, group))
      vertices.set(term, node.op === 'cell' ? node.cell : this.#vertex(labelOf(node), args, ORDERED.has(node.op)))
    }
    const partVertices = (parts: readonly Term[]): number[] => parts.map((part) => vertexOf(part))
    this.#vertex('start', partVertices(start))
    this.#vertex('goal', partVertices(goal))
    events.forEach(({ updates }, event) => {
      const assignments = updates.map(({ cell, value }) =>
        this.#vertex('update', [cell, vertexOf(value, data.ofCell[cell])], true),
      )
      this.#vertex('event', [...partVertices(guards[event]), ...assignments])
    })
  }

  /** Colours that tell vertices apart by all their surroundings, once those `marked` have colours of their own. */
  refine(marked: readonly number[] = [], from: ArrayLike<number> = this.#colours): Int32Array {
    const colours = Int32Array.from(from)
    for (const [place, vertex] of marked.entries()) colours[vertex] = mix(~place, colours[vertex])
    const edges = this.#edges
    const around = new Int32Array(colours.length)
    for (let round = 0, before = 0; round < MAX_ROUNDS; round++) {
      const distinct = new Set(colours).size
      if (distinct === before) break
      before = distinct
      around.fill(0)
      for (let at = 0; at < edges.length; at += 3) {
        around[edges[at]] += mix(edges[at + 1], colours[edges[at + 2]])
        around[edges[at + 2]] += mix(~edges[at + 1], colours[edges[at]])
      }
      for (let vertex = 0; vertex < colours.length; vertex++) colours[vertex] = mix(around[vertex], colours[vertex])
    }
    return colours
  }

  #vertex(label: string, parts: readonly number[] = [], isOrdered = false): number {
    if (!this.#palette.has(label)) this.#palette.set(label, this.#palette.size)
    const vertex = this.#colours.push(this.#palette.get(label) as number) - 1
    for (const [place, part] of parts.entries()) this.#edges.push(vertex, isOrdered ? place : 0, part)
    return vertex
  }
}

function labelOf(node: TermNode): string {
  return node.op === 'constant' ? String(node.value) : node.op
}

function mix(a: number, b: number): number {
  let hash = Math.imul(a ^ 0x5bd1e995, 0x9e3779b1) + b
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b)
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35)
  return hash ^ (hash >>> 16)
}
