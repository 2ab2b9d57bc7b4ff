import { type Checkpoint, supervised } from '../base/checkpoint.js'
import type { Case, Question } from '../case/case.js'
import { fits } from '../case/meaning.js'
import { MonitorTooLarge } from '../case/monitors/planner.js'
import { productOf } from '../case/product.js'
import { searchFor } from '../case/splits.js'
import type { Evidence, Form } from '../case/statement.js'
import { type Limit, LimitReached } from '../engine/budget.js'
import type { Engine, PathGraph, StateGraph, Stopped } from '../engine/engine.js'
import type { Coverage } from '../engine/search/coverage.js'
import type { Moment } from '../logic/evaluate.js'
import type { Path, System } from '../logic/system.js'
import type { Machine } from '../machine/machine.js'
import type { Memory, PathAnswer, Slot } from './carry-over/memory.js'
import { type History, historyOf, replay } from './history.js'

/** A history that the plain interpreter has replayed against machine and statements. */
export interface Witness {
  readonly history: History
  readonly moments: readonly Moment[]
}

/** What is known of whether some history exists. */
export type Knowledge = Witness | 'none' | 'unknown'

/** What to ask besides the evidence, or in place of it. */
export interface Ask {
  readonly satisfies?: readonly Form[]
  readonly violates?: readonly Form[]
  readonly evidence?: readonly Evidence[]
  readonly maxSteps?: number | null
}

/** Milliseconds for one question, within the run's own limit. */
export interface Allowance {
  readonly timeout?: number
}

/** For a first try, so that one hard question cannot keep the easy ones from being settled. */
export const QUICK_LOOK: Allowance = { timeout: 2000 }

/** Histories found earlier often answer a later question, and are tried first. */
const REMEMBERED_WITNESSES = 16

/** A step counter multiplies the states by its bound, so past this the question is first asked without one. */
const LONG_BOUND = 64

/** Puts questions about one case to the engine. At a limit, its methods throw `LimitReached`. */
export class Inquiry {
  readonly case: Case
  /** Those that have decided something. */
  readonly methods = new Set<string>()
  /** That of the last random or lossy search to give up. */
  coverage: Coverage | undefined
  #witnesses: Witness[] = []
  readonly #answers = new WeakMap<Ask, Witness | 'none'>()
  readonly #findSlots = new WeakMap<Ask, Slot<PathAnswer>>()
  /** The witnesses, and the questions with no history, that an earlier run supplied. */
  readonly #carried = new WeakSet<Witness | Ask>()

  constructor(
    examined: Case,
    readonly engine: Engine,
    private readonly memory?: Memory,
  ) {
    this.case = examined
  }

  question({
    satisfies = [],
    violates = [],
    evidence = this.case.evidence,
    maxSteps = this.case.maxSteps,
  }: Ask): Question {
    return { satisfies: [...evidence.map(({ form }) => form), ...satisfies], violates, maxSteps }
  }

  /** For an analysis that puts a system of its own to the engine. Each such history is one path of it. */
  system(ask: Ask = {}): System {
    return this.#build(productOf, ask)
  }

  /** Any such history. Which one may differ from run to run, so show only what `shortest` gives. */
  async find(ask: Ask = {}, allowance: Allowance = {}): Promise<Witness | undefined> {
    const known = this.#answers.get(ask) ?? this.#fitting(ask) ?? (await this.#search('find', ask, allowance))
    this.#answers.set(ask, known)
    return known === 'none' ? undefined : known
  }

  /** The first such history: shortest, then in the order of declaration. */
  async shortest(ask: Ask = {}, allowance: Allowance = {}): Promise<Witness | undefined> {
    const known = await this.#search('shortest', ask, allowance)
    return known === 'none' ? undefined : known
  }

  /** What can be said with no search, from this run's histories or an earlier run's answers. */
  recall(ask: Ask): Knowledge {
    const known = this.#answers.get(ask) ?? this.#fitting(ask) ?? this.#carryOver(ask, this.#slot('find', ask))
    if (known) this.#answers.set(ask, known)
    return known ?? 'unknown'
  }

  /** Notes that there is no such history, where that follows from another answer. */
  ruleOut(ask: Ask): void {
    this.#answers.set(ask, 'none')
    this.#slot('find', ask)?.keep('none')
  }

  /** Whether the answer to this very `ask` came from an earlier run. */
  wasCarriedOver(ask: Ask): boolean {
    const known = this.#answers.get(ask)
    return known !== undefined && this.#carried.has(known === 'none' ? ask : known)
  }

  /** A decimal string, or `infinite`. */
  async count(ask: Ask = {}): Promise<string> {
    const slot = this.memory?.count(this.system(ask))
    if (slot?.earlier !== undefined) return slot.earlier
    const exact = await this.engine.count(this.system(ask))
    if (typeof exact === 'object') throw new LimitReached(exact.by)
    const count = String(exact)
    slot?.keep(count)
    return count
  }

  async graph(ask: Ask = {}): Promise<PathGraph> {
    return settled(await this.engine.graph(this.system(ask)))
  }

  /** A state of this graph holds the machine's cells, and after them those that follow the statements. */
  async states(ask: Ask, maxStates: number): Promise<StateGraph> {
    return settled(await this.engine.states(this.system(ask), maxStates))
  }

  /** Every such history, in the order of `shortest`. */
  async histories(ask: Ask = {}): Promise<Iterable<Witness>> {
    return this.#replayAll(this.question(ask), await this.graph(ask))
  }

  /** Replays a path that the engine gave. One that does not hold up is a bug of ours, and ends the run. */
  witness(question: Question, path: Path): Witness {
    const { machine } = this.case
    const history = historyOf(machine, path)
    const moments = replay(machine, path)
    if (!moments || !fits(question, moments)) {
      const objector = moments ? 'statements' : 'machine'
      throw new Error(`the engine gave a history that does not fit the ${objector}: ${history.events.join(', ')}`)
    }
    return { history, moments }
  }

  *#replayAll(question: Question, graph: PathGraph): Generator<Witness> {
    for (const path of graph.paths()) yield this.witness(question, path)
  }

  /** Following some statements takes long, or more cells than there can be; both are limits like any other. */
  #build<Built>(make: (machine: Machine, question: Question, checkpoint: Checkpoint) => Built, ask: Ask): Built {
    try {
      return make(this.case.machine, this.question(ask), this.engine.budget.checkpoint)
    } catch (error) {
      throw error instanceof MonitorTooLarge ? new LimitReached('size') : error
    }
  }

  #fitting(ask: Ask): Witness | undefined {
    const question = this.question(ask)
    return this.#witnesses.find(({ moments }) => fits(question, moments))
  }

  #remember(witness: Witness): Witness {
    this.#witnesses = [witness, ...this.#witnesses.slice(0, REMEMBERED_WITNESSES - 1)]
    return witness
  }

  #slot(kind: 'find' | 'shortest', ask: Ask): Slot<PathAnswer> | undefined {
    const { memory } = this
    if (!memory) return undefined
    const known = kind === 'find' && this.#findSlots.get(ask)
    if (known) return known
    const { system, historyPath } = this.#build(searchFor, ask)
    const { earlier, keep } = supervised(this.engine.budget.checkpoint, () =>
      kind === 'find' ? memory.anyPath(system) : memory.shortestPath(system),
    )
    const slot = { earlier: typeof earlier === 'object' ? historyPath(earlier) : earlier, keep }
    if (kind === 'find') this.#findSlots.set(ask, slot)
    return slot
  }

  /** A stored history counts only if it replays here and now. */
  #carryOver(ask: Ask, slot: Slot<PathAnswer> | undefined): Witness | 'none' | undefined {
    const earlier = slot?.earlier
    if (earlier === 'none') this.#carried.add(ask)
    if (typeof earlier !== 'object') return earlier
    const moments = replay(this.case.machine, earlier)
    if (!moments || !fits(this.question(ask), moments)) return undefined
    const witness = this.#remember({ history: historyOf(this.case.machine, earlier), moments })
    this.#carried.add(witness)
    return witness
  }

  async #search(kind: 'find' | 'shortest', ask: Ask, allowance: Allowance): Promise<Witness | 'none'> {
    const question = this.question(ask)
    if ((question.maxSteps ?? 0) > LONG_BOUND) {
      const unbounded = await this.#search(kind, { ...ask, maxSteps: null }, allowance)
      if (unbounded === 'none' || fits(question, unbounded.moments)) return unbounded
      if (kind === 'shortest') return 'none'
    }
    const slot = this.#slot(kind, ask)
    const carried = this.#carryOver(ask, slot)
    if (carried) return carried
    const { system, historyPath } = this.#build(searchFor, ask)
    const answer = await this.engine[kind](system, allowance)
    if (answer.kind === 'stopped') {
      this.coverage = answer.coverage ?? this.coverage
      throw new LimitReached(answer.by)
    }
    const known = answer.kind === 'none' ? 'none' : this.#remember(this.witness(question, historyPath(answer.path)))
    this.methods.add(answer.method)
    slot?.keep(answer.kind === 'none' ? 'none' : answer.path)
    return known
  }
}

/** What the engine found, unless it stopped: that is neither yes nor no, and throws `LimitReached`. */
export function settled<Result extends { readonly kind: string }>(result: Result): Exclude<Result, Stopped> {
  if (result.kind === 'stopped') throw new LimitReached((result as Result & Stopped).by)
  return result as Exclude<Result, Stopped>
}

/** Lets an analysis carry on past a limit with what it has, and remembers the first limit that it met. */
export class Stops {
  first: Limit | null = null

  /** The result of `work`, or `otherwise` if a limit ends it. */
  async attempt<Result, Otherwise>(work: () => Promise<Result>, otherwise: Otherwise): Promise<Result | Otherwise> {
    try {
      return await work()
    } catch (error) {
      if (!(error instanceof LimitReached)) throw error
      this.first ??= error.limit
      return otherwise
    }
  }
}
