import { supervised, tick } from '../../base/checkpoint.js'
import { plannerFor } from '../../case/monitors/planner.js'
import type { DurationQuery } from '../../case/questions/query.js'
import { fire, type Path, type Rule, type System } from '../../logic/system.js'
import { FALSE, type Range, type Term, TRUE } from '../../logic/term.js'
import type { Inquiry } from '../inquiry.js'
import { settled } from '../inquiry.js'
import type { Stretch } from './findings.js'

/** An interval that ends with a count in this range, or one that is still open when the history ends. */
type Wanted = Range | 'open'

export interface FoundInterval extends Stretch {
  readonly count: number
  /** A part of it that has a counted event and comes back to where it began, if there is one. */
  loop(): Stretch | undefined
}

const STEPS_FOR_AN_EVENT = 20

const [WAITING, OPEN, CLOSED] = [0, 1, 2]

/** Searches the consistent histories for intervals. Each event comes twice: as itself, and as the one that opens the interval. */
export class Intervals {
  #built: System | undefined

  /** The `lemmas` hold in every state of every consistent history, so they take no path away. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly query: DurationQuery,
    private readonly lemmas: readonly Term[] = [],
  ) {}

  get #product(): System {
    this.#built ??= this.inquiry.system()
    return this.#built
  }

  /** `find` gives any such interval, and `shortest` always the same one. */
  async search(how: 'find' | 'shortest', wanted: Wanted): Promise<FoundInterval | undefined> {
    const { engine } = this.inquiry
    engine.budget.check()
    const system = supervised(engine.budget.checkpoint, () => this.#system(wanted))
    const answer = settled(await engine[how](system))
    return answer.kind === 'none' ? undefined : this.#replay(answer.path, wanted)
  }

  #system(wanted: Wanted): System {
    const { terms, cells, start, events, goal } = this.#product
    const { from, to, counting } = this.query
    const { byEvent, atEnd } = plannerFor(this.inquiry.case.machine).specialiser
    const range = wanted === 'open' ? { min: 0, max: 0 } : wanted
    const isBounded = Number.isFinite(range.max)
    const phaseRange = { min: WAITING, max: CLOSED }
    const countRange = { min: 0, max: Math.max(1, isBounded ? range.max + 1 : range.min) }
    const [phase, count] = [terms.cell(cells.length, phaseRange), terms.cell(cells.length + 1, countRange)]
    const is = (value: number): Term => terms.is(phase, value)
    const known = terms.and(this.lemmas)
    const rules = events.flatMap((own, event): Rule[] => {
      tick(STEPS_FOR_AN_EVENT)
      const here = (term: Term): Term => byEvent(term).special.get(event) ?? byEvent(term).usual
      const counts =
        wanted === 'open'
          ? FALSE
          : terms.and([
              terms.not(here(to.term)),
              here(counting?.term ?? TRUE),
              terms.lt(count, terms.constant(countRange.max)),
            ])
      const rule = (guard: Term, inside: Term): Rule => ({
        guard: terms.and([own.guard, known, guard]),
        updates: [
          ...own.updates,
          {
            cell: cells.length,
            value: terms.ite(inside, terms.ite(here(to.term), terms.constant(CLOSED), terms.constant(OPEN)), phase),
          },
          {
            cell: cells.length + 1,
            value: terms.ite(terms.and([inside, counts]), terms.add([count, terms.constant(1)]), count),
          },
        ],
      })
      return [rule(terms.and([is(WAITING), here(from?.term ?? FALSE)]), TRUE), rule(TRUE, is(OPEN))]
    })
    const openAtEnd = terms.or([is(OPEN), terms.and([is(WAITING), atEnd(from?.term ?? FALSE)])])
    const ended = terms.or([is(CLOSED), terms.and([openAtEnd, atEnd(to.term)])])
    const inRange = terms.within(count, { min: range.min, max: isBounded ? range.max : countRange.max })
    const reached = wanted === 'open' ? [openAtEnd, terms.not(atEnd(to.term))] : [ended, inRange]
    return {
      terms,
      cells: [...cells, phaseRange, countRange],
      start: terms.and([start, is(from ? WAITING : OPEN), terms.is(count, 0)]),
      events: rules,
      goal: terms.and([goal, known, ...reached]),
    }
  }

  /** The interval is measured afresh on the replayed history. One that is not as wanted is a bug of ours. */
  #replay({ start, events: doubled }: Path, wanted: Wanted): FoundInterval {
    const { query } = this
    const path = { start: start.slice(0, this.#product.cells.length), events: doubled.map((event) => event >> 1) }
    const { history, moments } = this.inquiry.witness(this.inquiry.question({}), path)
    const from = query.from ? [...doubled, 0].findIndex((event) => event % 2 === 0) : 0
    const to = moments.findIndex((moment, index) => index >= from && query.to.holdsAt(moment))
    const counted = moments.slice(from, to).map((moment) => query.counting?.holdsAt(moment) ?? true)
    const count = counted.filter(Boolean).length
    const isAsWanted = wanted === 'open' ? to < 0 : to >= 0 && wanted.min <= count && count <= wanted.max
    if (!isAsWanted || query.from?.holdsAt(moments[from]) === false) {
      throw new Error(`the engine gave a history without the interval asked for: ${history.events.join(', ')}`)
    }
    const loop = (): Stretch | undefined => {
      const ends = this.#loop(path, from, counted)
      return ends && { history, ...ends }
    }
    return { history, from, to, count, loop }
  }

  #loop({ start, events }: Path, begins: number, counted: readonly boolean[]): Omit<Stretch, 'history'> | undefined {
    const visits = new Map<string, { moment: number; count: number }>()
    let [state, count] = [start, 0]
    for (let moment = 0; moment <= begins + counted.length; moment++) {
      if (moment >= begins) {
        const earlier = visits.get(state.join())
        if (earlier && earlier.count < count) return { from: earlier.moment, to: moment }
        visits.set(state.join(), { moment, count })
        if (counted[moment - begins]) count++
      }
      if (moment < events.length) state = fire(this.#product, state, events[moment]) ?? state
    }
    return undefined
  }
}
