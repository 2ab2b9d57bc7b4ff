import type { z } from 'zod'
import { type Diagnostic, InputError, lineAndColumn, offsetOf, type Source } from '../../base/diagnostic.js'
import { didYouMean } from '../../base/wording.js'
import { readQuery } from '../questions/read-query.js'
import type { Evidence, Hypothesis, Statement } from '../statement.js'
import { type ValuePath, YamlFile } from '../yaml/reader.js'
import { MAX_ERRORS } from '../yaml/tree.js'
import { caseSchema, evidenceSchema, type FormFields, hypothesisSchema } from './case-schema.js'
import { FormReader } from './form-reader.js'
import type { CaseFile, Written } from './written-case.js'

/** Reads a case in YAML or JSON, or throws `InputError` with all that is wrong with it. */
export function readCaseFile(source: Source): CaseFile {
  const file = new YamlFile(source)
  const { value: fields, errors } = file.check(caseSchema)
  const [evidencePaths, hypothesisPaths] = [itemPaths(file, ['evidence']), itemPaths(file, ['hypotheses'])]
  const evidence = statementsAt(file, evidencePaths, evidenceSchema, errors).map(asEvidence)
  const hypotheses = statementsAt(file, hypothesisPaths, hypothesisSchema, errors).map(asHypothesis)
  const paths = [...evidencePaths, ...hypothesisPaths]
  const questionPaths = itemPaths(file, ['questions'])
  const questions = questionPaths.flatMap((path) => readQuery(file, path, errors) ?? [])
  const ids = [...paths, ...questionPaths].map((path) => [...path, 'id'])
  const names = paths.flatMap((path) => itemPaths(file, [...path, 'sequence'])).map((path) => [...path, 'name'])
  const all = errors.concat(repeats(file, ids, 'id'), repeats(file, names, 'name'), strayIds(file, evidencePaths))
  if (fields === undefined || all.length > 0)
    throw new InputError(all.sort((a, b) => offsetOf(a) - offsetOf(b)).slice(0, MAX_ERRORS))

  const { title, machine, constants, max_steps, examiner } = fields
  return {
    source,
    title,
    machine: { name: machine, at: file.spanAt(['machine']) },
    constants: new Map(
      Object.entries(constants ?? {}).map(([name, value]) => [
        name,
        { value, at: file.keySpanAt(['constants', name]) },
      ]),
    ),
    maxSteps: max_steps ?? null,
    examiner:
      typeof examiner === 'string'
        ? { kind: 'file', name: examiner, at: file.spanAt(['examiner']) }
        : examiner && { kind: 'inline', fields: examiner },
    evidence,
    hypotheses,
    questions,
  }
}

interface Read<Fields> {
  readonly fields: Fields
  readonly statement: Written<Statement>
}

/** Those that fit their schema; the others have been reported already. */
function statementsAt<Fields extends FormFields & { id: string }>(
  file: YamlFile,
  paths: readonly ValuePath[],
  schema: z.ZodType<Fields>,
  errors: Diagnostic[],
): Read<Fields>[] {
  return paths.flatMap((path) => {
    const { value: fields } = file.check(schema, path)
    const read = fields && new FormReader(file, path, fields, errors).read()
    return read ? [{ fields, statement: { id: fields.id, ...read, at: file.spanAt(path) } }] : []
  })
}

function asEvidence({ fields, statement }: Read<z.infer<typeof evidenceSchema>>): Written<Evidence> {
  const { source, assumption = false, first_hand, owner, justified_by } = fields
  return { ...statement, source, assumption, firstHand: first_hand, owner, justifiedBy: justified_by }
}

function asHypothesis({ fields, statement }: Read<z.infer<typeof hypothesisSchema>>): Written<Hypothesis> {
  return { ...statement, claim: fields.claim, expect: fields.expect }
}

function itemPaths(file: YamlFile, path: ValuePath): ValuePath[] {
  const items = file.valueAt(path)
  return Array.isArray(items) ? items.map((_, index) => [...path, index]) : []
}

function repeats(file: YamlFile, paths: readonly ValuePath[], noun: string): Diagnostic[] {
  const firstUse = new Map<unknown, ValuePath>()
  const repeated = paths.flatMap((path) => {
    const name = file.valueAt(path)
    const earlier = firstUse.get(name)
    if (typeof name === 'string' && !earlier) firstUse.set(name, path)
    return earlier ? [{ name, path, earlier }] : []
  })
  return repeated.slice(0, MAX_ERRORS).map(({ name, path, earlier }) => {
    const message = `the ${noun} \`${name}\` is already used on line ${lineAndColumn(file.spanAt(earlier)).line}`
    return { severity: 'error', message, at: file.spanAt(path), fix: `choose another ${noun}` }
  })
}

/** Justifications that name no evidence. */
function strayIds(file: YamlFile, evidence: readonly ValuePath[]): Diagnostic[] {
  const ids = new Set(evidence.map((path) => String(file.valueAt([...path, 'id']))))
  return evidence
    .flatMap((path) => itemPaths(file, [...path, 'justified_by']))
    .flatMap((path): Diagnostic[] => {
      const id = file.valueAt(path)
      if (typeof id !== 'string' || ids.has(id)) return []
      const message = `no evidence has the id \`${id}\``
      return [{ severity: 'error', message, at: file.spanAt(path), fix: didYouMean(id, ids) }]
    })
}
