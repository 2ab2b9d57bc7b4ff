import type { Ask, Inquiry } from '../../analysis/inquiry.js'
import { settled } from '../../analysis/inquiry.js'
import { rising } from '../../base/collections.js'
import type { Engine, StateGraph } from '../../engine/engine.js'
import { TRUE } from '../../logic/term.js'
import { type Machine, showValue } from '../../machine/machine.js'
import { groupStates } from './folding.js'

export interface DiagramNode {
  /** How many states it stands for. More than one make a fold. */
  readonly states: number
  /** Of a single state, the cells that differ among those shown: `dir[0]: Empty`, or a true boolean's name alone. */
  readonly values: readonly string[]
  readonly isStart: boolean
  /** Whether a history may end here. In the diagram of a machine it is always false. */
  readonly isEnd: boolean
}

export interface DiagramEdge {
  readonly from: number
  readonly to: number
  /** In the order of declaration. */
  readonly events: readonly { readonly name: string; readonly narrative: string }[]
}

/** States and the events between them. Every history is a path of it; where nothing is folded, every path is one too. */
export interface StateDiagram {
  readonly name: string
  /** How many there are in all, folded or not. `null` for a tree of endings, whose nodes are not states. */
  readonly states: number | null
  readonly nodes: readonly DiagramNode[]
  readonly edges: readonly DiagramEdge[]
}

interface DiagramLimits {
  /** Past so many states there is no diagram, and `LimitReached` is thrown. */
  readonly maxStates?: number
  /** Past so many, those farthest from a shortest history are folded. */
  readonly maxShown?: number
}

const MAX_STATES = 200_000
const MAX_SHOWN = 60

/** All that a machine can reach. */
export async function machineDiagram(
  machine: Machine,
  engine: Engine,
  { maxStates = MAX_STATES, maxShown = MAX_SHOWN }: DiagramLimits = {},
): Promise<StateDiagram> {
  const { terms, cells, start, events } = machine
  const graph = settled(await engine.states({ terms, cells, start, events, goal: TRUE }, maxStates))
  const diagram = diagramOf(machine, graph, maxShown)
  return { ...diagram, nodes: diagram.nodes.map((node) => ({ ...node, isEnd: false })) }
}

/** The histories that fit the evidence. One state of the machine may appear at several stages of the evidence. */
export async function historiesDiagram(
  inquiry: Inquiry,
  ask: Ask = {},
  { maxStates = MAX_STATES, maxShown = MAX_SHOWN }: DiagramLimits = {},
): Promise<StateDiagram> {
  return diagramOf(inquiry.case.machine, await inquiry.states(ask, maxStates), maxShown)
}

/** `graph` is of this machine, alone or with statements. */
export function diagramOf(machine: Machine, graph: StateGraph, maxShown: number): StateDiagram {
  const groups = groupStates(graph, maxShown)
  const starts = new Set(graph.starts)
  const states = groups.map((members) => (members.length === 1 ? graph.state(members[0]) : undefined))
  const telling = differingCells(machine, states)
  const nodes = groups.map((members, node) => ({
    states: members.length,
    values: valuesOf(machine, telling, states[node]),
    isStart: members.some((member) => starts.has(member)),
    isEnd: members.some((member) => graph.isGoal[member] === 1),
  }))
  return { name: machine.name, states: graph.size, nodes, edges: edgesBetween(machine, graph, groups) }
}

function differingCells({ cells }: Machine, states: readonly (readonly number[] | undefined)[]): number[] {
  const shown = states.filter((state) => state !== undefined)
  return [...cells.keys()].filter((cell) => shown.some((state) => shown.length === 1 || state[cell] !== shown[0][cell]))
}

function valuesOf({ cells }: Machine, telling: readonly number[], state: readonly number[] | undefined): string[] {
  if (!state) return []
  return telling.flatMap((cell) => {
    const { name, type } = cells[cell]
    if (type.kind === 'bool') return state[cell] ? [name] : []
    return [`${name}: ${showValue(type, state[cell])}`]
  })
}

function edgesBetween(machine: Machine, graph: StateGraph, groups: readonly (readonly number[])[]): DiagramEdge[] {
  const nodeOf = new Int32Array(graph.size)
  for (const [node, members] of groups.entries()) for (const member of members) nodeOf[member] = node
  return groups.flatMap((members, from) => {
    const eventsTo = new Map<number, Set<number>>()
    for (const member of members) {
      for (let edge = graph.firstEdge[member]; edge < graph.firstEdge[member + 1]; edge++) {
        const to = nodeOf[graph.edgeTarget[edge]]
        eventsTo.set(to, (eventsTo.get(to) ?? new Set<number>()).add(graph.edgeEvent[edge]))
      }
    }
    return [...eventsTo]
      .sort(([a], [b]) => a - b)
      .map(([to, events]) => ({
        from,
        to,
        events: rising(events).map((event) => diagramEvent(machine, event)),
      }))
  })
}

export function diagramEvent({ events }: Machine, event: number): DiagramEdge['events'][number] {
  const { name, narrative = name } = events[event]
  return { name, narrative }
}
