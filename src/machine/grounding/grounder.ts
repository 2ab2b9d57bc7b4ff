import { append } from '../../base/collections.js'
import { inputError, type Span } from '../../base/diagnostic.js'
import { Evaluation } from '../../language/interpretation/evaluation.js'
import { type Code, type EventFamily, type Program, showTuple, typesOf, written } from '../../language/program.js'
import { allTuples, countTuples, tupleAt } from '../../language/value-type.js'
import { lastMoment, type Moment } from '../../logic/evaluate.js'
import type { Update } from '../../logic/system.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import { Terms } from '../../logic/terms.js'
import { faultIn, interpret } from '../interpreter.js'
import type { Branch, Fault, GroundEvent, Interpreter, MachineCell, Predicate } from '../machine.js'
import type { Assumption, MachineChannel } from '../structure.js'
import { FaultFilter } from './fault-filter.js'
import { cellsOf, channelsOf, messagesOf, partiesOf } from './layout.js'
import type { Mark } from './marks.js'
import { groundStart, STAY_WITHIN } from './starts.js'
import { Store } from './store.js'
import { SymbolicEvaluation } from './symbolic-evaluation.js'
import { instanceOf, SymbolicExecution } from './symbolic-execution.js'

/** Writes a program out as cells and ground events, and then any number of conditions over the same terms. */
export class Grounder {
  readonly terms = new Terms()
  readonly cells: readonly MachineCell[]
  readonly channels: readonly MachineChannel[]
  readonly start: Term
  readonly events: GroundEvent[] = []
  readonly faults: Fault[] = []
  readonly interpreter: Interpreter
  /** For each cell with a bound, the conditions under which that holds an event back. */
  readonly #stops = new Map<number, Term[]>()
  readonly #channelAt: ReadonlyMap<number, number>
  readonly #evaluation: SymbolicEvaluation
  readonly #filter = new FaultFilter(this.terms)

  constructor(private readonly program: Program) {
    this.cells = cellsOf(program)
    this.channels = channelsOf(program)
    this.#channelAt = new Map(this.channels.map(({ lengthCell }, channel) => [lengthCell, channel]))
    this.interpreter = interpret(program)
    this.#evaluation = new SymbolicEvaluation(this.terms, this.cells, { events: this.events, stops: this.#stops })
    // Terms are ordered by age, so this puts the cells of every conjunction in the order of declaration.
    for (const cell of this.cells.keys()) this.#evaluation.present.read(cell)
    this.start = groundStart(program, this.cells, this.#evaluation, this.#filter)
    for (const family of program.events) {
      const types = typesOf(family.parameters)
      for (let position = 0, count = countTuples(types); position < count; position++)
        this.#addEvent(family, tupleAt(types, position))
    }
  }

  predicate(code: Code, text: string): Predicate {
    const evaluation = this.#evaluation
    evaluation.restart()
    const term = evaluation.term(code, [], evaluation.present)
    const holdsAt = (moment: Moment): boolean => new Evaluation(moment).value(code, []) !== 0
    const describe = (moment: Moment): string => faultIn(() => holdsAt(moment)).description
    const { faults } = new FaultFilter(this.terms).remaining(evaluation.marks.takeAfter(0), TRUE)
    return { text, term, holdsAt, faults: faults.map((fault) => ({ ...fault, event: null, describe })) }
  }

  /** As `predicate`, but one that is a fault at every moment is an error at once. */
  statement(code: Code, text: string): Predicate {
    const predicate = this.predicate(code, text)
    const certain = predicate.faults.find(({ condition }) => condition === TRUE)
    if (!certain) return predicate
    throw inputError(certain.describe(lastMoment(this.cells.map(({ min }) => min))), {
      at: certain.at,
      fix: STAY_WITHIN,
    })
  }

  /** A bound that no step could pass assumes nothing, and is left out. */
  assumptions(): Assumption[] {
    return this.program.assumptions
      .map(({ reached, ...assumption }) => ({
        ...assumption,
        reached: reached && this.predicate(reached.code, reached.text),
      }))
      .filter(({ kind, reached }) => kind !== 'bound' || reached?.term !== FALSE)
  }

  branches(): Branch[] {
    const { terms, program } = this
    const taken = new Map<Span, Term[]>(program.branches.map(({ at }) => [at, []]))
    this.#evaluation.restart()
    for (const family of program.events) {
      for (const [position, tuple] of allTuples(typesOf(family.parameters)).entries()) {
        const { guard } = this.events[family.firstEvent + position]
        if (guard === FALSE) continue
        for (const mark of this.#execute(family, position, tuple, guard, true).marks) {
          if (mark.kind === 'branch') taken.get(mark.at)?.push(terms.and([guard, mark.condition]))
        }
      }
    }
    return program.branches.map(({ at, family }) => ({ at, family, condition: terms.or(taken.get(at) ?? []) }))
  }

  #addEvent(family: EventFamily, tuple: readonly number[]): void {
    const { terms, interpreter } = this
    const { present, marks } = this.#evaluation
    const event = this.events.length
    const allowed = this.#evaluation.term(
      family.guard,
      tuple.map((value) => this.#evaluation.constant(value)),
      present,
    )
    const inGuard = this.#filter.remaining(marks.takeAfter(0), TRUE)
    const premise = inGuard.passes === TRUE ? allowed : terms.and([inGuard.passes, allowed])
    const body =
      premise === FALSE
        ? { updates: [], marks: [] }
        : this.#execute(family, event - family.firstEvent, tuple, premise, false)
    const inBody = this.#filter.remaining(body.marks, premise)
    const guard = inBody.passes === TRUE ? premise : terms.and([premise, inBody.passes])
    for (const fault of [...inGuard.faults, ...inBody.faults]) {
      this.faults.push({
        ...fault,
        event,
        describe: ({ state }) => faultIn(() => interpreter.step(state, event)).description,
      })
    }
    for (const { cell, condition } of inBody.stops) {
      append(this.#stops, cell, condition)
    }
    const args = showTuple(typesOf(family.parameters), tuple)
    const instance = instanceOf(family.component, tuple)
    this.events.push({
      name: written(family.path, args),
      family: family.name,
      args,
      narrative: family.narrate?.(args),
      guard,
      updates: guard === FALSE ? [] : body.updates,
      origin: { family: family.firstEvent, args: tuple },
      isHidden: family.isHidden,
      isBackground: family.isBackground,
      instance,
      parties: partiesOf(terms, body.marks, instance, premise),
      messages: messagesOf(body.marks, this.channels, this.#channelAt),
    })
  }

  #execute(
    family: EventFamily,
    position: number,
    tuple: readonly number[],
    premise: Term,
    marksBranches: boolean,
  ): { updates: Update[]; marks: Mark[] } {
    const { present, marks } = this.#evaluation
    const store = new Store(present)
    const frame = tuple.map((value) => this.#evaluation.constant(value))
    const body = family.meetings.get(position) ?? family.body
    new SymbolicExecution(this.#evaluation, this.#filter, marksBranches).runEvent(
      body,
      frame,
      store,
      instanceOf(family.component, tuple),
      premise,
    )
    const updates: Update[] = []
    for (const [cell, value] of store.written) if (value !== present.read(cell)) updates.push({ cell, value })
    return { updates: updates.sort((a, b) => a.cell - b.cell), marks: marks.takeAfter(0) }
  }
}
