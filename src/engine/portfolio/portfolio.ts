import type { System } from '../../logic/system.js'
import type { Budget } from '../budget.js'
import type { Answer, CallOptions, Count, Engine, FindOptions, PathGraph, StateGraph, Stopped } from '../engine.js'
import { hasCycleNear } from '../explicit/cycles.js'
import { explicitSearch } from '../explicit/explicit-search.js'
import { Exploration } from '../explicit/exploration.js'
import type { Outcome, Task } from '../solver.js'
import { FirstTry } from './first-try.js'
import { withFixedCells } from './fixed-cells.js'
import { GraphBuilders, pathGraphRecipe, type Recipe, stateGraphRecipe } from './graph-builders.js'
import type { HelperThread } from './helper-thread.js'
import { METHODS, type MethodName, type ReductionName } from './methods.js'
import { type Runner, race, stopped } from './race.js'
import {
  dealOut,
  FAVOURED,
  FIND_LANES,
  favouring,
  fitting,
  isKin,
  type Lane,
  SHORTEST_LANES,
  withoutKin,
} from './schedule.js'
import { type Demands, Workbench } from './strategy.js'

/** Milliseconds spent on seeking a proof for an answer that came without one: at least this, or ten times its cost. */
const PROOF_PATIENCE = 10_000
/** Milliseconds of building a graph, after which a count first looks whether it is 0 or infinite. */
const COUNT_PATIENCE = 500
const PROGRESS_INTERVAL = 200
/** Up to this many states on paths, counting and listing them one by one is quick whatever their shape. */
const EXPLICIT_GRAPH_STATES = 200_000

const ANY_PATH: Demands = { shortest: false, proof: 'unwanted' }
const SHORTEST_PATH: Demands = { shortest: true, proof: 'unwanted' }

interface Settings {
  readonly budget: Budget
  readonly method: 'auto' | MethodName
  readonly seed: number
  readonly threads: number
  readonly reductions: readonly ReductionName[] | undefined
  readonly onProgress: ((methods: readonly string[]) => void) | undefined
}

/** A question of whether there is a path, which may take several races. */
interface Search {
  readonly system: System
  readonly budget: Budget
  readonly first: FirstTry<Outcome> | undefined
}

/** The engine: it chooses the methods for each call, and races them on its threads. */
export class Portfolio implements Engine {
  readonly budget: Budget
  readonly #helpers: HelperThread[] = []
  /** Of the races, by the kind of answer. */
  readonly #lastWinners = new Map<Answer['kind'], string>()

  constructor(private readonly settings: Settings) {
    this.budget = settings.budget
  }

  async find(system: System, { prove, unlike, timeout }: FindOptions = {}): Promise<Answer> {
    const isAuto = this.settings.method === 'auto'
    const lanes = unlike === undefined ? this.#findLanes() : withoutKin(FIND_LANES, unlike)
    const search = this.#search(system, timeout, unlike === undefined ? isAuto : !isKin('explicit', unlike))
    const began = performance.now()
    const answer = await this.#solve(search, lanes, { ...ANY_PATH, proof: prove ? 'wanted' : 'unwanted' })
    if (!prove || !isAuto || answer.kind !== 'none' || answer.proof) return answer
    const budget = search.budget.within(Math.max(PROOF_PATIENCE, 10 * (performance.now() - began)))
    const proved = await this.#solve({ ...search, budget }, lanes, { ...ANY_PATH, proof: 'required' })
    if (proved.kind === 'found') throw disagreement(proved, answer)
    return proved.kind === 'none' ? proved : answer
  }

  async shortest(system: System, { timeout }: CallOptions = {}): Promise<Answer> {
    const { method } = this.settings
    const search = this.#search(withFixedCells(system), timeout, true)
    const opening = method === 'auto' ? search : { ...search, first: undefined }
    if (method !== 'auto' && 'loadShortest' in METHODS[method]) {
      return this.#solve(opening, [[{ method, reductions: [], share: 1 }]], SHORTEST_PATH)
    }
    if (method !== 'auto' && !METHODS[method].complete) return stopped('method')
    // Whether there is a path at all is far easier to settle than which is the shortest.
    const any = await this.#solve(opening, this.#findLanes(), ANY_PATH)
    if (any.kind !== 'found' || any.method === 'explicit') return any
    const answer = await this.#solve(search, SHORTEST_LANES, SHORTEST_PATH)
    if (answer.kind === 'none') throw disagreement(any, answer)
    return answer
  }

  async count(system: System, { timeout }: CallOptions = {}): Promise<Count | Stopped> {
    const budget = this.budget.within(timeout)
    const builders = this.#builders(system, this.#pathRecipe())
    const isAuto = this.settings.method === 'auto'
    let graph = await this.#build(builders, budget, isAuto ? COUNT_PATIENCE : undefined)
    if (graph.kind === 'stopped' && isAuto) {
      const any = await this.find(system, { timeout: budget.timeLeft })
      if (any.kind !== 'found') return any.kind === 'none' ? 0n : any
      const begin = (): Task<boolean> => hasCycleNear(system, any.path, budget)
      if ((await this.#race([{ methods: ['explicit'], share: 1, begin }], budget)) === true) return 'infinite'
      graph = await this.#build(builders, budget)
    }
    return graph.kind === 'graph' ? graph.count() : graph
  }

  graph(system: System, { timeout }: CallOptions = {}): Promise<PathGraph | Stopped> {
    return this.#build(this.#builders(system, this.#pathRecipe()), this.budget.within(timeout))
  }

  states(system: System, maxStates: number, { timeout }: CallOptions = {}): Promise<StateGraph | Stopped> {
    return this.#build(this.#builders(system, stateGraphRecipe(maxStates)), this.budget.within(timeout))
  }

  async close(): Promise<void> {
    await Promise.all(this.#helpers.map((helper) => helper.close()))
  }

  #findLanes(): readonly Lane[] {
    const { method, reductions } = this.settings
    if (method !== 'auto') return [[{ method, reductions: reductions ?? [], share: 1 }]]
    return reductions ? FIND_LANES.map((lane) => lane.map((strategy) => ({ ...strategy, reductions }))) : FIND_LANES
  }

  #search(system: System, timeout: number | undefined, explicitFirst: boolean): Search {
    const budget = this.budget.within(timeout)
    if (!explicitFirst) return { system, budget, first: undefined }
    const exploration = new Exploration(system, budget)
    const task = explicitSearch(system, { budget, seed: this.settings.seed }, exploration)
    return { system, budget, first: new FirstTry(exploration, task) }
  }

  async #solve({ system, budget, first }: Search, lanes: readonly Lane[], demands: Demands): Promise<Answer> {
    const context = { budget, seed: this.settings.seed }
    const workbench = new Workbench(system, demands, context)
    const early = await first?.alone(budget)
    const settled = early?.kind === 'stopped' ? early : early && workbench.answer('explicit', early)
    if (settled) return settled

    const winners = [...this.#lastWinners.values()]
    const [own, ...others] = dealOut(fitting(favouring(lanes, winners), system), this.settings.threads)
    const runners: Runner<Answer>[] = []
    for (const [thread, strategies] of others.entries()) {
      if (strategies.length === 0) continue
      const { HelperThread } = await import('./helper-thread.js')
      this.#helpers[thread] ??= new HelperThread()
      // A method that runs on two threads must not draw the same numbers on both.
      const seed = context.seed + thread + 1
      runners.push(this.#helpers[thread].runner(system, strategies, demands, { budget, seed }))
    }
    runners.push(...own.map((strategy) => workbench.runner(strategy)))
    if (first)
      runners.push(workbench.adopt('explicit', winners.includes('explicit') ? FAVOURED : first.claim, first.rest()))
    const answer = await this.#race(runners, budget)
    if (answer.kind !== 'stopped') this.#lastWinners.set(answer.kind, answer.method)
    const { coverage } = workbench
    return answer.kind === 'stopped' && coverage && runners.length === 1 ? { ...answer, coverage } : answer
  }

  #pathRecipe(): Recipe<PathGraph> {
    return pathGraphRecipe(this.settings.method === 'auto' ? EXPLICIT_GRAPH_STATES : -1)
  }

  /** `undefined` for a method that cannot tell that it has seen every path. */
  #builders<Graph extends { kind: string }>(given: System, recipe: Recipe<Graph>): GraphBuilders<Graph> | undefined {
    const system = withFixedCells(given)
    const { budget, method, seed } = this.settings
    if (method === 'auto') return new GraphBuilders(system, { budget, seed }, recipe)
    const { complete, family } = METHODS[method]
    return complete ? new GraphBuilders(system, { budget, seed }, recipe, family) : undefined
  }

  async #build<Graph extends { kind: string }>(
    builders: GraphBuilders<Graph> | undefined,
    budget: Budget,
    patience?: number,
  ): Promise<Graph | Stopped> {
    if (!builders) return stopped('method')
    return (await builders.first?.alone(budget)) ?? this.#race(builders.runners(), budget.within(patience))
  }

  #race<Result>(runners: readonly Runner<Result>[], budget: Budget): Promise<Result | Stopped> {
    const { onProgress } = this.settings
    let nextReport = performance.now() + PROGRESS_INTERVAL
    return race(runners, budget, (methods) => {
      if (!onProgress || performance.now() < nextReport) return
      nextReport = performance.now() + PROGRESS_INTERVAL
      onProgress([...new Set(methods)])
    })
  }
}

function disagreement(found: { method: string }, none: { method: string }): Error {
  return new Error(`${found.method} found a path that ${none.method} ruled out`)
}
