import { plus } from '../../analysis/histories/count-arithmetic.js'
import type { Ask, Inquiry } from '../../analysis/inquiry.js'
import { counted } from '../../base/wording.js'
import type { Count } from '../../engine/engine.js'
import { type DiagramEdge, type DiagramNode, diagramEvent, type StateDiagram } from './state-diagram.js'

const MOST_BRANCHES = 3
const LONGEST_COUNT = 15

/**
 * For histories that pass through too many states to gather: a tree of their last events. Each node counts the
 * histories that end with the events from it to the root. Past a few branches, the rest share one node.
 */
export async function endingsDiagram(inquiry: Inquiry, ask: Ask, maxShown: number): Promise<StateDiagram> {
  const { machine } = inquiry.case
  const graph = await inquiry.graph(ask)
  const nodes: DiagramNode[] = [{ ...nodeFor(graph.count()), isEnd: true }]
  const edges: DiagramEdge[] = []
  const pending = [{ node: 0, suffix: [] as number[] }]
  for (const { node, suffix } of pending) {
    const { whole, earlier } = graph.before(suffix)
    const branches = earlier.slice(0, MOST_BRANCHES).map((each) => [each])
    branches[MOST_BRANCHES - 1]?.push(...earlier.slice(MOST_BRANCHES))
    if (nodes.length + branches.length > maxShown) break
    nodes[node] = { ...nodes[node], isStart: whole > 0n }
    for (const branch of branches) {
      const from = nodes.push(nodeFor(branch.map(({ count }) => count).reduce(plus))) - 1
      edges.push({ from, to: node, events: branch.map(({ event }) => diagramEvent(machine, event)) })
      if (branch.length === 1) pending.push({ node: from, suffix: [branch[0].event, ...suffix] })
    }
  }
  return { name: machine.name, states: null, nodes, edges }
}

function nodeFor(count: Count): DiagramNode {
  const digits = String(count).length
  const exact = count === 'infinite' ? 'histories without limit' : counted(count, 'history', 'histories')
  const text = digits > LONGEST_COUNT ? `a ${digits}-digit number of histories` : exact
  return { states: 1, values: [text], isStart: false, isEnd: false }
}
