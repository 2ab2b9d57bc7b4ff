import type { System } from '../../logic/system.js'
import { bitsFor } from '../../logic/term.js'
import { METHODS, type MethodName } from './methods.js'
import type { Claim } from './race.js'
import { partsOf, type Strategy } from './strategy.js'

/** Strategies that take turns on one thread. With fewer threads than lanes, lanes are dealt out in turn. */
export type Lane = readonly Strategy[]

const FOR_SETS = ['cone', 'merge-values', 'live-values'] as const
const FOR_STATES = ['cone', 'merge-values', 'forget-values'] as const

/**
 * The best finders lead one lane and the best refuter the other. The rest wait, for each method that begins has to be
 * loaded and compiled. Those that rest on the same analysis share a lane, where it is done once.
 */
export const FIND_LANES: readonly Lane[] = [
  [
    { method: 'guided', reductions: [], share: 8, later: 3 },
    { method: 'annealing', reductions: [], share: 10, later: 25, spell: 3000 },
    { method: 'values', reductions: [], share: 10, wait: 17 },
    { method: 'focused', reductions: [], share: 12, later: 4, wait: 19 },
    { method: 'symbolic', reductions: FOR_SETS, share: 8, later: 4, wait: 26 },
    { method: 'reduced', reductions: FOR_STATES, share: 1, wait: 60 },
    { method: 'explicit', reductions: FOR_STATES, share: 0.5, wait: 60 },
    { method: 'compositional', reductions: [], share: 2, later: 1, wait: 80 },
    { method: 'bmc', reductions: [], share: 0.5, wait: 100 },
    { method: 'localised', reductions: [], share: 0.5, wait: 150 },
  ],
  [
    { method: 'pdr', reductions: [], share: 8 },
    { method: 'regression', reductions: [], share: 6, later: 2, wait: 80 },
    { method: 'symbolic', reductions: ['invariants'], share: 2, later: 1, wait: 100 },
    { method: 'annealing', reductions: [], share: 5, later: 10, spell: 2000, wait: 300 },
  ],
]

/** Only reductions that keep every path, and the order of starts and events, may stand here. */
export const SHORTEST_LANES: readonly Lane[] = [
  [
    { method: 'deepening', reductions: [], share: 8 },
    { method: 'explicit', reductions: ['pairs'], share: 2, wait: 30 },
    { method: 'symbolic', reductions: ['invariants'], share: 3, wait: 60 },
  ],
  [
    { method: 'symbolic', reductions: ['live-values'], share: 1 },
    { method: 'distance', reductions: ['live-values'], share: 1 },
  ],
]

/** The claim of a method that is likely to win. */
export const FAVOURED: Claim = { share: 10, later: 10, wait: 0 }

/** Questions about one case are alike, so a method that has answered one need not wait its turn at the next. */
export function favouring(lanes: readonly Lane[], winners: readonly string[]): Lane[] {
  const isWinner = ({ method, reductions }: Strategy): boolean =>
    winners
      .map(partsOf)
      .some(([name, ...used]) => name === method && used.every((one) => reductions.some((own) => own === one)))
  return lanes.map((lane) => lane.map((strategy) => (isWinner(strategy) ? { ...strategy, ...FAVOURED } : strategy)))
}

/** The main thread's stack is too small for diagrams of more bits than this. A worker's is not. */
const MAIN_STACK_BITS = 2500

/** Moves methods that need a deep stack off the first lane. */
export function fitting(lanes: readonly Lane[], { cells }: System): readonly Lane[] {
  if (cells.reduce((bits, cell) => bits + bitsFor(cell), 0) <= MAIN_STACK_BITS) return lanes
  const [first, second = [], ...rest] = lanes
  const isDeep = ({ method }: Strategy): boolean => METHODS[method].family === 'diagrams'
  return [first.filter((strategy) => !isDeep(strategy)), [...second, ...first.filter(isDeep)], ...rest]
}

export function dealOut(lanes: readonly Lane[], threads: number): Lane[] {
  const count = Math.max(1, Math.min(threads, lanes.length))
  return Array.from({ length: count }, (_, thread) => lanes.filter((_, lane) => lane % count === thread).flat())
}

/** Whether a method is of the same family as the one that gave an answer. */
export function isKin(method: MethodName, decidedBy: string): boolean {
  const [other] = partsOf(decidedBy)
  return Object.hasOwn(METHODS, other) && METHODS[other as MethodName].family === METHODS[method].family
}

/** The strategies that share neither a family of methods nor a reduction with the one that gave an answer. */
export function withoutKin(lanes: readonly Lane[], decidedBy: string): Lane[] {
  const used = partsOf(decidedBy)
  return lanes.map((lane) =>
    lane
      .filter(({ method }) => !isKin(method, decidedBy))
      .map((strategy) => ({ ...strategy, reductions: strategy.reductions.filter((name) => !used.includes(name)) })),
  )
}
