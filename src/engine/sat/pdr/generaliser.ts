import type { Term } from '../../../logic/term.js'
import { sizeOf } from '../../../logic/term.js'
import type { Task } from '../../solver.js'
import type { Cube } from './cube.js'
import type { Frames } from './frames.js'
import type { Setting } from './setting.js'

/** How many unreachable predecessors may be blocked in order to drop one literal. */
const OBSTACLE_LIMIT = 2
const EXCEPTION_LIMIT = 1
const ACTIVITY_DECAY = 0.99

/** Widens a cube that no step enters, so that blocking it says more. */
export class Generaliser {
  /** By cell: how much it has recently featured in blocked cubes. */
  readonly #activity: Float64Array

  constructor(
    private readonly setting: Setting,
    private readonly frames: Frames,
  ) {
    this.#activity = new Float64Array(setting.system.cells.length)
  }

  /** The literals in the order in which to assume them: the solver's cores favour the first. */
  mostUsefulFirst(cube: Cube): Term[] {
    const activity = (literal: Term): number => this.#activity[this.setting.tests.of(literal).cell]
    return cube.toSorted((a, b) => activity(b) - activity(a))
  }

  /** Blocks as much around a cube as it can, as high as it can. No step enters `core` from the frame below `level`. */
  *block(cube: Cube, core: Cube, level: number, isNested = false): Task<number> {
    const { frames } = this
    let wide = yield* this.#dropLiterals(yield* this.setting.witnesses.mend(core, cube), level, isNested)
    for (const literal of wide) {
      const others = wide.filter((other) => other !== literal)
      wide = [...new Set([...others, ...(yield* this.#widen(literal, others, level))])]
    }
    let highest = level
    while (highest < frames.top && (yield* frames.entry(wide, highest)).kind === 'closed') highest++
    frames.block(wide, highest)
    for (let cell = 0; cell < this.#activity.length; cell++) this.#activity[cell] *= ACTIVITY_DECAY
    for (const literal of wide) this.#activity[this.setting.tests.of(literal).cell]++
    return highest
  }

  *#dropLiterals(start: Cube, level: number, isNested: boolean): Task<Cube> {
    let cube: Cube = this.mostUsefulFirst(start)
    const needed = new Set<Term>()
    for (const literal of cube.toReversed()) {
      if (!cube.includes(literal)) continue
      const without = cube.filter((other) => other !== literal)
      const closed = yield* this.#close(without, level, needed, isNested ? 0 : OBSTACLE_LIMIT)
      if (closed) cube = closed
      else needed.add(literal)
    }
    return cube
  }

  /** A part of the cube that no step enters, found by blocking predecessors or by taking them in. */
  *#close(start: Cube, level: number, needed: ReadonlySet<Term>, obstacles: number): Task<Cube | undefined> {
    const { frames } = this
    const { witnesses, tests } = this.setting
    let cube = start
    for (let left = obstacles; !(yield* witnesses.within(cube)); ) {
      const entry = yield* frames.entry(cube, level - 1)
      if (entry.kind === 'closed') return yield* witnesses.mend(entry.core, cube)
      if (left-- > 0 && level > 1) {
        const obstacle = this.mostUsefulFirst(frames.regression.predecessors(entry.step, cube).cube)
        const earlier = (yield* witnesses.within(obstacle)) ? undefined : yield* frames.entry(obstacle, level - 2)
        if (earlier?.kind === 'closed') {
          yield* this.block(obstacle, earlier.core, level - 1, true)
          continue
        }
      }
      const held = (literal: Term): boolean => tests.holds(literal, entry.step.before)
      if (cube.some((literal) => needed.has(literal) && !held(literal))) return undefined
      cube = cube.filter(held)
    }
    return undefined
  }

  /** A state in the cube that is reachable or that a step leads to, if there is one. */
  *#intruder(cube: Cube, level: number): Task<Int32Array | undefined> {
    const witness = yield* this.setting.witnesses.within(cube)
    if (witness) return witness.state
    const entry = yield* this.frames.entry(cube, level - 1)
    return entry.kind === 'open' ? entry.step.after : undefined
  }

  /** Weaker tests to stand for the literal: a wider range of a number, or for other data "any value but that one". */
  *#widen(literal: Term, others: Cube, level: number): Task<Cube> {
    const { system, tests } = this.setting
    const { cell } = tests.of(literal)
    const whole = system.cells[cell]
    const range = tests.rangeOf(literal)
    if (range) {
      const around = (low: number, high: number): Cube => [...others, ...tests.between(cell, low, high)]
      const high = yield* this.#furthest(range.max, whole.max, level, (end) => around(range.min, end))
      return tests.between(cell, yield* this.#furthest(range.min, whole.min, level, (end) => around(end, high)), high)
    }
    const value = tests.valueOf(literal)
    const exceptions: Term[] = []
    while (value !== undefined && exceptions.length <= Math.min(EXCEPTION_LIMIT, sizeOf(whole) - 2)) {
      const intruder = yield* this.#intruder([...others, ...exceptions], level)
      if (!intruder) return exceptions
      if (intruder[cell] === value) break
      exceptions.push(tests.otherThan(cell, intruder[cell]))
    }
    return [literal]
  }

  /** The value nearest to `limit` for which no step enters the cube, given that none does for `from`. */
  *#furthest(from: number, limit: number, level: number, cubeFor: (end: number) => Cube): Task<number> {
    const direction = Math.sign(limit - from)
    let [good, bad] = [from, limit + direction]
    for (let trial = 0; Math.abs(bad - good) > 1; trial++) {
      // Most bounds go either all the way or not at all.
      const end = [limit, from + direction][trial] ?? Math.trunc((good + bad) / 2)
      if (yield* this.#intruder(cubeFor(end), level)) bad = end
      else good = end
    }
    return good
  }
}
