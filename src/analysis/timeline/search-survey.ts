import type { Splits } from '../../case/splits.js'
import type { Engine } from '../../engine/engine.js'
import { fire, holds, type Rule, type System } from '../../logic/system.js'
import { FALSE, type Term, TRUE } from '../../logic/term.js'
import { settled } from '../inquiry.js'
import type { Extent, Mark, Survey } from './survey.js'

/** For each event, the states in which taking it counts. */
type Steps = (event: number) => Term

type Run = readonly { readonly state: readonly number[]; readonly event: number }[]

/** For a graph too large to hold: each answer takes a few searches, and every path found is tried on later ones. */
export class SearchSurvey implements Survey {
  readonly #runs: Run[] = []

  constructor(
    private readonly splits: Splits,
    private readonly engine: Engine,
  ) {}

  async fewest(mark: Mark, cap: number): Promise<number> {
    const steps = this.#stepsOf([mark])
    const countIn = (run: Run): number => run.filter((step) => this.#takes(steps, step)).length
    let known = this.#runs.reduce((least, run) => Math.min(least, countIn(run)), cap)
    while (known > 0) {
      const run = await this.#find(this.#atMost(steps, known - 1))
      if (!run) break
      known = countIn(run)
    }
    return known
  }

  occurring(marks: readonly Mark[]): Promise<Set<Mark>> {
    return this.#gather(marks, () => FALSE)
  }

  rivals(mark: Mark, others: readonly Mark[]): Promise<Set<Mark>> {
    return this.#gather(others, this.#stepsOf([mark]))
  }

  async extent(mark: Mark, track: number): Promise<Extent> {
    const { terms, cells, events } = this.splits.system
    const { cell, stations } = this.splits.tracks[track]
    const before = terms.cell(cell, cells[cell])
    const lasting = mark.kind === 'station' && mark.lasting
    const after = (event: number): Term =>
      lasting ? before : (events[event].updates.find((update) => update.cell === cell)?.value ?? before)
    const steps = this.#stepsOf([mark])
    const canBe = async (condition: Steps): Promise<boolean> => {
      const wanted: Steps = (event) => terms.and([steps(event), condition(event)])
      const isSeen = this.#runs.some((run) => this.#upToFirst(run, steps).some((step) => this.#takes(wanted, step)))
      return isSeen || (await this.#find(this.#noLaterThan(wanted, steps))) !== undefined
    }
    const last = stations.length - 1
    return {
      passed: await firstThat(last, (k) => canBe((event) => terms.le(after(event), terms.constant(k)))),
      ahead: await firstThat(last, async (k) => !(await canBe(() => terms.lt(terms.constant(k), before)))),
    }
  }

  /** The marks that can occur no later than the first of `limit`. It asks for any of those still missing. */
  async #gather(marks: readonly Mark[], limit: Steps): Promise<Set<Mark>> {
    const missing = new Set(marks)
    const cross = (run: Run): void => {
      const prelude = this.#upToFirst(run, limit)
      for (const mark of missing) {
        const steps = this.#stepsOf([mark])
        if (prelude.some((step) => this.#takes(steps, step))) missing.delete(mark)
      }
    }
    this.#runs.forEach(cross)
    while (missing.size > 0) {
      const run = await this.#find(this.#noLaterThan(this.#stepsOf([...missing]), limit))
      if (!run) break
      cross(run)
    }
    return new Set(marks.filter((mark) => !missing.has(mark)))
  }

  #stepsOf(marks: readonly Mark[]): Steps {
    const { system, events, tracks } = this.splits
    const { terms, cells } = system
    const always = new Set(marks.flatMap((mark) => (mark.kind === 'events' ? [...mark.events] : [])))
    const stations = marks.filter((mark) => mark.kind === 'station')
    return (event) => {
      if (always.has(event)) return TRUE
      const left = stations.filter(({ track }) => events[event].moves.includes(track))
      const position = (track: number): Term => terms.cell(tracks[track].cell, cells[tracks[track].cell])
      return left.length === 0 ? FALSE : terms.or(left.map(({ track, station }) => terms.is(position(track), station)))
    }
  }

  #takes(steps: Steps, { state, event }: Run[number]): boolean {
    const condition = steps(event)
    return condition === TRUE || (condition !== FALSE && holds(this.splits.system.terms, condition, state))
  }

  #upToFirst(run: Run, steps: Steps): Run {
    const first = run.findIndex((step) => this.#takes(steps, step))
    return first < 0 ? run : run.slice(0, first + 1)
  }

  #atMost(steps: Steps, max: number): System {
    const { terms } = this.splits.system
    return this.#withCounter(max, 0, (event, count) => {
      const value = terms.add([count, steps(event)])
      return { guard: terms.le(value, terms.constant(max)), value }
    })
  }

  #noLaterThan(wanted: Steps, limit: Steps): System {
    const { terms } = this.splits.system
    return this.#withCounter(1, 1, (event, seen) => {
      const value = terms.or([seen, wanted(event)])
      return { guard: terms.implies(limit(event), value), value }
    })
  }

  /** The system with one more cell, which starts at 0 and ends at `least` or more. */
  #withCounter(max: number, least: number, step: (event: number, count: Term) => { guard: Term; value: Term }): System {
    const { terms, cells, start, events, goal } = this.splits.system
    const range = { min: 0, max }
    const count = terms.cell(cells.length, range)
    const rules = events.map(({ guard, updates }, event): Rule => {
      const more = step(event, count)
      const counted = max === 0 || more.value === count ? [] : [{ cell: cells.length, value: more.value }]
      return { guard: terms.and([guard, more.guard]), updates: [...updates, ...counted] }
    })
    return {
      terms,
      cells: max === 0 ? cells : [...cells, range],
      start: terms.and([start, terms.is(count, 0)]),
      events: rules,
      goal: terms.and([goal, terms.le(terms.constant(least), count)]),
    }
  }

  async #find(system: System): Promise<Run | undefined> {
    const answer = settled(await this.engine.find(system))
    if (answer.kind === 'none') return undefined
    let state = answer.path.start
    const run = answer.path.events.map((event) => {
      const [before, after] = [state, fire(system, state, event)]
      if (!after) throw new Error('the engine gave a path that its system does not allow')
      state = after
      return { state: before, event }
    })
    this.#runs.push(run)
    return run
  }
}

/** The least number up to `last` that passes a test which, once passed, is passed by all higher ones and by `last`. */
async function firstThat(last: number, passes: (candidate: number) => Promise<boolean>): Promise<number> {
  let [low, high] = [0, last]
  while (low < high) {
    const middle = (low + high) >> 1
    if (await passes(middle)) high = middle
    else low = middle + 1
  }
  return low
}
