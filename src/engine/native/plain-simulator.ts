import type { Dynamics } from '../../logic/system.js'
import type { Term } from '../../logic/term.js'
import { TermProgram } from '../compiled/term-program.js'
import type { Simulator } from './simulator.js'

const COST_PER_UPDATE = 1000

/** The same in JavaScript: slower, but for any system and any process. */
export function plainSimulator(dynamics: Dynamics, measures: readonly Term[], tapeLength: number): Simulator {
  const { terms, cells, events } = dynamics
  const groups = events.flatMap(({ guard, updates }) => [[guard], updates.map(({ value }) => value)])
  const program = new TermProgram(terms, [...groups, measures])
  const results = new Int32Array(Math.max(1, cells.length, measures.length))
  const [state, tape, readings] = [cells.length, tapeLength, 2 * measures.length].map((size) => new Int32Array(size))
  const fire = (event: number): number => {
    const { updates } = events[event]
    program.load(state)
    program.run(2 * event, results)
    if (results[0] === 0) return 0
    program.run(2 * event + 1, results)
    for (let i = 0; i < updates.length; i++) state[updates[i].cell] = results[i]
    return 1
  }
  return {
    state,
    tape,
    readings,
    stepCost: (COST_PER_UPDATE * groups.reduce((sum, { length }) => sum + length, 0)) / Math.max(1, events.length),
    fire,
    run(count) {
      let allowed = 0
      for (let at = 0; at < count; at++) if (fire(tape[at])) tape[allowed++] = tape[at]
      return allowed
    },
    measure() {
      let count = 0
      program.load(state)
      program.run(groups.length, results)
      for (let i = 0; i < measures.length; i++) {
        if (results[i] === 0) continue
        readings[2 * count] = i
        readings[2 * count++ + 1] = results[i]
      }
      return count
    },
  }
}
