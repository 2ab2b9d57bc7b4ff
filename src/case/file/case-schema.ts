import * as z from 'zod'
import { querySchema } from '../questions/query-schema.js'
import { examinerSchema } from './examiner.js'

/** The most moments or events that one sequence or template may count. */
export const MAX_COUNT = 100_000

const MAX_STEPS = 1_000_000_000

const condition = z.string().min(1)
const count = z.int().min(0).max(MAX_COUNT)
const time = z.string()
const duration = z.string()

const observation = z.strictObject({
  holds: condition.optional().describe('What holds at each moment of the run. By default, anything.'),
  min: count.optional().describe('The fewest moments in the run. By default 1.'),
  max: z
    .union([count, z.literal('any')])
    .optional()
    .describe('The most moments in the run. By default `min`.'),
  name: z.string().min(1).optional().describe('A name by which findings refer to the run.'),
  at: time.optional().describe('When the run began, in ISO 8601 with a zone.'),
})

/** A statement has exactly one of these keys. */
export const formKeys = {
  initially: condition.describe('Holds at the first moment.'),
  finally: condition.describe('Holds at the last moment.'),
  always: condition.describe('Holds at every moment, or at every moment of the window.'),
  never: condition.describe('Holds at no moment, or at no moment of the window.'),
  sometime: condition.describe('Holds at one moment or more.'),
  eventually: condition.describe('Holds at some moment of the window.'),
  eventually_always: condition.describe('Holds at the last moment of the window.'),
  strong_liveness: condition.describe('Holds at the last moment, if `after` does.'),
  in_order: z.array(condition).min(1).describe('These hold at strictly later and later moments.'),
  sequence: z
    .array(z.union([condition, observation]))
    .min(1)
    .describe('All the moments split into one run for each item: `any`, a condition or an observation.'),
  ltl: condition.describe('A formula with G, F, X, U, R, `previously` and `since` that holds at the first moment.'),
  log: z.union([z.string().min(1), z.array(condition)]).describe('A file of records, or a list of them.'),
}

export const templateKeys = {
  after: condition.describe('Each moment at which this holds opens a window, from the next moment on.'),
  unless: condition.describe('The first moment at which this holds discharges the obligation.'),
  delay: count.describe('How many events pass before the window opens.'),
  duration: count.min(1).describe('For how many events the window stays open.'),
  counting: condition.describe('The events that `delay` and `duration` count. By default, all.'),
  lenient: z.boolean().describe('Whether a window that is still open at the end counts as met.'),
}

export const logKeys = {
  covers: z
    .union([condition, z.array(condition).min(1)])
    .describe('The events that the log would have recorded: a condition, or a list of them. By default, all.'),
  complete: z.boolean().describe('Whether every covered event has its record. By default, true.'),
  from: time.describe('When the log began to be kept, by its own clock.'),
  until: time.describe('When the log ceased to be kept, by its own clock.'),
  clock: z
    .strictObject({
      ahead: duration.optional().describe('How far the clock was fast, as in `10m`; negative if it was slow.'),
      tolerance: duration.optional().describe('How far off it may have been besides, either way.'),
    })
    .describe("The error of the log's clock."),
}

export const logFileKeys = {
  schema: z.string().min(1).describe('The evidence schema that turns records into events: a name or a file.'),
  format: z.string().describe("The file's format, where it is not recognised."),
  year: z.int().min(1).max(9999).describe('The year of the first record, where stamps lack one.'),
  zone: z.string().describe('The time zone, where stamps lack one.'),
  encoding: z.string().describe("The file's character encoding, where it is not recognised."),
  date_order: z.enum(['dmy', 'mdy']).describe('Whether the day or the month comes first.'),
  time_column: z.string().describe('The column that holds the time.'),
}

export const formSchema = z
  .strictObject({
    ...formKeys,
    during: z.array(time).length(2).describe('With `sometime`: the earliest and the latest time, both included.'),
    ...templateKeys,
    ...logKeys,
    ...logFileKeys,
  })
  .partial()

export type FormFields = z.infer<typeof formSchema>

const id = z.string().min(1).describe('A name that no other statement of the case has.')

export const evidenceSchema = z.strictObject({
  id,
  source: z.string().optional().describe('Where the evidence came from.'),
  first_hand: z.boolean().optional().describe('Whether the examiner knows it at first hand.'),
  assumption: z.boolean().optional().describe('Whether it is assumed rather than observed.'),
  owner: z.string().optional().describe('Who answers for the assumption.'),
  justified_by: z.array(z.string()).optional().describe('The ids of the evidence that justifies the assumption.'),
  ...formSchema.shape,
})

export const hypothesisSchema = z.strictObject({
  id,
  claim: z.string().optional().describe('The hypothesis in plain words.'),
  expect: z
    .enum(['necessary', 'possible', 'refuted', 'vacuous', 'undecided'])
    .optional()
    .describe('For scripts: any other verdict gives exit code 1.'),
  ...formSchema.shape,
})

export const caseSchema = z.strictObject({
  $schema: z.string().optional().describe('For editors: where this schema is.'),
  title: z.string().optional().describe('The question that the case asks.'),
  machine: z.string().min(1).describe('A path from this file, or the name of a machine in the library.'),
  constants: z.record(z.string(), z.int()).nullish().describe("Other values for the machine's constants."),
  max_steps: z.int().min(0).max(MAX_STEPS).nullish().describe('Consider only histories of at most this many events.'),
  examiner: z
    .union([z.string().min(1), examinerSchema])
    .optional()
    .describe("The examiner's part of the report, or a file that holds it."),
  evidence: z.array(evidenceSchema).nullish().describe('Statements that are taken as true.'),
  hypotheses: z.array(hypothesisSchema).nullish().describe('Statements to be judged.'),
  questions: z.array(querySchema).nullish().describe('How long something took, and from when it was beyond repair.'),
})
