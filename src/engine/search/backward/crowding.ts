import { append } from '../../../base/collections.js'
import type { Task } from '../../solver.js'
import type { Guide } from '../guide.js'
import type { Starts } from '../starts.js'
import type { Cube } from './narrower.js'
import { listOf } from './requirements.js'

const WALKS = 12
const WALK_STEPS = 120
/** A larger crowd that no walk exceeded is more likely chance than a rule. */
const MAX_CROWD = 4

/** The cells of one array, and for a value, as a cube has it, the most of them that may hold it at once. */
interface Limits {
  readonly cells: readonly number[]
  readonly most: ReadonlyMap<bigint, number>
}

/**
 * A test for cubes in which a value fills more of an array than it did in the goal or on any random walk, such as a
 * file in more clusters than it has. Undoing events leads into many of those, and never out. It is only a guess.
 */
export function* crowdingTest(guide: Guide, starts: Starts, goal: Cube): Task<(cube: Cube) => boolean> {
  const { system, stepper, random } = guide
  const byVariable = new Map<number, number[]>()
  system.cells.forEach(({ origin }, cell) => {
    if (origin) append(byVariable, origin.variable, cell)
  })
  const arrays = [...byVariable.values()].filter(({ length }) => length > MAX_CROWD)
  const seen = arrays.map(() => new Map<number, number>())
  const note = (valueAt: (cell: number) => number): void => {
    for (const [array, cells] of arrays.entries()) {
      const counts = new Map<number, number>()
      for (const value of cells.map(valueAt)) counts.set(value, (counts.get(value) ?? 0) + 1)
      for (const [value, count] of counts) if (count > (seen[array].get(value) ?? 0)) seen[array].set(value, count)
    }
  }
  for (let walk = 0; walk < WALKS && arrays.length > 0; walk++) {
    stepper.moveTo((yield* starts.choose()) ?? stepper.state)
    for (let step = 0; step < WALK_STEPS; step++) {
      note((cell) => stepper.state[cell])
      const enabled = stepper.enabledEvents()
      if (enabled.length === 0) break
      stepper.step(random.pick(enabled))
    }
    yield
  }
  const pinned = goal.map((values, cell) => listOf(values, system.cells[cell]))
  note((cell) => (pinned[cell].length === 1 ? pinned[cell][0] : Number.NaN))

  const limits = arrays.map((cells, array): Limits => {
    const rare = [...seen[array]].filter(([value, count]) => count <= MAX_CROWD && !Number.isNaN(value))
    const { min } = system.cells[cells[0]]
    return { cells, most: new Map(rare.map(([value, count]) => [1n << BigInt(value - min), count])) }
  })
  return (cube) => limits.some((limit) => exceeds(cube, limit))
}

function exceeds(cube: Cube, { cells, most }: Limits): boolean {
  const room = new Map(most)
  return cells.some((cell) => {
    const left = room.get(cube[cell])
    if (left) room.set(cube[cell], left - 1)
    return left === 0
  })
}
