import * as z from 'zod'
import { InputError, type Source, type Span } from '../../base/diagnostic.js'
import { readYaml } from '../../case/yaml/reader.js'
import type { Machine, Snippet } from '../../machine/machine.js'

const text = z.string().min(1)

const trace = z.strictObject({
  why: text.describe('What the trace shows, in plain words.'),
  events: z.array(text).describe('Every event of a history, in order.'),
  finally: text.optional().describe('What holds after them.'),
})

const invariant = z.strictObject({
  why: text.describe('What it means, in plain words.'),
  holds: text.describe('A condition that is true at every moment of every history.'),
})

const wait = z.strictObject({
  why: text.describe('Who waits for what, in plain words.'),
  waiting: text.describe('What holds while they wait.'),
  served: text.describe('What ends the wait.'),
  counting: text.optional().describe('The events that measure the wait. By default, all.'),
  at_most: z.int().min(0).optional().describe('The most such events that one wait may take.'),
})

const survivor = z.strictObject({
  mutant: text.describe('Its name, as `retrodict check --mutate` gives it.'),
  why: text.describe('Why nothing here needs to notice that change.'),
})

/** The shape of `NAME.validation.yaml`, which lies beside `NAME.fsm`. */
export const validationShape = z.strictObject({
  $schema: z.string().optional().describe('For editors: where this schema is.'),
  sources: z.array(text).optional().describe('What the machine was written from.'),
  assumptions: z.array(text).optional().describe('What must be true of a system for the machine to fit it.'),
  accepts: z.array(trace).optional().describe('Histories that the machine must have.'),
  rejects: z.array(trace).optional().describe('Histories that it must not have, for their last step alone.'),
  always: z.array(invariant).optional().describe('What must never cease to hold.'),
  waits: z.array(wait).optional().describe('Waits to be measured.'),
  survivors: z.array(survivor).optional().describe('Mutants that are left alive on purpose.'),
})

export interface Trace {
  readonly expected: 'accepted' | 'rejected'
  readonly why: string
  readonly events: readonly Snippet[]
  readonly finally: Snippet | undefined
  readonly at: Span
}

export interface Invariant {
  readonly why: string
  readonly holds: Snippet
  readonly at: Span
}

/** A wait is a run of moments at which `waiting` holds and `served` does not. */
export interface Wait {
  readonly why: string
  readonly waiting: Snippet
  readonly served: Snippet
  readonly counting: Snippet | undefined
  readonly atMost: number | undefined
  readonly at: Span
}

export interface Survivor {
  readonly mutant: string
  readonly why: string
  readonly at: Span
}

/** Why a machine may be trusted: where it came from, what it takes for granted, and what it must and must not do. */
export interface Validation {
  readonly sources: readonly string[]
  readonly assumptions: readonly string[]
  readonly traces: readonly Trace[]
}

/** All of a validation file: also what only the machine's author checks. */
export interface ValidationFile extends Validation {
  readonly invariants: readonly Invariant[]
  readonly waits: readonly Wait[]
  readonly survivors: readonly Survivor[]
}

export function validationPath(machineFile: string): string {
  return `${machineFile.replace(/\.fsm$/, '')}.validation.yaml`
}

export function readValidation(source: Source): ValidationFile {
  const { value, spanAt, snippetAt } = readYaml(source, validationShape)
  const tracesOf = (list: 'accepts' | 'rejects'): Trace[] =>
    (value[list] ?? []).map((written, i) => ({
      expected: list === 'accepts' ? 'accepted' : 'rejected',
      why: written.why,
      events: written.events.map((_, step) => snippetAt([list, i, 'events', step])),
      finally: written.finally === undefined ? undefined : snippetAt([list, i, 'finally']),
      at: spanAt([list, i]),
    }))
  const { sources = [], assumptions = [], always = [], waits = [], survivors = [] } = value
  return {
    sources,
    assumptions,
    traces: [...tracesOf('accepts'), ...tracesOf('rejects')],
    invariants: always.map(({ why }, i) => ({
      why,
      holds: snippetAt(['always', i, 'holds']),
      at: spanAt(['always', i]),
    })),
    waits: waits.map((written, i) => ({
      why: written.why,
      waiting: snippetAt(['waits', i, 'waiting']),
      served: snippetAt(['waits', i, 'served']),
      counting: written.counting === undefined ? undefined : snippetAt(['waits', i, 'counting']),
      atMost: written.at_most,
      at: spanAt(['waits', i]),
    })),
    survivors: survivors.map((written, i) => ({ ...written, at: spanAt(['survivors', i]) })),
  }
}

export function conditionsOfTrace(trace: Trace): readonly Snippet[] {
  return trace.finally ? [...trace.events, trace.finally] : trace.events
}

export function conditionsOf({ traces, invariants, waits }: ValidationFile): Snippet[] {
  return [
    ...traces.flatMap(conditionsOfTrace),
    ...invariants.map(({ holds }) => holds),
    ...waits.flatMap(({ waiting, served, counting }) => (counting ? [waiting, served, counting] : [waiting, served])),
  ]
}

/** Throws every mistake in the conditions at once. */
export function checkNames(machine: Machine, conditions: readonly Snippet[]): void {
  const errors = conditions.flatMap((snippet) => {
    try {
      machine.predicate(snippet)
      return []
    } catch (error) {
      if (error instanceof InputError) return error.diagnostics
      throw error
    }
  })
  if (errors.length > 0) throw new InputError(errors)
}
