import type { Proof } from '../../logic/proof.js'
import type { Cell, Rule, System } from '../../logic/system.js'
import { FALSE, type Term, type TermNode, TRUE, valuesOf } from '../../logic/term.js'
import { Terms } from '../../logic/terms.js'
import { folder, subterms } from '../../logic/traversal.js'
import type { Task } from '../solver.js'
import { type DataGroup, recoder } from './data-groups.js'
import { freeing, ruleKey } from './events.js'
import type { Focus } from './focus.js'
import { preimageProof } from './lift-proof.js'

/** The class of the lumped values. Those that are kept count from 1. */
const OTHER = 0
/** A condition that nests deeper than this is taken to allow anything. */
const MAX_DEPTH = 1000

/** Gives a free cell like `model` for each different `subject`. All events draw on the same pools, in the same order. */
type Chooser = (pool: string, subject: number, model: Cell) => Term

/**
 * A system that has a path wherever the original has one. Where an update depends on what the focus leaves out, it
 * reads a free cell instead, which events of its own can give any value. Events about others so become equal.
 */
export class Abstraction {
  readonly #terms = new Terms()
  readonly #cells: Cell[] = []
  /** The original of each cell that is not free. These come first. */
  readonly #originals: number[]
  readonly #kept = new Map<number, Term>()
  readonly #classes = new Map<DataGroup | undefined, number[]>()
  readonly #free = new Map<string, Term>()
  readonly #isVague: (term: Term) => boolean

  constructor(
    private readonly system: System,
    private readonly focus: Focus,
  ) {
    for (const [group, lumped] of focus.lumped) {
      let count = 0
      const classes = valuesOf(group).map((value) => (lumped.has(value) ? OTHER : ++count))
      this.#classes.set(group, classes)
    }
    this.#originals = [...system.cells.keys()].filter((cell) => !focus.dropped.has(cell))
    for (const cell of this.#originals) this.#kept.set(cell, this.#addCell(this.#recoded(cell)))
    this.#isVague = folder(system.terms, (node, args: boolean[]) =>
      node.op === 'cell'
        ? focus.dropped.has(node.cell)
        : args.includes(true) || this.#outcomeForOther(node) === 'either',
    )
  }

  *build(): Task<System> {
    const terms = this.#terms
    const places = new Map(this.#originals.map((cell, place) => [cell, place]))
    const rules = new Map<string, Rule>()
    for (const rule of this.system.events) {
      const visible = rule.updates.filter(({ cell }) => places.has(cell))
      if (visible.length === 0) continue
      const recode = this.#recoder()
      const updates = visible.map(({ cell, value }) => ({
        cell: places.get(cell) as number,
        value: recode(value, this.focus.data.ofCell[cell]),
      }))
      const chosen = subterms(
        this.system.terms,
        visible.map(({ value }) => value),
      )
      const inRange = updates.map(({ cell, value }) => terms.within(value, this.#cells[cell]))
      const guard = terms.and([this.#loosened(rule.guard, recode, new Set(chosen)), ...inRange])
      rules.set(ruleKey(terms, { guard, updates }), { guard, updates })
      if (chosen.length > 50 || rules.size % 50 === 0) yield
    }
    const [start, goal] = [this.system.start, this.system.goal].map((condition) =>
      this.#loosened(condition, this.#recoder(), new Set()),
    )
    const free = [...this.#cells.keys()].slice(places.size).map((cell) => freeing(terms, cell, this.#cells[cell]))
    return { terms, cells: this.#cells, start, goal, events: [...rules.values(), ...free] }
  }

  /** No lemma can depend on a free cell, so any value will do for those. */
  liftProof(proof: Proof): Proof {
    return preimageProof(proof, this.#cells, (terms, place) => {
      if (place >= this.#originals.length) return terms.constant(this.#cells[place].min)
      const cell = this.#originals[place]
      const range = this.system.cells[cell]
      const classes = this.#classes.get(this.focus.data.ofCell[cell])
      const value = terms.cell(cell, range)
      return classes ? terms.lookup(terms.sub(value, terms.constant(range.min)), classes) : value
    })
  }

  #addCell(cell: Cell): Term {
    return this.#terms.cell(this.#cells.push(cell) - 1, cell)
  }

  #recoded(cell: number): Cell {
    const classes = this.#classes.get(this.focus.data.ofCell[cell])
    return classes ? { ...this.system.cells[cell], min: 0, max: Math.max(...classes) } : this.system.cells[cell]
  }

  #classOf(group: DataGroup, value: number): number {
    return this.#classes.get(group)?.[value - group.min] ?? value
  }

  /** What a node comes to if it tests a lumped value; `undefined` if it is no such test. */
  #outcomeForOther({ op, args }: TermNode): boolean | 'either' | undefined {
    if (op !== 'eq' && op !== 'le') return undefined
    const group = this.focus.data.ofTerm.get(args[0])
    const lumped = group && this.focus.lumped.get(group)
    if (!lumped) return undefined
    const bound = this.system.terms.constantValue(args[1])
    if (bound === undefined) return 'either'
    if (op === 'eq') return lumped.has(bound) && 'either'
    const outcomes = new Set([...lumped].map((value) => value <= bound))
    return outcomes.size > 1 ? 'either' : outcomes.has(true)
  }

  #chooser(): Chooser {
    const drawn = new Map<string, number[]>()
    return (pool, subject, model) => {
      const subjects = drawn.get(pool) ?? []
      drawn.set(pool, subjects)
      if (!subjects.includes(subject)) subjects.push(subject)
      const key = `${pool} ${subjects.indexOf(subject)}`
      if (!this.#free.has(key)) this.#free.set(key, this.#addCell(model))
      return this.#free.get(key) as Term
    }
  }

  /** For the terms of one event. With the right values in the free cells, each comes to just what its original does. */
  #recoder(): (term: Term, group?: DataGroup) => Term {
    const { system } = this
    const choose = this.#chooser()
    return recoder(system.terms, this.focus.data, {
      target: this.#terms,
      cell: (cell) => {
        const model = this.#kept.has(cell) ? undefined : this.#recoded(cell)
        const pool = `${model?.origin?.variable} ${model?.min} ${model?.max}`
        return model ? choose(pool, cell, model) : (this.#kept.get(cell) as Term)
      },
      value: (group, value) => this.#classOf(group, value),
      test: (group, node, args) => {
        const outcome = this.#outcomeForOther(node)
        if (outcome === undefined) return this.#terms.rebuild(node, args)
        if (outcome !== 'either') return this.#test(group, node, args, outcome ? TRUE : FALSE)
        const [tested, against] = node.args as readonly Term[]
        const subject = system.terms.nodes[tested]
        // Under the same indices, it will lie beside the tested cell in a diagram.
        const origin = subject.op === 'cell' ? system.cells[subject.cell].origin : undefined
        return this.#test(group, node, args, choose(`${node.op} ${tested}`, against, { min: 0, max: 1, origin }))
      },
    })
  }

  #test(group: DataGroup, node: TermNode, [left, right]: readonly Term[], forOther: Term): Term {
    const terms = this.#terms
    const isOther = terms.is(left, OTHER)
    const bound = this.system.terms.constantValue(node.args[1] as Term)
    if (bound === undefined) return terms.and([terms.eq(left, right), terms.implies(isOther, forOther)])
    const fitting = node.op === 'eq' ? [bound] : valuesOf({ min: group.min, max: bound })
    const classes = fitting.map((value) => this.#classOf(group, value)).filter((each) => each !== OTHER)
    return terms.or([...classes.map((each) => terms.is(left, each)), terms.and([isOther, forOther])])
  }

  /** A condition that holds wherever `root` may. It reads no free cells beyond those of the `chosen` terms. */
  #loosened(root: Term, recode: (term: Term) => Term, chosen: ReadonlySet<Term>): Term {
    const [source, terms] = [this.system.terms, this.#terms]
    const known = new Map<number, Term>()
    const may = (term: Term, holds: boolean, depth: number): Term => {
      const key = holds ? term : ~term
      if (!known.has(key)) known.set(key, depth > MAX_DEPTH ? TRUE : loosen(term, holds, depth + 1))
      return known.get(key) as Term
    }
    const loosen = (term: Term, holds: boolean, depth: number): Term => {
      const signed = (condition: Term): Term => (holds ? condition : terms.not(condition))
      const either = (condition: Term, yes: Term, no: Term): Term =>
        terms.or([
          terms.and([may(condition, true, depth), may(yes, holds, depth)]),
          terms.and([may(condition, false, depth), may(no, holds, depth)]),
        ])
      if (chosen.has(term) || !this.#isVague(term)) return signed(recode(term))
      const node = source.nodes[term]
      if (node.op === 'not') return may(node.args[0], !holds, depth)
      if (node.op === 'ite') return either(...node.args)
      if (node.op === 'and' || node.op === 'or') {
        return terms[(node.op === 'and') === holds ? 'and' : 'or'](node.args.map((arg) => may(arg, holds, depth)))
      }
      if ((node.op !== 'eq' && node.op !== 'le') || source.constantValue(node.args[1]) === undefined) return TRUE
      const [tested, bound] = node.args
      const group = this.focus.data.ofTerm.get(tested)
      if (group && !this.#isVague(tested))
        return signed(this.#test(group, node, [recode(tested)], holds ? TRUE : FALSE))
      const choice = source.nodes[tested]
      if (choice.op !== 'ite') return TRUE
      return either(choice.args[0], source[node.op](choice.args[1], bound), source[node.op](choice.args[2], bound))
    }
    return may(root, true, 0)
  }
}
