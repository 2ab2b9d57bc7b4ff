import type { CaseResult } from '../analysis/findings.js'
import type { Counts } from '../analysis/histories/findings.js'
import type { CaseTimeline } from '../analysis/timeline/findings.js'
import { VERSION } from '../base/installation.js'
import type { CaseFile } from '../case/file/written-case.js'
import type { Limit } from '../engine/budget.js'
import type { GapReport } from '../gaps/findings.js'

/** A limit came before any question could be put. `file` is absent for a bare log, and where it was not yet read. */
export interface EarlyStop {
  readonly limit: Limit
  readonly file: CaseFile | undefined
}

// What `--json` prints then. Each has its command's usual fields, so that a script needs no special case.

export function unansweredResult(stop: EarlyStop): Omit<CaseResult, 'machine'> & { readonly machine: null } {
  const { title = null, hypotheses = [] } = stop.file ?? {}
  const seconds = Math.round(1000 * process.uptime()) / 1000
  return {
    title,
    machine: null,
    consistent: null,
    shortest: null,
    histories: [],
    hypotheses: hypotheses.map(({ id, claim = null, text: statement, expect = null }) => {
      return { id, claim, statement, verdict: 'undecided', expect, example: null, counterexample: null }
    }),
    conflict: [],
    conflict_cause: null,
    ...closingFields(stop),
    model_assumptions: [],
    notices: [],
    exhibits: [],
    logs: [],
    run: { version: VERSION, seconds, methods: [], carried_over: [], recomputed: [] },
  }
}

export function unansweredCounts(stop: EarlyStop): Counts {
  const hypotheses = (stop.file?.hypotheses ?? []).map(({ id }) => ({ id, count: null }))
  return { count: null, hypotheses, ...closingFields(stop) }
}

export function unansweredTimeline(stop: EarlyStop): CaseTimeline {
  const lists = { events: [], unattributed: [], observations: [], never: [], notices: [] }
  return { consistent: null, ...lists, ...closingFields(stop) }
}

export function unansweredGaps(stop: EarlyStop): GapReport {
  const lists = { findings: [], notices: [], logs: [], cannot_see: [] }
  return { consistent: null, ...lists, subjects: null, ...closingFields(stop) }
}

function closingFields({ limit, file }: EarlyStop): Pick<Counts, 'max_steps' | 'stopped_by' | 'faults_excluded'> {
  return { max_steps: file?.maxSteps ?? null, stopped_by: limit, faults_excluded: false }
}
