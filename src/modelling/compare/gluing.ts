import { inputError } from '../../base/diagnostic.js'
import { lastMoment, type State } from '../../logic/evaluate.js'
import { compileMachine } from '../../machine/compile.js'
import { type Machine, showValue } from '../../machine/machine.js'
import type { OpenMachine } from '../open-machine.js'

/** Which states of one machine correspond to which of the other. */
export interface Gluing {
  holds(a: State, b: State): boolean
  /** The cells that must be equal, where that is what it says. */
  readonly cells: readonly string[] | null
}

/** Cells of the same name must show the same value. */
export function gluingByName(a: Machine, b: Machine): Gluing {
  const inB = new Map(b.cells.map(({ name }, cell) => [name, cell]))
  const pairs = a.cells.flatMap(({ name }, one) => {
    const other = inB.get(name)
    return other === undefined ? [] : [{ name, one, other }]
  })
  return {
    cells: pairs.map(({ name }) => name),
    holds: (ofA, ofB) =>
      pairs.every(
        ({ one, other }) => showValue(a.cells[one].type, ofA[one]) === showValue(b.cells[other].type, ofB[other]),
      ),
  }
}

/** A condition in which `a.` and `b.` lead to the names of each machine. */
export function writtenGluing(a: OpenMachine, b: OpenMachine, condition: string): Gluing {
  const pair = { file: 'the two machines', text: 'machine Pair import "a" as a import "b" as b' }
  const constants = Object.entries({ a, b }).flatMap(([side, opened]) =>
    [...opened.constants].map(([name, value]) => [`${side}.${name}`, value] as const),
  )
  const both = compileMachine(pair, {
    constants: new Map(constants),
    readImport(name, from) {
      if (from === pair) return name === 'a' ? a.source : b.source
      return (b.machine.sources.includes(from) ? b : a).readImport(name, from)
    },
  })
  // `untimed` in one takes cells from the other's timers, and the two states would no longer line up with the pair's.
  if (both.cells.length !== a.machine.cells.length + b.machine.cells.length) {
    throw inputError('one machine is timed and the other untimed, so no condition can speak of both', {
      fix: 'give both the same reading of their timers',
    })
  }
  const predicate = both.predicate(condition)
  if (both.terms.nodes[predicate.term].momentary) {
    throw inputError('the gluing condition looks at an event', {
      fix: 'relate the two states, as in `a.open == b.open`',
    })
  }
  return { cells: null, holds: (ofA, ofB) => predicate.holdsAt(lastMoment([...Array.from(ofA), ...Array.from(ofB)])) }
}
