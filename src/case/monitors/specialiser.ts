import { tick } from '../../base/checkpoint.js'
import type { Dynamics } from '../../logic/system.js'
import { FALSE, type Term, type TermNode, TRUE } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { folder, rewriter } from '../../logic/traversal.js'

/** A condition on a moment as a condition on its state: `usual`, save for the events that it treats apart. */
interface ByEvent {
  readonly usual: Term
  readonly special: ReadonlyMap<number, Term>
}

const NO_EVENTS: ReadonlyMap<number, Term> = new Map()

/** Settles which event leaves a moment. Its work grows with the events that a condition names, not with all events. */
export class Specialiser {
  readonly byEvent: (term: Term) => ByEvent
  /** At the last moment. */
  readonly atEnd: (term: Term) => Term
  #writers: Map<number, Term>[] | undefined

  constructor(readonly machine: Dynamics) {
    const { terms } = machine
    this.byEvent = folder(
      terms,
      (node, args: ByEvent[]) => this.#combine(node, args),
      (node, term) => (node.momentary ? undefined : { usual: term, special: NO_EVENTS }),
    )
    this.atEnd = rewriter(terms, (node, term) => {
      if (node.op === 'next') return terms.cell(node.cell, node)
      if (node.op === 'happens' || node.op === 'ended') return node.op === 'ended' ? TRUE : FALSE
      return node.momentary ? undefined : term
    })
  }

  #combine(node: TermNode, args: readonly ByEvent[]): ByEvent {
    const { terms } = this.machine
    tick(5)
    switch (node.op) {
      case 'happens':
        return { usual: FALSE, special: new Map(node.events.map((event) => [event, TRUE])) }
      case 'ended':
        return { usual: FALSE, special: NO_EVENTS }
      case 'next':
        return { usual: terms.cell(node.cell, node), special: this.#writersOf(node.cell) }
      case 'and':
      case 'or':
        return connect(terms, node, args)
      default:
        return pointwise(terms, node, args, new Set(args.flatMap(({ special }) => [...special.keys()])))
    }
  }

  #writersOf(cell: number): ReadonlyMap<number, Term> {
    if (!this.#writers) {
      this.#writers = this.machine.cells.map(() => new Map())
      for (const [event, { updates }] of this.machine.events.entries()) {
        for (const update of updates) this.#writers[update.cell].set(event, update.value)
      }
    }
    return this.#writers[cell]
  }
}

function pointwise(terms: Terms, node: TermNode, args: readonly ByEvent[], events: Iterable<number>): ByEvent {
  const build = (pick: (arg: ByEvent) => Term): Term => terms.rebuild(node, args.map(pick))
  const usual = build((arg) => arg.usual)
  const special = new Map<number, Term>()
  for (const event of events) {
    tick(5 + args.length)
    const term = build((arg) => arg.special.get(event) ?? arg.usual)
    if (term !== usual) special.set(event, term)
  }
  return { usual, special }
}

/** `some x in T: add(x)` has an argument for each event, so each event looks only at those that matter to it. */
function connect(terms: Terms, node: TermNode, args: readonly ByEvent[]): ByEvent {
  const [neutral, decisive] = node.op === 'and' ? [TRUE, FALSE] : [FALSE, TRUE]
  const [narrowest] = args.filter(({ usual }) => usual === decisive).sort((a, b) => a.special.size - b.special.size)
  if (narrowest) return pointwise(terms, node, args, narrowest.special.keys())
  const general = args.filter(({ usual }) => usual !== neutral)
  const extra = new Map<number, Term[]>()
  for (const arg of args) {
    for (const [event, term] of arg.special) {
      tick()
      const parts = extra.get(event) ?? []
      if (arg.usual === neutral) parts.push(term)
      extra.set(event, parts)
    }
  }
  const partsFor = (event: number): Term[] => {
    tick(5 + general.length)
    return general.map(({ usual, special }) => special.get(event) ?? usual)
  }
  return {
    usual: terms.rebuild(
      node,
      general.map(({ usual }) => usual),
    ),
    special: new Map([...extra].map(([event, parts]) => [event, terms.rebuild(node, [...partsFor(event), ...parts])])),
  }
}
