import type { Checkpoint } from '../../base/checkpoint.js'
import { remembered } from '../../base/collections.js'
import type { System } from '../../logic/system.js'
import { type Term, TRUE } from '../../logic/term.js'
import { Terms } from '../../logic/terms.js'
import { folder } from '../../logic/traversal.js'
import type { Predicate } from '../../machine/machine.js'
import type { Question } from '../case.js'
import { mapConditions, predicatesOf } from '../predicates.js'
import { productOf } from '../product.js'
import type { Form } from '../statement.js'
import type { CaseFamily } from './case-family.js'
import { RowEvaluation } from './evaluation.js'
import { attempt } from './execution.js'
import { LAST, LEAD, Positions } from './positions.js'
import { type Field, isPointer, markerOf, Row, SHARED, type Store } from './row.js'
import { entering, type Occurrence, type Setting } from './setting.js'
import { MAX_VALUES, type Value } from './values.js'
import { AutomatonTooLarge, type Track, type WordSet } from './word-sets.js'

/** A question about every size at once: does a word of `start` lead by `step`s to one of `goal`? */
export interface RegularModel {
  readonly sets: Positions
  /** The machine's, then the cells that follow the statements. */
  readonly fields: readonly Field[]
  readonly start: WordSet
  /** Pairs of words of one length, the second on each field's next track. */
  readonly step: WordSet
  readonly goal: WordSet
}

/** An event with its arguments chosen, or left to `tracks`. */
interface Move extends Occurrence {
  readonly tracks: readonly Track[]
  /** The pairs of words that it joins. */
  readonly pairs: WordSet
  readonly faults: WordSet
}

/** Derives regular models from the text of a case. What is not regular throws `InputError`. */
export class RegularModels {
  readonly #row: Row
  readonly #evaluation: RowEvaluation
  readonly #resting: Setting
  readonly #start: { readonly words: WordSet; readonly faults: WordSet }
  readonly #moves: readonly Move[]
  readonly #meanings = new Map<Move | undefined, Map<Predicate, { result: WordSet; faults: WordSet }>>()

  constructor(
    private readonly family: CaseFamily,
    private readonly checkpoint: Checkpoint,
  ) {
    const row = new Row(new Positions(checkpoint), family.machine)
    const store: Store = (field, position) => row.stored(field, position)
    this.#row = row
    this.#evaluation = new RowEvaluation(row)
    this.#resting = { scope: family.machine.scope, instance: [], locals: new Map(), store }
    this.#start = this.#starts()
    this.#moves = family.machine.events.flatMap((event) =>
      row.tuples(event.parameters, event.syntax.at).map(({ args, when, tracks }) => {
        const { store: after, allowed, faults } = attempt(this.#evaluation, event, args, store)
        const pairs = row.sets.and(when, allowed, ...this.#frame(after))
        return { event, args, after, tracks, pairs, faults: row.sets.hiding(tracks, row.sets.and(when, faults)) }
      }),
    )
  }

  /** Its goal is a fault of the machine, or of a statement at a moment that the statement looks at. */
  faults(): RegularModel {
    const { sets, fields } = this.#row
    const { evidence, hypotheses } = this.family.least
    const overMoves = (of: (move: Move) => WordSet): WordSet =>
      sets.or(...this.#moves.map((move) => sets.hiding(move.tracks, of(move))))
    const afterTracks = fields.map(({ track }) => track + 1)
    const inStatements = [...evidence, ...hypotheses].flatMap(({ form }) =>
      predicatesOf(form).map((predicate) => {
        const atEnd = this.#meaning(predicate).faults
        if (form.kind === 'finally') return atEnd
        const inSteps = overMoves((move) => sets.and(this.#meaning(predicate, move).faults, move.pairs))
        const anywhere = sets.or(atEnd, sets.hiding(afterTracks, inSteps))
        return form.kind === 'initially' ? sets.and(this.#start.words, anywhere) : anywhere
      }),
    )
    return {
      sets,
      fields,
      start: sets.or(this.#start.words, this.#start.faults),
      step: overMoves(({ pairs }) => pairs),
      goal: this.#sized(sets.or(this.#start.faults, ...this.#moves.map(({ faults }) => faults), ...inStatements)),
    }
  }

  /** For a question in the statements of the family's least case. */
  of(question: Question): RegularModel {
    const row = this.#row
    const { sets } = row
    const { system, predicates } = monitorsFor(question, this.checkpoint)
    const firstMonitor = 2 * predicates.length
    const monitors = system.cells.slice(firstMonitor).map(({ min, max }, i) => {
      if (max - min >= 16 * MAX_VALUES) throw new AutomatonTooLarge()
      const values = Array.from({ length: max - min + 1 }, (_, value) => min + value)
      return row.newField(`statement ${i + 1}`, 'shared', values)
    })
    const reader = (move?: Move): ((term: Term) => Value) =>
      termReader(row, system.terms, (cell) =>
        cell < firstMonitor
          ? row.fromTruth(this.#meaning(predicates[cell >> 1], cell % 2 === 0 ? undefined : move).result)
          : row.stored(monitors[cell - firstMonitor], SHARED),
      )
    const [{ guard, updates }] = system.events
    const steps = this.#moves.map((move) => {
      const read = reader(move)
      const changes = monitors.map((field, i) => {
        const update = updates.find(({ cell }) => cell === firstMonitor + i)
        const value = update ? read(update.value) : row.stored(field, SHARED)
        const isSet = ({ offset, when }: Value[number]): WordSet =>
          sets.and(when, sets.hasAt(SHARED, field.track + 1, offset - field.values[0]))
        return sets.or(...value.map(isSet))
      })
      return sets.hiding(move.tracks, sets.and(row.truth(read(guard)), ...changes, move.pairs))
    })
    return {
      sets,
      fields: [...row.fields, ...monitors],
      start: sets.and(this.#start.words, row.truth(reader()(system.start))),
      step: sets.or(...steps),
      goal: this.#sized(row.truth(reader()(system.goal))),
    }
  }

  #meaning(predicate: Predicate, occurrence?: Move): { result: WordSet; faults: WordSet } {
    return remembered(
      remembered(this.#meanings, occurrence, () => new Map()),
      predicate,
      () =>
        this.#evaluation.faults.capture(() =>
          this.#evaluation.holds(this.family.syntaxOf(predicate), { ...this.#resting, occurrence }),
        ),
    )
  }

  #sized(words: WordSet): WordSet {
    const { sets } = this.#row
    const { from, machine } = this.family
    return sets.and(words, sets.atMost({ base: LEAD, offset: from }, { base: LAST, offset: machine.shift }))
  }

  /** A fault in one `init` counts only where no other rules the state out. One in a starting value always does. */
  #starts(): { words: WordSet; faults: WordSet } {
    const [row, evaluation] = [this.#row, this.#evaluation]
    const { sets, machine } = row
    const declared = machine.variables.flatMap((variable) => {
      const { initial, at } = variable.syntax
      if (!initial) return []
      return row.tuples(variable.indices, at).map(({ args, when, tracks }) => {
        const setting = entering(this.#resting, variable.scope, [], args)
        const { result, faults } = evaluation.faults.capture(() =>
          evaluation.checked(variable.type, evaluation.value(initial, setting), at),
        )
        const differs = row
          .places(variable, args, at)
          .map((place) => sets.and(place.when, row.compare(row.stored(place.field, place.position), '!=', result, at)))
        const [wrong, faulty] = [sets.or(...differs), faults].map((words) => sets.hiding(tracks, sets.and(when, words)))
        return { wrong, faulty }
      })
    })
    const inits = machine.inits.map((init) =>
      evaluation.faults.capture(() => evaluation.holdsOfAll(init, this.#resting)),
    )
    const spelled = sets.and(...row.fields.filter(isPointer).map((field) => sets.isSingle(markerOf(field, false))))
    const candidates = sets.and(
      spelled,
      ...declared.map(({ wrong }) => sets.not(wrong)),
      ...inits.map(({ result, faults }) => sets.or(result, faults)),
    )
    const faults = sets.or(
      sets.and(candidates, sets.or(...inits.map((init) => init.faults))),
      ...declared.map(({ faulty }) => sets.and(spelled, faulty)),
    )
    return { words: this.#sized(sets.without(candidates, faults)), faults: this.#sized(faults) }
  }

  /** That the second word of a pair holds the state `after`. */
  #frame(after: Store): WordSet[] {
    const row = this.#row
    const { sets } = row
    return row.fields.map((field) => {
      const agrees = (position = SHARED): WordSet =>
        row.compare(row.stored(field, position, true), '==', after(field, position), field.variable.syntax.name.at)
      if (field.kind === 'own') return sets.forAll((base) => agrees({ base, offset: 0 }))
      return isPointer(field) ? sets.and(sets.isSingle(markerOf(field, true)), agrees()) : agrees()
    })
  }
}

/**
 * The statements' monitors, free of any size: the product with a machine that has one event, and two cells for each
 * condition, which hold its truth at the last moment and at one with an event.
 */
function monitorsFor(question: Question, checkpoint: Checkpoint): { system: System; predicates: Predicate[] } {
  const terms = new Terms()
  const predicates = [...new Set([...question.satisfies, ...question.violates].flatMap(predicatesOf))]
  const cells = predicates.flatMap(() => [0, 1].map(() => ({ min: 0, max: 1 })))
  const abstract = (predicate: Predicate): Predicate => {
    const [atEnd, inStep] = [0, 1].map((i) => terms.cell(2 * predicates.indexOf(predicate) + i, cells[0]))
    return { ...predicate, term: terms.ite(terms.ended(), atEnd, inStep) }
  }
  const abstracted = (form: Form): Form => {
    if (form.kind !== 'log') return mapConditions(form, abstract)
    const entries = form.entries.map((entry) => ({ ...entry, holds: abstract(entry.holds) }))
    return { ...form, entries, covers: abstract(form.covers), opening: form.opening && abstract(form.opening) }
  }
  const machine = { terms, cells, start: TRUE, events: [{ guard: TRUE, updates: [] }] }
  const [satisfies, violates] = [question.satisfies, question.violates].map((forms) => forms.map(abstracted))
  return { system: productOf(machine, { ...question, satisfies, violates }, checkpoint), predicates }
}

/** A function that gives the values of terms, from those of their cells. */
function termReader(row: Row, terms: Terms, cellValue: (cell: number) => Value): (term: Term) => Value {
  return folder(terms, (node, args: Value[]): Value => {
    if (node.op === 'cell') return cellValue(node.cell)
    const apply = ([first, ...rest]: readonly Value[], chosen: readonly Term[] = []): Value =>
      first
        ? row.flatMap(first, ({ offset }) => apply(rest, [...chosen, terms.constant(offset)]))
        : row.constant(terms.nodes[terms.rebuild(node, chosen)].min)
    if (node.op === 'ite') return row.choose(row.truth(args[0]), args[1], args[2])
    return args.length > 2 ? args.reduce((left, right) => apply([left, right])) : apply(args)
  })
}
