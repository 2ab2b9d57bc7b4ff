import { type CellTest, cellTestOf } from '../../../logic/cell-test.js'
import type { System } from '../../../logic/system.js'
import type { Term } from '../../../logic/term.js'
import { sizeOf } from '../../../logic/term.js'
import { conjuncts } from '../../../logic/traversal.js'
import { branchesOf } from '../branches.js'
import { type Cube, keyOf } from './cube.js'
import type { Witnesses } from './witnesses.js'

/** How many doublings of effort a literal is ahead by. */
const MONITOR_HEAD_START = 6
const UNCHANGED_HEAD_START = 2
const STATED_HEAD_START = 18
/** A single literal is easier to rule out, so what the statements name waits while any is unseen. */
const STATED_DELAY = 4
const SEED_LIMIT = 24

/**
 * Chooses the part of the goal to rule out: a small one that no known state meets. A goal that pins a whole state is
 * far away, and aiming at all of it yields only reasons why it is not near. Parts take turns of doubling length.
 */
export class Aims {
  /** The goal's tests of single cells. */
  readonly goalTests: Cube
  readonly #spent = new Map<string, number>()
  readonly #stated: ReadonlySet<Term>
  #nextSeed = 0

  constructor(
    private readonly system: System,
    private readonly witnesses: Witnesses,
    private readonly firstTurn: number,
  ) {
    this.goalTests = conjuncts(system.terms, system.goal).filter((part) => cellTestOf(system.terms, part))
    this.#stated = new Set(testsOnStatements(system, this.goalTests))
  }

  /** The cube must hold no sample. */
  within(cube: Cube): Cube {
    const { witnesses } = this
    const unseen = witnesses.separators([], cube).map((literal) => [literal])
    const stated = cube.filter((literal) => this.#stated.has(literal))
    const suspects = stated.length > 1 && !witnesses.samples.within(stated) ? [stated] : []
    if (unseen.length > 0)
      return this.#best([...unseen, ...suspects], (aim) => (aim === stated ? -STATED_DELAY : this.#headStart(aim[0])))
    const seeds = Array.from({ length: Math.min(SEED_LIMIT, cube.length) }, () => cube[this.#nextSeed++ % cube.length])
    const parts = seeds.map((seed) => this.#trimmed(witnesses.separate([seed], cube)))
    return this.#best([...suspects, ...parts], (part) =>
      part === stated ? STATED_HEAD_START : 3 * Math.log2(witnesses.expected(part)),
    )
  }

  turnOf(aim: Cube): number {
    return Math.max(this.firstTurn, this.#spent.get(keyOf(aim)) ?? 0)
  }

  charge(aim: Cube, effort: number): void {
    this.#spent.set(keyOf(aim), (this.#spent.get(keyOf(aim)) ?? 0) + effort)
  }

  #best(aims: readonly Cube[], promise: (aim: Cube) => number): Cube {
    const turns = (aim: Cube): number => Math.floor(Math.log2(1 + (this.#spent.get(keyOf(aim)) ?? 0) / this.firstTurn))
    const scores = aims.map((aim) => promise(aim) - turns(aim))
    return aims[scores.indexOf(scores.reduce((a, b) => Math.max(a, b), -Infinity))] ?? []
  }

  /** A monitor stands for a whole statement, and a cell that no walk changed may well be unable to change. */
  #headStart(literal: Term): number {
    const { cell } = cellTestOf(this.system.terms, literal) as CellTest
    const isUnchanged = this.witnesses.samples.variety(cell) === 0
    return (this.system.cells[cell].origin ? 0 : MONITOR_HEAD_START) + (isUnchanged ? UNCHANGED_HEAD_START : 0)
  }

  #trimmed(part: Cube): Cube {
    return part.reduce((kept, literal) => {
      const rest = kept.filter((other) => other !== literal)
      return this.witnesses.samples.within(rest) ? kept : rest
    }, part)
  }
}

/** The tests of monitors, and those for names that are written by the few events which the monitors single out. */
function testsOnStatements({ terms, cells, events }: System, tests: Cube): Cube {
  const effects = events.map(({ updates }) =>
    String(updates.flatMap(({ cell, value }) => (cells[cell].origin ? [] : [cell, value]))),
  )
  const uses = new Map<string, number>()
  for (const effect of effects) uses.set(effect, (uses.get(effect) ?? 0) + 1)
  const written = new Set<string>()
  for (const [event, { updates }] of events.entries()) {
    if ((uses.get(effects[event]) as number) > 2) continue
    for (const update of updates)
      for (const { value } of branchesOf(terms, update))
        written.add(`${cells[update.cell].origin?.variable} ${terms.constantValue(value)}`)
  }
  return tests.filter((literal) => {
    const { cell, min, max, negated } = cellTestOf(terms, literal) as CellTest
    const { origin } = cells[cell]
    return !origin || (!negated && min === max && sizeOf(cells[cell]) > 5 && written.has(`${origin.variable} ${min}`))
  })
}
