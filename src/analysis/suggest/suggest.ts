import type { Hypothesis } from '../../case/statement.js'
import { inquiryWithin, shareOf } from '../allowance.js'
import { Conditions } from '../conditions/conditions.js'
import { FinalValues } from '../conditions/final-values.js'
import { type Examination, recordRun } from '../examination.js'
import { searchingForFaults } from '../faults.js'
import { type Ask, type Inquiry, Stops, type Witness } from '../inquiry.js'
import { askFor, judge, seek, verdictOf } from '../verdicts.js'
import type { CaseSuggestions, EventTraces, OpenHypothesis, Outcome, Suggestion, Suggestions } from './findings.js'
import { logOf, logTellsApart } from './log-test.js'
import { eventTraces, lacking } from './traces.js'

interface SuggestOptions {
  /** Past this many states, the answers come from searches instead of sweeps. They are the same answers. */
  readonly maxStates?: number
}

/** Milliseconds. A large machine has many events, and their traces are the lesser part of the answer. */
const TIME_FOR_TRACES = 15_000

/** The suggestions for a case whose model has no fault, stored as a run in its database. */
export async function suggestForCase(examination: Examination): Promise<CaseSuggestions> {
  const { inquiry } = examination
  const stops = new Stops()
  const { result, faultsExcluded } = await searchingForFaults(inquiry, () => suggest(inquiry), { stops })
  const found = { ...result, stopped_by: result.stopped_by ?? stops.first, faults_excluded: faultsExcluded }
  recordRun(examination, 'suggest', found)
  return found
}

/** What would settle each hypothesis that is only possible, and the traces of each event. */
export async function suggest(inquiry: Inquiry, { maxStates }: SuggestOptions = {}): Promise<Suggestions> {
  const stops = new Stops()
  const { hypotheses: all, maxSteps } = inquiry.case
  const known = await seek(inquiry, {}, stops)
  const sides = typeof known === 'string' ? [] : await judge(inquiry, all, stops)
  const open = sides.flatMap((judged, i) => (verdictOf(judged) === 'possible' ? all[i] : []))
  const hypotheses: OpenHypothesis[] = []
  for (const [i, hypothesis] of open.entries()) {
    hypotheses.push(await openHypothesis(shareOf(inquiry, open.length - i), hypothesis, stops, maxStates))
  }
  const traces: EventTraces[] = []
  const brief = inquiryWithin(inquiry, TIME_FOR_TRACES)
  await stops.attempt(async () => {
    for await (const found of eventTraces(brief, new FinalValues(brief, maxStates))) traces.push(found)
  }, undefined)
  const consistent = known === 'unknown' ? null : known !== 'none'
  return { consistent, hypotheses, traces, max_steps: maxSteps, stopped_by: stops.first }
}

type Sides = readonly [whereTrue: Ask, whereFalse: Ask]

async function openHypothesis(
  inquiry: Inquiry,
  hypothesis: Hypothesis,
  stops: Stops,
  maxStates: number | undefined,
): Promise<OpenHypothesis> {
  const sides: Sides = [askFor('example', hypothesis), askFor('counterexample', hypothesis)]
  const values = await stops.attempt(() => tellingValues(shareOf(inquiry, 2), sides, maxStates), null)
  const examples = await stops.attempt(
    async () => [await inquiry.shortest(sides[0]), await inquiry.shortest(sides[1])],
    [],
  )
  const found = [...(values ?? [])]
  for (const family of new Set(
    inquiry.case.machine.events.flatMap(({ family, isHidden }) => (isHidden ? [] : family)),
  )) {
    found.push(...(await stops.attempt(() => tellingLog(inquiry, sides, examples, family), [])))
  }
  const ways = ({ outcomes }: Suggestion): number => new Set(outcomes.map(({ verdict }) => verdict)).size
  const isSure = ({ settles }: Suggestion): number => Number(settles === 'always')
  return {
    id: hypothesis.id,
    claim: hypothesis.claim ?? null,
    suggestions: found.sort((a, b) => isSure(b) - isSure(a) || ways(b) - ways(a)),
    final_value_can_settle: values && values.length > 0,
  }
}

async function tellingValues(inquiry: Inquiry, sides: Sides, maxStates: number | undefined): Promise<Suggestion[]> {
  const finalValues = new FinalValues(inquiry, maxStates)
  const { machine } = inquiry.case
  const conditions = new Conditions(machine)
  const whereTrue = (await finalValues.of(sides[0])) ?? []
  const whereFalse = (await finalValues.of(sides[1])) ?? []
  return machine.cells.flatMap(({ name }, cell): Suggestion[] => {
    const proving = lacking(whereTrue[cell], whereFalse[cell])
    const outcome = (values: readonly number[], verdict: Outcome['verdict']): Outcome[] =>
      values.length > 0 ? [{ statement: `finally: ${conditions.among(cell, values).text}`, verdict }] : []
    const outcomes = [
      ...outcome(proving, 'necessary'),
      ...outcome(lacking(whereFalse[cell], whereTrue[cell]), 'refuted'),
    ]
    const settles = proving.length === whereTrue[cell].length ? 'always' : 'sometimes'
    return outcomes.length > 0 ? [{ kind: 'final_value', name, settles, outcomes }] : []
  })
}

/** The logs tried as examples are those that the shortest history on each side would leave. */
async function tellingLog(
  inquiry: Inquiry,
  sides: Sides,
  examples: readonly (Witness | undefined)[],
  family: string,
): Promise<Suggestion[]> {
  const { machine } = inquiry.case
  const conditions = new Conditions(machine)
  const logged = machine.events.flatMap((event, index) => (event.family === family ? index : []))
  const outcomes: Outcome[] = []
  for (const [side, verdict] of (['necessary', 'refuted'] as const).entries()) {
    const moments = examples[side]?.moments
    if (!moments) continue
    const log = logOf(
      conditions,
      logged,
      moments.flatMap(({ event }) => (event !== null && logged.includes(event) ? event : [])),
    )
    const opposite = sides[1 - side]
    if (await inquiry.find({ ...opposite, satisfies: [...(opposite.satisfies ?? []), log] })) continue
    const records = log.entries.map(({ holds }) => (holds.text.match(/[,[]/) ? `"${holds.text}"` : holds.text))
    outcomes.push({ statement: `log: [${records.join(', ')}], covers: ${family}`, verdict })
  }
  const isSure = outcomes.length === 2 && (await logTellsApart(inquiry, ...sides, logged))
  return outcomes.length > 0 ? [{ kind: 'log', name: family, settles: isSure ? 'always' : 'sometimes', outcomes }] : []
}
