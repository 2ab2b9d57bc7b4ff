import { z } from 'zod'
import { caseSchema } from '../../src/case/file/case-schema.js'
import { validationShape } from '../../src/modelling/validation/file.js'
import { schemaShape } from '../../src/schemas/schema-shape.js'
import { certificateShape } from '../../src/verify/certificate.js'

const verdict = z.enum(['necessary', 'possible', 'refuted', 'vacuous', 'undecided'])
const limit = z.enum(['timeout', 'memory', 'interrupt', 'method', 'size'])
const names = z.array(z.string())
const whole = z.int().min(0)

const history = z.looseObject({
  initial: z.record(z.string(), z.union([z.string(), z.int(), z.boolean()])).describe("Every variable's first value."),
  events: names,
  size: z.int().optional().describe('With --any-size: the value of the open constant.'),
  waits: z
    .array(
      z.looseObject({
        component: z.string(),
        offers: names,
        refused: z.array(z.looseObject({ by: z.string(), reason: z.string() })),
      }),
    )
    .optional()
    .describe('Who waits for whom, where it ends hung.'),
})

const subject = z.looseObject({ key: z.string(), schema: z.string(), lines: z.array(z.int().min(1)) })

/** Objects are open, since later versions may add fields. */
const resultShape = z.looseObject({
  title: z.string().nullable(),
  machine: z.string().nullable().describe('Its name; null where a limit came before it was compiled.'),
  any_size: z.looseObject({ constant: z.string(), from: z.int() }).optional().describe('With --any-size.'),
  consistent: z.boolean().nullable().describe('Whether any history fits the evidence; null where undecided.'),
  shortest: whole
    .nullable()
    .describe('The least number of events; null with no history, under --quick or --any-size, or at a limit.'),
  histories: z.array(history),
  hypotheses: z.array(
    z.looseObject({
      id: z.string(),
      claim: z.string().nullable(),
      statement: z.string(),
      verdict,
      expect: verdict.nullable(),
      example: history.nullable().describe('A consistent history in which it is true.'),
      counterexample: history.nullable().describe('A consistent history in which it is false.'),
      failing_clauses: names.optional(),
      subjects: z.record(verdict, names).optional().describe("For a split log, the subjects' keys by verdict."),
    }),
  ),
  conflict: names.describe('Ids of evidence that cannot all be true, none of which can be left out.'),
  conflict_cause: z.enum(['evidence', 'max_steps', 'machine']).nullable(),
  max_steps: whole.nullable(),
  stopped_by: limit.nullable(),
  faults_excluded: z.boolean().describe('Whether the search for faults of the model finished.'),
  model_assumptions: z.array(z.looseObject({ text: z.string(), limits_verdicts: z.boolean() })),
  notices: z.array(z.looseObject({ kind: z.string(), message: z.string() })),
  subjects: z.looseObject({ total: whole, inconsistent: z.array(subject), undecided: z.array(subject) }).optional(),
  subject: z.string().optional().describe('With --subject: all the rest is of this subject alone.'),
  exhibits: z.array(
    z.looseObject({
      file: z.string(),
      sha256: z.string(),
      format: z.string(),
      read: whole,
      accepted: whole,
      rejected: whole,
    }),
  ),
  logs: z.array(
    z.looseObject({
      file: z.string(),
      records: whole,
      mapped: whole,
      ignored: whole,
      unmapped: whole,
      rejected: whole,
    }),
  ),
  answers: z.array(z.looseObject({})).optional().describe("To the case's `questions`."),
  reasons: z.looseObject({}).nullable().optional().describe('With --why.'),
  audit: z.looseObject({}).nullable().optional().describe('With --audit.'),
  run: z
    .looseObject({ version: z.string(), seconds: z.number(), methods: names, carried_over: names, recomputed: names })
    .describe('All that may differ between two runs on the same input.'),
})

const SHAPES = {
  case: caseSchema.meta({ title: 'A retrodict case' }),
  'evidence-schema': schemaShape.meta({ title: 'A retrodict evidence schema' }),
  validation: validationShape.meta({ title: "A retrodict machine's validation" }),
  certificate: certificateShape.meta({ title: 'A retrodict certificate' }),
  result: resultShape.meta({ title: 'What `retrodict reconstruct --json` prints' }),
}

/** Where text is wanted, the reader takes `4624` or `true` as it is spelled. */
function asTheReaderDoes({ jsonSchema }) {
  if (jsonSchema.type === 'string' && !jsonSchema.enum) jsonSchema.type = ['string', 'number', 'boolean']
}

/** The text of each JSON Schema, by its path in the package. */
export const JSON_SCHEMAS = Object.entries(SHAPES).map(([name, shape]) => ({
  path: `evidence-schemas/${name}.schema.json`,
  text: `${JSON.stringify(z.toJSONSchema(shape, { io: 'input', target: 'draft-7', unrepresentable: 'any', override: ['result', 'certificate'].includes(name) ? undefined : asTheReaderDoes }), null, 2)}\n`,
}))
