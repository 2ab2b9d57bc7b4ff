import { isTimed } from '../../case/logs/log-times.js'
import { splitsOf } from '../../case/splits.js'
import { LimitReached } from '../../engine/budget.js'
import { type Examination, recordRun } from '../examination.js'
import { searchingForFaults } from '../faults.js'
import { type Inquiry, Stops, type Witness } from '../inquiry.js'
import type { CaseTimeline, Timeline } from './findings.js'
import { GraphSurvey } from './graph-survey.js'
import { SearchSurvey } from './search-survey.js'
import { TimelineBuilder } from './timeline-builder.js'
import { unloggedPast } from './wording.js'

interface TimelineOptions {
  /** Past this many states, the answers come from searches instead of sweeps. They are the same answers. */
  readonly maxStates?: number
}

/** What the graph may take before searches are used instead: a base, and so much more for each record. */
const STATES = { base: 200_000, perRecord: 100 }
const MILLISECONDS = { base: 1500, perRecord: 5 }

/** The timeline of a case whose model has no fault, stored as a run in its database. */
export async function timelineCase(examination: Examination): Promise<CaseTimeline> {
  const { inquiry } = examination
  const stops = new Stops()
  const { result, faultsExcluded } = await searchingForFaults(inquiry, () => timelineOf(inquiry), { stops })
  const timeline = {
    ...result,
    stopped_by: result.stopped_by ?? stops.first,
    faults_excluded: faultsExcluded,
    notices: [...inquiry.case.notices, ...unloggedPast(inquiry.case, result)],
  }
  recordRun(examination, 'timeline', timeline)
  return timeline
}

/** What must have happened, in what order and when. A limit ends it early, with what has been shown so far. */
export async function timelineOf(inquiry: Inquiry, options: TimelineOptions = {}): Promise<Timeline> {
  const stops = new Stops()
  const witness = await stops.attempt(() => inquiry.find(), null)
  const builder = witness && (await stops.attempt(() => builderFor(inquiry, witness, options), null))
  if (builder) await stops.attempt(() => builder.investigate(), undefined)
  return {
    consistent: witness === null ? null : witness !== undefined,
    ...(builder?.findings() ?? { events: [], unattributed: [], observations: [], never: [] }),
    max_steps: inquiry.case.maxSteps,
    stopped_by: stops.first,
  }
}

async function builderFor(
  inquiry: Inquiry,
  witness: Witness,
  { maxStates }: TimelineOptions,
): Promise<TimelineBuilder> {
  const { engine } = inquiry
  const question = inquiry.question({})
  const named = question.satisfies
    .filter((form) => form.kind === 'sequence')
    .filter((form): boolean => form.observations.some(({ name }) => name !== undefined) && !isTimed(form))
  const untimedLogs = question.satisfies.filter((form) => form.kind === 'log').filter((log): boolean => !isTimed(log))
  const splits = splitsOf(inquiry.case.machine, question, [...named, ...untimedLogs], () => engine.budget.check())
  if (!splits) throw new LimitReached('size')
  const stations = splits.tracks.reduce((sum, track) => sum + track.stations.length, 0)
  const allowed = ({ base, perRecord }: typeof STATES): number => base + perRecord * stations
  const graph = await engine.states(splits.system, maxStates ?? allowed(STATES), { timeout: allowed(MILLISECONDS) })
  const survey =
    graph.kind === 'states' ? new GraphSurvey(graph, splits, engine.budget) : new SearchSurvey(splits, engine)
  return new TimelineBuilder(inquiry, witness, splits, survey)
}
