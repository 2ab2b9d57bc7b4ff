import { settled } from '../analysis/inquiry.js'
import { supervised } from '../base/checkpoint.js'
import type { Case } from '../case/case.js'
import type { Engine } from '../engine/engine.js'
import type { State } from '../logic/evaluate.js'
import { fire, type Path, type System } from '../logic/system.js'
import { type Term, TRUE } from '../logic/term.js'
import { Choices, type Repairs } from './corrections.js'
import { type Allowance, logsCorrectedBy, type Move, RepairSystem } from './repair-system.js'

/** The repairs of any case, however large its machine: the solvers are asked for them one by one. */
export async function solvedRepairs(examined: Case, engine: Engine): Promise<Repairs> {
  const repairsWithin = (allowance: Allowance | null): RepairSystem =>
    supervised(engine.budget.checkpoint, () => new RepairSystem(examined, allowance))
  if (!(await pathOf(repairsWithin(null).system, engine))) return 'beyond-repair'
  const logs = examined.evidence.filter(({ form }) => form.kind === 'log')
  const within = (total: number): System => repairsWithin({ each: logs.map(() => total), total }).system
  let total = 0
  while (!(await pathOf(within(total), engine))) total++
  const choices = Array.from({ length: total }, () => new Choices())
  if (total === 0) return choices
  for (const each of shares(total, logs.length)) {
    const reader = new RepairReader(repairsWithin({ each, total }), each, choices)
    const path = await pathOf(reader.repairs.system, engine)
    if (path) await reader.askForMore(path, engine)
  }
  return choices
}

async function pathOf(system: System, engine: Engine): Promise<Path | undefined> {
  const answer = settled(await engine.find(system))
  return answer.kind === 'found' ? answer.path : undefined
}

/** Every way to share out `total` among so many. */
function* shares(total: number, among: number): Generator<number[]> {
  if (among === 1) yield [total]
  else
    for (let first = total; first >= 0; first--)
      for (const rest of shares(total - first, among - 1)) yield [first, ...rest]
}

/** Adds to `choices` what the repairs do in which each log has just its share of the corrections. */
class RepairReader {
  constructor(
    readonly repairs: RepairSystem,
    private readonly each: readonly number[],
    private readonly choices: readonly Choices[],
  ) {}

  /** For each correction in turn, asks for a repair that makes it in a way not yet seen, until there is none. */
  async askForMore(first: Path, engine: Engine): Promise<void> {
    const { system } = this.repairs
    this.#readPath(first)
    for (const [log, share] of this.each.entries()) {
      for (let earlier = 0; earlier < share; earlier++) {
        for (;;) {
          const events = system.events.map((move: Move) => ({
            ...move,
            guard: system.terms.and([move.guard, this.#isNew(move, log, earlier)]),
          }))
          const path = await pathOf({ ...system, events }, engine)
          if (!path) break
          this.#readPath(path)
        }
      }
    }
  }

  #choicesFor(log: number, earlier: number): Choices {
    return this.choices[this.each.slice(0, log).reduce((sum, share) => sum + share, earlier)]
  }

  #readMove(move: number, state: State): void {
    const { system, logs } = this.repairs
    for (const log of logsCorrectedBy(system.events[move])) {
      this.#choicesFor(log, state[logs[log].corrections.cell]).add(this.repairs.correctionOf(move, state, log))
    }
  }

  #readPath({ start, events }: Path): void {
    let state: State | undefined = start
    for (const move of events) {
      this.#readMove(move, state)
      state = fire(this.repairs.system, state, move)
      if (!state) throw new Error('the engine gave a repair that cannot be replayed')
    }
  }

  /** That the move, if it is the log's correction after `earlier` others, adds to what is known of that one. */
  #isNew({ event, loses, skips }: Move, log: number, earlier: number): Term {
    const { system, logs } = this.repairs
    const { terms } = system
    const { missing, falseEntries } = this.#choicesFor(log, earlier)
    const isThatOne = terms.is(logs[log].corrections.value, earlier)
    if (skips === log) {
      const unseen = logs[log].track.at(({ item = -1 }) => !falseEntries.get(log)?.has(item))
      return terms.implies(isThatOne, unseen)
    }
    const known = missing.get(log)
    if (event === null || !loses.includes(log) || !known?.events.has(event)) return TRUE
    const withinKnown = logs.map(({ track, offset }, i) =>
      terms.within(track.position, { min: known.slots[i].first + offset, max: known.slots[i].last + offset }),
    )
    return terms.implies(isThatOne, terms.not(terms.and(withinKnown)))
  }
}
