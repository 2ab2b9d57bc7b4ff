import type { SearchReductions } from '../reductions/reduced-search.js'
import type { Reduction, Solver } from '../solver.js'

export interface Method {
  /** Methods of one family share most of their code, so one cannot give a second opinion on another. */
  readonly family: 'states' | 'diagrams' | 'clauses'
  /** Whether it settles every question, given time and room. */
  readonly complete: boolean
  /** A method's code is loaded only when it is to run. */
  load(): Promise<Solver>
  /** A solver whose path is the first of the shortest. */
  loadShortest?(): Promise<Solver>
}

const explicit = async (): Promise<Solver> => (await import('../explicit/explicit-search.js')).explicitSearch
const symbolic = async (): Promise<Solver> => (await import('../symbolic/symbolic-search.js')).symbolicSearch
const symbolicShortest = async (): Promise<Solver> =>
  (await import('../symbolic/symbolic-shortest.js')).symbolicShortest
const distance = async (): Promise<Solver> => (await import('../symbolic/distance-search.js')).distanceSearch
const deepening = async (): Promise<Solver> => (await import('../search/shortest/deepening.js')).deepeningSearch
const reduced = (options: SearchReductions) => async (): Promise<Solver> =>
  (await import('../reductions/reduced-search.js')).reducedSearch(options)

export const METHODS = {
  explicit: { family: 'states', complete: true, load: explicit, loadShortest: explicit },
  symbolic: {
    family: 'diagrams',
    complete: true,
    load: symbolic,
    loadShortest: symbolicShortest,
  },
  forward: {
    family: 'diagrams',
    complete: true,
    load: async () => (await import('../symbolic/symbolic-search.js')).forwardSearch,
    loadShortest: symbolicShortest,
  },
  distance: { family: 'diagrams', complete: true, load: distance, loadShortest: distance },
  localised: {
    family: 'diagrams',
    complete: true,
    load: async () => (await import('../reductions/localisation.js')).localising(await symbolic()),
  },
  focused: {
    family: 'diagrams',
    complete: false,
    load: async () => (await import('../reductions/focusing.js')).focusing(await symbolic()),
  },
  values: {
    family: 'clauses',
    complete: false,
    load: async () => (await import('../invariants/dead-values.js')).refuteByValues,
  },
  pdr: {
    family: 'clauses',
    complete: true,
    load: async () => (await import('../sat/property-directed.js')).propertyDirected,
  },
  bmc: { family: 'clauses', complete: false, load: async () => (await import('../sat/bounded.js')).boundedSearch },
  guided: { family: 'states', complete: false, load: async () => (await import('../search/guided.js')).guidedSearch },
  regression: {
    family: 'states',
    complete: false,
    load: async () => (await import('../search/guided.js')).regressionSearch,
  },
  annealing: {
    family: 'states',
    complete: false,
    load: async () => (await import('../search/annealing/annealing.js')).annealingSearch,
  },
  deepening: { family: 'states', complete: false, load: deepening, loadShortest: deepening },
  random: {
    family: 'states',
    complete: false,
    load: async () => (await import('../search/random-walk.js')).randomSearch,
  },
  bitstate: {
    family: 'states',
    complete: false,
    load: async () => (await import('../search/lossy-search.js')).bitstateSearch,
  },
  'hash-compaction': {
    family: 'states',
    complete: false,
    load: async () => (await import('../search/lossy-search.js')).hashCompactionSearch,
  },
  compositional: {
    family: 'states',
    complete: false,
    load: async () => (await import('../compositional/compositional-search.js')).compositionalSearch,
  },
  symmetry: { family: 'states', complete: true, load: reduced({ symmetry: true, partialOrder: false }) },
  'partial-order': { family: 'states', complete: true, load: reduced({ symmetry: false, partialOrder: true }) },
  reduced: {
    family: 'states',
    complete: false,
    load: reduced({ symmetry: true, partialOrder: true, onlyIfReducing: true }),
  },
} as const satisfies Record<string, Method>

export const REDUCTIONS = {
  cone: async () => (await import('../reductions/cone.js')).coneOfInfluence,
  'merge-values': async () => (await import('../reductions/merge-values.js')).mergeValues,
  'forget-values': async () => (await import('../reductions/forget-values.js')).forgetValues,
  'live-values': async () => (await import('../invariants/dead-values.js')).withoutDeadValues,
  pairs: async () => (await import('./prunings.js')).withLivePairs,
  invariants: async () => (await import('./prunings.js')).withProvedFacts,
} as const satisfies Record<string, () => Promise<Reduction>>

export type MethodName = keyof typeof METHODS
export type ReductionName = keyof typeof REDUCTIONS
