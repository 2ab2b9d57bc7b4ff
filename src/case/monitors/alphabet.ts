import { tick } from '../../base/checkpoint.js'
import type { Term } from '../../logic/term.js'
import type { Specialiser } from './specialiser.js'

/** Events that a set of conditions cannot tell apart. */
interface Letter {
  /** The conditions that these events treat otherwise than most do. */
  readonly special: ReadonlyMap<Term, Term>
  /** A condition as it stands when one of these events leaves the moment. */
  resolve(condition: Term): Term
}

export interface Alphabet {
  readonly letters: readonly Letter[]
  /** For each event, an index into `letters`. */
  readonly letterOf: readonly number[]
}

export function alphabetOf(specialiser: Specialiser, conditions: Iterable<Term>): Alphabet {
  const usual = new Map<Term, Term>()
  const differences = specialiser.machine.events.map((): [Term, Term][] => [])
  for (const condition of new Set(conditions)) {
    const byEvent = specialiser.byEvent(condition)
    usual.set(condition, byEvent.usual)
    for (const [event, term] of byEvent.special) differences[event].push([condition, term])
  }
  const letters: Letter[] = []
  const indices = new Map<string, number>()
  const letterOf = differences.map((pairs) => {
    tick(1 + pairs.length)
    const key = pairs.join(' ')
    const known = indices.get(key)
    if (known !== undefined) return known
    const special = new Map(pairs)
    indices.set(key, letters.length)
    const resolve = (condition: Term): Term => special.get(condition) ?? usual.get(condition) ?? condition
    return letters.push({ special, resolve }) - 1
  })
  return { letters, letterOf }
}
