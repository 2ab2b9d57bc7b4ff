import { type Checkpoint, supervised, tick } from '../base/checkpoint.js'
import type { Cell, Dynamics, Rule, System } from '../logic/system.js'
import { FALSE, type Term, TRUE } from '../logic/term.js'
import type { Terms } from '../logic/terms.js'
import type { Question } from './case.js'
import { isTimed } from './logs/log-times.js'
import type { Monitor } from './monitors/monitor.js'
import { type Plan, type Planner, plannerFor, type Timing } from './monitors/planner.js'
import type { Form, Formula } from './statement.js'

/**
 * The system whose paths are the histories that answer a question, one path for each. The machine's cells and events
 * keep their indices, and the cells after them follow the statements.
 */
export function productOf(machine: Dynamics, question: Question, checkpoint?: Checkpoint): System {
  return supervised(checkpoint, () => {
    const timing = timingOf(question)
    const timed = timing.held.length + timing.denied.length > 0
    return productWith(machine, question, timed ? [plannerFor(machine).together(timing, true)] : [])
  })
}

/** The part of a question that one timing must fit. */
export function timingOf({ satisfies, violates }: Question): Timing {
  return { held: satisfies.filter(isTimed), denied: violates.filter((form) => form.kind === 'during') }
}

/** The product with `plans` in the place of the question's own timing. */
export function productWith(machine: Dynamics, question: Question, plans: readonly Plan[]): System {
  const { satisfies, violates, maxSteps } = question
  const planner = plannerFor(machine)
  const product = new Product(machine, planner)
  const timing = timingOf(question)
  for (const plan of plans) product.follow(plan)
  for (const form of satisfies) if (!isTimed(form)) product.require(form, true)
  for (const form of violates) {
    if (!isTimed(form)) product.require(form, false)
    else if (form.kind !== 'during') {
      product.follow(planner.together({ ...timing, held: [...timing.held, form] }, false))
    }
  }
  if (maxSteps !== null) product.follow(stepCounter(machine.terms, maxSteps))
  return product.system()
}

class Product {
  readonly #cells: Cell[]
  readonly #starts: Term[]
  readonly #goals: Term[] = []
  readonly #monitors: Monitor[] = []

  constructor(
    private readonly machine: Dynamics,
    private readonly planner: Planner,
  ) {
    this.#cells = [...machine.cells]
    this.#starts = [machine.start]
  }

  /** What concerns only one end of the history needs no cell. */
  require(form: Form, wanted: boolean): void {
    const { terms } = this.machine
    const signed = (term: Term): Term => (wanted ? term : terms.not(term))
    const { atEnd } = this.planner.specialiser
    if (form.kind === 'initially' && !terms.nodes[form.holds.term].momentary) {
      this.#starts.push(signed(form.holds.term))
    } else if (form.kind === 'finally') {
      this.#goals.push(signed(atEnd(form.holds.term)))
    } else if (form.kind === 'template' && form.mode === 'strong_liveness') {
      this.#goals.push(signed(atEnd(terms.implies(form.after?.term ?? TRUE, form.holds.term))))
    } else if (form.kind === 'ltl' && wanted && form.formula.op === 'and') {
      for (const formula of conjoined(form.formula)) this.follow(this.planner.alone({ kind: 'ltl', formula }, true))
    } else {
      this.follow(this.planner.alone(form, wanted))
    }
  }

  follow(plan: Plan): void {
    const { terms } = this.machine
    const monitor = plan(this.#cells.length)
    for (const { min, max, start } of monitor.cells) {
      this.#starts.push(terms.is(terms.cell(this.#cells.length, { min, max }), start))
      this.#cells.push({ min, max })
    }
    this.#goals.push(monitor.goal)
    this.#monitors.push(monitor)
  }

  system(): System {
    const { terms } = this.machine
    const events = this.machine.events.map((own, event): Rule => {
      tick(5 + this.#monitors.length)
      const rules = [own, ...this.#monitors.map((monitor) => monitor.rule(event))]
      const guards = rules.map(({ guard }) => guard).filter((guard) => guard !== TRUE)
      const guard = guards.length === 1 ? guards[0] : terms.and(guards)
      return { guard, updates: guard === FALSE ? [] : rules.flatMap(({ updates }) => updates), origin: own.origin }
    })
    return { terms, cells: this.#cells, start: terms.and(this.#starts), events, goal: terms.and(this.#goals) }
  }
}

function conjoined(formula: Formula): Formula[] {
  return formula.op === 'and' ? [...conjoined(formula.left), ...conjoined(formula.right)] : [formula]
}

function stepCounter(terms: Terms, max: number): Plan {
  return (cell) => {
    if (max === 0) return { cells: [], rule: () => ({ guard: FALSE, updates: [] }), goal: TRUE }
    const steps = terms.cell(cell, { min: 0, max })
    const rule = {
      guard: terms.lt(steps, terms.constant(max)),
      updates: [{ cell, value: terms.add([steps, terms.constant(1)]) }],
    }
    return { cells: [{ min: 0, max, start: 0 }], rule: () => rule, goal: TRUE }
  }
}
