import type { Span } from '../../base/diagnostic.js'
import type { Expression, Reference } from '../../language/syntax.js'
import type { RowEvaluation } from './evaluation.js'
import { attempt } from './execution.js'
import type { Place } from './row.js'
import type { Domain, RowEvent, RowVariable, Scope } from './row-machine.js'
import { entering, meaningOf, type Setting } from './setting.js'
import { outsideFragment, type Value } from './values.js'
import type { WordSet } from './word-sets.js'

/** The places that a variable's name and indices may mean. */
export function placesOf(
  evaluation: RowEvaluation,
  reference: Reference,
  setting: Setting,
): { variable: RowVariable; places: Place[] } {
  const variable = meaningOf(reference, setting)
  if (variable?.kind !== 'variable') throw new Error('the checker let something else than a variable be assigned')
  const indices = givenTo(evaluation, reference, variable.scope, variable.indices, setting).filter((index) => !!index)
  return { variable, places: evaluation.row.places(variable, indices, reference.at) }
}

/** The value of a name with its indices or arguments. */
export function referenceValue(evaluation: RowEvaluation, reference: Reference, setting: Setting): Value {
  const { row } = evaluation
  const { at, args, indices, qualifiers } = reference
  const meaning = meaningOf(reference, setting)
  const takesArguments = meaning !== undefined && 'parameters' in meaning && meaning.parameters.length > 0
  if (!meaning || (args && indices.length + qualifiers.length === 0 && !takesArguments)) {
    return builtIn(evaluation, reference, setting)
  }
  switch (meaning.kind) {
    case 'local':
      return meaning.value
    case 'index':
      return setting.instance[meaning.place]
    case 'constant':
      return row.amount(meaning.amount)
    case 'variable': {
      const { places } = placesOf(evaluation, reference, setting)
      return row.joined(places.flatMap(({ field, position, when }) => row.within(when, setting.store(field, position))))
    }
    case 'definition': {
      const { scope, parameters, syntax } = meaning
      const given = givenTo(evaluation, reference, scope, parameters, setting).filter((arg) => !!arg)
      return evaluation.value(syntax.body, entering(setting, scope, syntax.parameters, given))
    }
    case 'event': {
      const pattern = givenTo(evaluation, reference, meaning.scope, meaning.parameters, setting)
      const { occurrence } = setting
      return row.fromTruth(
        occurrence?.event === meaning ? matches(evaluation, pattern, occurrence.args, at) : row.sets.none,
      )
    }
    default:
      throw new Error(`the checker let a ${meaning.kind} stand for a value`)
  }
}

function builtIn(evaluation: RowEvaluation, { name, args, at }: Reference, setting: Setting): Value {
  const { row } = evaluation
  const { sets, machine } = row
  const { occurrence } = setting
  if (name.text === 'ended') return row.constant(Number(!occurrence))
  if (name.text === 'next' && args)
    return evaluation.value(args[0], { ...setting, store: occurrence?.after ?? setting.store })
  if (name.text !== 'enabled' && name.text !== 'hung') throw outsideFragment(`\`${name.text}\` is not regular`, at)
  const named = args?.map((arg) => (): WordSet => {
    const event = arg.kind === 'reference' ? meaningOf(arg, setting) : undefined
    if (arg.kind !== 'reference' || event?.kind !== 'event') throw new Error('the checker let a non-event be enabled')
    return enabled(evaluation, event, givenTo(evaluation, arg, event.scope, event.parameters, setting), setting)
  })
  const progress = machine.events.filter(({ syntax }) => !syntax.isBackground)
  const canProgress = evaluation.faults.any(
    named ?? progress.map((event) => () => enabled(evaluation, event, [], setting)),
  )
  if (name.text === 'enabled') return row.fromTruth(canProgress)
  const ends = machine.ends.map((end) => () => evaluation.holdsOfAll(end, setting))
  const finished = (): WordSet => {
    const some = evaluation.faults.any(ends)
    return sets.without(
      some,
      evaluation.faults.under(some, () => evaluation.faults.any(ends.map((end) => () => sets.not(end())))),
    )
  }
  return row.fromTruth(sets.not(evaluation.faults.any([() => canProgress, finished])))
}

/** An event that would be a fault is not allowed. That fault is the event's own. */
function enabled(
  evaluation: RowEvaluation,
  event: RowEvent,
  pattern: readonly (Value | undefined)[],
  { store }: Setting,
): WordSet {
  const { sets } = evaluation.row
  const { at } = event.syntax
  const choices = evaluation.row.tuples(event.parameters, at).map(({ args, when, tracks }) => {
    const { allowed } = attempt(evaluation, event, args, store)
    return sets.hiding(tracks, sets.and(when, matches(evaluation, pattern, args, at), allowed))
  })
  return sets.or(...choices)
}

function matches(
  evaluation: RowEvaluation,
  pattern: readonly (Value | undefined)[],
  args: readonly Value[],
  at: Span,
): WordSet {
  return evaluation.row.sets.and(
    ...pattern.flatMap((wanted, i) => (wanted ? evaluation.row.compare(wanted, '==', args[i], at) : [])),
  )
}

/** A reference's instance, then its indices or arguments. `undefined` matches anything. */
function givenTo(
  evaluation: RowEvaluation,
  reference: Reference,
  scope: Scope,
  domains: readonly Domain[],
  setting: Setting,
): (Value | undefined)[] {
  const [qualifier] = reference.qualifiers
  const own = reference.args ?? reference.indices
  const of = (part: Expression): Value | undefined =>
    part.kind === 'wildcard' ? undefined : evaluation.value(part, setting)
  // `node.start(1)` is another way to write `node[1].start`.
  const instance =
    own.length === domains.length
      ? []
      : scope.indices.map((_, i) =>
          qualifier ? qualifier.indices[i] && of(qualifier.indices[i]) : setting.instance[i],
        )
  return [...instance, ...own.map(of)].map((value, i) => value && evaluation.checked(domains[i], value, reference.at))
}
