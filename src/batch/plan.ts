import { createHash } from 'node:crypto'
import { existsSync, statSync } from 'node:fs'
import { basename, extname, join, normalize } from 'node:path'
import { globSync, isDynamicPattern } from 'tinyglobby'
import { parse } from 'yaml'
import { inputError } from '../base/diagnostic.js'
import { examinerSchema } from '../case/file/examiner.js'
import { IN_MEMORY } from '../store/location.js'
import { Inputs } from '../workspace/inputs.js'
import { kindOfPath } from '../workspace/path-kind.js'
import type { Job, Settings } from './job.js'

interface PlanOptions {
  /** A case with one log, to be run with each of the paths in that log's place. */
  readonly template?: string
  /** A folder for the case databases, or `:memory:`. */
  readonly db?: string
  readonly reports?: { readonly folder: string; readonly ending: string }
}

/** The jobs for some paths: in their order, those within a folder or glob sorted by name, and each once. */
export function planJobs(paths: readonly string[], settings: Settings, { template, db, reports }: PlanOptions): Job[] {
  const names = [...new Set(paths.flatMap((path) => expand(path, template !== undefined)))]
  // The logs under one template must not share its database.
  const defaultDb = template === undefined ? undefined : IN_MEMORY
  return names.map((name) => ({
    name,
    path: template ?? name,
    log: template === undefined ? undefined : name,
    db: db === undefined || db === IN_MEMORY ? (db ?? defaultDb) : join(db, `${fileNameFor(name)}.db`),
    report: reports && join(reports.folder, `${fileNameFor(name)}.${reports.ending}`),
    settings,
  }))
}

/** Many cases are called `case.yaml`, so a digest of the whole path keeps their files apart. */
function fileNameFor(path: string): string {
  return `${basename(path, extname(path))}-${createHash('sha256').update(path).digest('hex').slice(0, 8)}`
}

const NEITHER_CASE_NOR_LOG = /\.(db(-\w+)?|fsm|md|validation\.yaml|expected\.json)$/

/** A path that is nothing is kept, so that it gets a line with its error. */
function expand(path: string, logsOnly: boolean): string[] {
  const isFolder = existsSync(path) && statSync(path).isDirectory()
  if (!isFolder && (existsSync(path) || !isDynamicPattern(path))) return [normalize(path)]
  const found = isFolder
    ? globSync('**', { cwd: path }).map((name) => join(path, name))
    : globSync(path, { absolute: path.startsWith('/'), expandDirectories: false })
  const files = found.filter((file) => !NEITHER_CASE_NOR_LOG.test(file)).sort()
  const cases = files.filter((file) => roleOf(file) === 'case')
  // The logs beside cases are their exhibits.
  const chosen = logsOnly || cases.length === 0 ? files.filter((file) => roleOf(file) === 'log') : cases
  if (chosen.length === 0) throw inputError(`${path} holds no ${logsOnly ? 'log' : 'case or log'}`)
  return chosen
}

const SCHEMA_KEYS = /^(rules|formats?)\s*:/m
const CASE_KEYS = /\b(machine|evidence|hypotheses)"?\s*:/

/** Evidence schemas and examiners' details are YAML too. A file that cannot be read is taken for a case, to be reported. */
function roleOf(file: string): 'case' | 'log' | 'other' {
  try {
    const inputs = new Inputs()
    if (kindOfPath(inputs, file) !== 'case') return 'log'
    const { text } = inputs.read('case', file)
    return !SCHEMA_KEYS.test(text) && (CASE_KEYS.test(text) || !examinerSchema.safeParse(parse(text)).success)
      ? 'case'
      : 'other'
  } catch {
    return /\.ya?ml$/i.test(file) ? 'case' : 'log'
  }
}
