import * as z from 'zod'
import { inputError } from '../base/diagnostic.js'

export const FORMAT = 'retrodict-certificate'
export const FORMAT_VERSION = 1
export const NOT_CERTIFIED = 'not certified'

/** With `any_size`, the one key of `fault_proofs`. */
export const EVERY_SIZE = 'every_size'
/** Node cannot parse a much longer text. */
export const MAX_MEGABYTES = 500

/** A list that may have millions of members, and so is tested without being copied. `items` is their JSON Schema. */
function longList<Member>(
  isMember: (member: unknown) => boolean,
  expected: string,
  items: z.core.JSONSchema.BaseSchema,
): z.ZodType<readonly Member[]> {
  return z
    .custom<readonly Member[]>((list) => Array.isArray(list) && list.every(isMember), `expected a list of ${expected}`)
    .meta({ type: 'array', items })
}

const isNumbers = (list: unknown): boolean => Array.isArray(list) && list.every(Number.isSafeInteger)
const numberLists = longList<readonly number[]>(isNumbers, 'lists of whole numbers', {
  type: 'array',
  items: { type: 'integer' },
})

/** Nanoseconds since 1970, within the times that have a date. */
const instant = z.string().regex(/^-?[1-7]?\d{1,21}$/)

/** The first instant of a stamp, and the first after it. */
const interval = z.tuple([instant, instant])

/** Users' names are its keys, so it is left as it was parsed. */
function dictionary<Value>(
  value: z.ZodType<Value>,
  additionalProperties: z.core.JSONSchema.BaseSchema,
): z.ZodType<Readonly<Record<string, Value>>> {
  return z
    .custom<Readonly<Record<string, Value>>>(
      (object) =>
        typeof object === 'object' &&
        object !== null &&
        !Array.isArray(object) &&
        Object.values(object).every((member) => value.safeParse(member).success),
      'expected an object of names and their values',
    )
    .meta({ type: 'object', additionalProperties })
}

const record = z.union([
  z.strictObject({
    line: z.int(),
    time: interval.nullable(),
    times: dictionary(interval, { type: 'array', items: { type: 'string' }, minItems: 2, maxItems: 2 }).optional(),
    repeats: z.int().min(1).optional(),
    fields: dictionary(z.string(), { type: 'string' }),
  }),
  z.strictObject({ line: z.int(), rejected: z.string() }),
])

const file = z.strictObject({ name: z.string(), built_in: z.boolean(), sha256: z.string(), text: z.string() })

const exhibit = z.strictObject({
  name: z.string(),
  /** The ids of the statements that name it. Empty for a bare log. */
  statements: z.array(z.string()),
  sha256: z.string(),
  format: z.string(),
  options: z.strictObject({
    format: z.string().optional(),
    year: z.int().optional(),
    zone: z.string().optional(),
    encoding: z.string().optional(),
    date_order: z.enum(['dmy', 'mdy']).optional(),
    time_column: z.string().optional(),
  }),
  order: z.enum(['oldest-first', 'newest-first', 'unordered']),
  records: z.array(record),
})

const history = z.strictObject({
  kind: z.literal('history'),
  initial: dictionary(z.union([z.string(), z.number(), z.boolean()]), {
    anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }],
  }),
  events: z.array(z.string()),
  /** With `any_size`, and only then: the value of the open constant. */
  size: z.int().optional(),
})

/** An operation and its operands: see `docs/certificates.md`. */
export type WrittenTerm = readonly [string, ...unknown[]]

const direction = z.enum(['forward', 'backward'])
const lemma = z.discriminatedUnion('set', [
  z.strictObject({ direction, set: z.literal('rows'), cells: z.array(z.string()), rows: numberLists }),
  z.strictObject({
    direction,
    set: z.literal('formula'),
    terms: longList<WrittenTerm>((term) => Array.isArray(term) && typeof term[0] === 'string', 'terms', {
      type: 'array',
      items: [{ type: 'string' }],
      minItems: 1,
    }),
    conjuncts: z.array(z.int()),
  }),
  z.strictObject({
    direction,
    set: z.literal('diagram'),
    tests: z.array(z.tuple([z.string(), z.int()])),
    nodes: numberLists,
    root: z.int(),
  }),
])

const lemmas = z.strictObject({
  kind: z.literal('lemmas'),
  /** They rule out histories of every length, whatever `max_steps` says. */
  any_length: z.boolean(),
  lemmas: z.array(lemma),
})

const states = z.array(z.int().min(0))

/** With `any_size`, it takes the place of lemmas: see `docs/any-size.md`. */
const invariant = z.strictObject({
  kind: z.literal('invariant'),
  /** The names of the fields that make up the two kinds of letter. */
  leading: z.array(z.string()),
  participant: z.array(z.string()),
  first: states,
  next: z.array(states),
  accepts: z.array(z.boolean()),
})

/** An index into `proofs`, or `null` where there is no proof. */
const reference = z.int().nullable()

const conflict = z.strictObject({
  /** Empty where `max_steps`, or the machine alone, leaves no history. */
  evidence: z.array(z.string()),
  cause: z.string(),
  proof: reference,
  /** For each member of `evidence`, a history that fits the others. */
  without_each: z.array(reference),
})

const group = z.strictObject({
  /** The keys of the subjects that have these same histories. Empty for a case that is not split. */
  subjects: z.array(z.string()),
  consistent: z.boolean().nullable(),
  proof: reference,
  conflict: conflict.nullable(),
  hypotheses: z.array(
    z.strictObject({ id: z.string(), verdict: z.string(), example: reference, counterexample: reference }),
  ),
})

const model = z.strictObject({
  machine: z.string(),
  faults_excluded: z.boolean(),
  fault_proofs: dictionary(reference, { anyOf: [{ type: 'integer' }, { type: 'null' }] }),
  groups: z.array(group),
})

export const certificateShape = z.strictObject({
  format: z.literal(FORMAT),
  version: z.literal(FORMAT_VERSION),
  tool_version: z.string(),
  /** The name of the case among `files`, or `null` for a bare log. */
  case: z.string().nullable(),
  /** For a bare log, the built-in schemas that it was read under. */
  schemas: z.array(z.string()),
  /** Present where the answers are over every value of a constant, from some value on. */
  any_size: z.strictObject({ constant: z.string(), from: z.int() }).optional(),
  models: z.array(model),
  files: z.array(file),
  exhibits: z.array(exhibit),
  proofs: z.array(z.discriminatedUnion('kind', [history, lemmas, invariant])),
})

export type Certificate = z.infer<typeof certificateShape>
export type CertifiedFile = z.infer<typeof file>
export type CertifiedExhibit = z.infer<typeof exhibit>
export type CertifiedRecord = z.infer<typeof record>
export type CertifiedModel = z.infer<typeof model>
export type CertifiedGroup = z.infer<typeof group>
export type CertifiedConflict = z.infer<typeof conflict>
export type WrittenHistory = z.infer<typeof history>
export type WrittenLemma = z.infer<typeof lemma>
export type WrittenLemmas = z.infer<typeof lemmas>
export type WrittenInvariant = z.infer<typeof invariant>
export type WrittenProof = Certificate['proofs'][number]
export type ProofReference = z.infer<typeof reference>

/** Checks only the shape of a certificate, and throws `InputError` for a text that is none. */
export function readCertificate(text: string, name: string): Certificate {
  const at = { file: name }
  const value = parseJson(text)
  const heading = z.object({ format: z.literal(FORMAT), version: z.number() }).safeParse(value).data
  if (!heading) {
    const cause = value === undefined && text.includes(FORMAT) ? 'is cut short or damaged' : 'is not a certificate'
    throw inputError(`this file ${cause}`, { at, fix: '`retrodict certify CASE -o FILE` writes a certificate' })
  }
  if (heading.version !== FORMAT_VERSION) {
    const message = `this certificate is of version ${heading.version}, and this retrodict reads only ${FORMAT_VERSION}`
    throw inputError(message, { at, fix: 'verify it with the release that its `tool_version` names' })
  }
  const { data, error } = certificateShape.safeParse(value)
  if (data) return data
  const [{ path, message }] = error.issues
  throw inputError(`this certificate is malformed at ${path.join('.') || 'the top'}: ${message}`, { at })
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}
