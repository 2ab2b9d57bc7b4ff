import type { Expression } from '../../language/syntax.js'
import type { RowEvaluation } from './evaluation.js'
import type { Candidate } from './row.js'
import type { Domain } from './row-machine.js'
import { type Setting, withLocal } from './setting.js'
import { outsideFragment, type Value } from './values.js'
import type { WordSet } from './word-sets.js'

/** The words in which `body` holds for some value of a type, tried in rising order. */
export function forSome(evaluation: RowEvaluation, domain: Domain, body: (value: Value) => WordSet): WordSet {
  return evaluation.faults.any(
    evaluation.row.candidates(domain).map((candidate) => () => someOf(evaluation, candidate, domain, body)),
  )
}

function someOf(
  evaluation: RowEvaluation,
  { value, when, marker }: Candidate,
  domain: Domain,
  body: (value: Value) => WordSet,
): WordSet {
  const { row } = evaluation
  const { sets } = row
  if (!marker)
    return sets.and(
      when,
      evaluation.faults.under(when, () => body(value)),
    )
  const { result, faults } = evaluation.faults.capture(() => evaluation.faults.under(when, () => body(value)))
  if (faults !== sets.none) {
    // The search stops at the first participant for whom the body holds.
    const stopsSooner = sets.exists((other) => {
      const earlier = row.numberAt(other)
      const isEarlier = sets.and(row.contains(domain, earlier, domain.at), row.compare(earlier, '<', value, domain.at))
      const there = evaluation.faults.capture(() => body(earlier))
      return sets.and(isEarlier, sets.without(there.result, there.faults))
    })
    evaluation.faults.add(sets.hiding([marker.track], sets.without(faults, stopsSooner)))
  }
  return sets.hiding([marker.track], sets.and(when, result))
}

export function quantify(
  evaluation: RowEvaluation,
  { quantifier, bound, body, at }: Expression & { kind: 'quantifier' },
  setting: Setting,
): Value {
  const { row } = evaluation
  const { sets } = row
  const domain = row.machine.domain(bound.type, setting.scope.names)
  const holds = (value: Value): WordSet => evaluation.holds(body, withLocal(setting, bound.name.text, value))
  if (quantifier === 'some') return row.fromTruth(forSome(evaluation, domain, holds))
  if (quantifier === 'all')
    return row.fromTruth(sets.not(forSome(evaluation, domain, (value) => sets.not(holds(value)))))
  if (quantifier === 'count') {
    return row
      .candidates(domain)
      .reduce((sum, candidate) => row.calculate(sum, '+', countOf(evaluation, candidate, holds), at), row.constant(0))
  }
  if (domain.isOpen) throw outsideFragment('`first` goes through the row', at, 'make the participant a parameter')
  let open = sets.all
  const parts = row.candidates(domain).flatMap(({ value }) => {
    const taken = sets.and(
      open,
      evaluation.faults.under(open, () => holds(value)),
    )
    open = sets.without(open, taken)
    return row.within(taken, value)
  })
  evaluation.faults.add(open)
  return row.joined(parts)
}

function countOf(
  evaluation: RowEvaluation,
  { value, when, marker }: Candidate,
  holds: (value: Value) => WordSet,
): Value {
  const { sets } = evaluation.row
  const { result, faults } = evaluation.faults.capture(() =>
    sets.and(
      when,
      evaluation.faults.under(when, () => holds(value)),
    ),
  )
  evaluation.faults.add(sets.hiding(marker ? [marker.track] : [], faults))
  return marker
    ? evaluation.row.of({ base: { atLeast: sets.counter(marker, result) }, offset: 0 })
    : evaluation.row.fromTruth(result)
}
