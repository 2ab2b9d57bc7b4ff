import * as z from 'zod'

const text = z.string().min(1)
const texts = z.union([text, z.array(text).min(1)])

const fieldTest = z.union([
  z.string(),
  z.array(z.string()).min(1),
  z.strictObject({
    starts: texts.optional().describe('It starts with this, or with one of these.'),
    contains: texts.optional().describe('It contains this, or all of these.'),
    matches: text.optional().describe('Part of it matches this RE2 pattern. Named groups become fields.'),
  }),
])

const filter = z.record(z.string(), fieldTest).describe('Fields, and what each must be.')

const rule = z.strictObject({
  when: filter.optional(),
  event: text.optional().describe('What happened, in the names of the machine. `{field}` stands for a value.'),
  once: z.boolean().optional().describe('With `event`: a second such record of a subject within a second is a copy.'),
  stamps: z
    .record(z.string(), text)
    .optional()
    .describe('Variables, each with the stamp whose rank among them all it holds at the end.'),
  tolerance: text.optional().describe('With `stamps`: how close two must be to count as one.'),
  ignore: text.optional().describe('Why such a record has no bearing on the machine.'),
  key: texts.optional().describe('The fields that name the subject, where this kind of record has others.'),
})

const mark = z.strictObject({
  when: filter,
  effect: z.enum(['restart', 'break']).optional().describe('Every subject ends here, or records may be lost here.'),
  notice: z.strictObject({ kind: text, message: text }).optional().describe('What to tell the reader.'),
})

const coverage = z.union([text, z.strictObject({ holds: text, if_any: filter })])

/** The shape of an evidence schema's file. */
export const schemaShape = z.strictObject({
  $schema: z.string().optional().describe('For editors: where this schema is.'),
  title: text.describe('The kind of log, in a few words.'),
  machine: text.describe('The machine whose events the rules name.'),
  formats: texts.describe('The formats of file that it reads.'),
  select: filter.optional(),
  key: texts.optional().describe('The fields that split the log into independent subjects.'),
  subject: text.optional().describe('What a key stands for, such as `process`.'),
  label: text.optional().describe('A field that helps people to recognise a subject.'),
  within: texts.optional().describe('Fields that tell apart logs kept in one file, such as `host`.'),
  covers: z
    .union([text, z.array(coverage).min(1)])
    .optional()
    .describe('The events that the log records. By default, all.'),
  lasts: z
    .strictObject({ holds: text, at_most: text })
    .optional()
    .describe('States too brief to reach far back to the start of the log.'),
  numbering: z
    .union([text, z.strictObject({ field: text, next: text })])
    .optional()
    .describe('The field that numbers the records.'),
  from_the_start: z.boolean().optional().describe('Whether the log was kept from the start of the machine.'),
  to_the_end: z.boolean().optional().describe('Whether the log was kept until the evidence was taken.'),
  marks: z.array(mark).optional().describe('Records that concern every subject. The first that fits applies.'),
  rules: z.array(rule).min(1).describe('What each selected record means. The first that fits applies.'),
  hypotheses: z
    .array(z.strictObject({ id: text, claim: text, sometime: text }))
    .optional()
    .describe('Judged for each subject of a bare log.'),
  cannot_see: z.array(text).optional().describe('What can be removed from such a log without a trace.'),
})

export type SchemaFields = z.infer<typeof schemaShape>
