import { appendEntry, intact, ROWS_PER_STATEMENT } from './audit-log.js'
import { type CaseText, saveCaseText } from './case-text.js'
import type { Connection } from './connection.js'
import { alteredError } from './database-error.js'
import { positioned, queries } from './tables.js'

export interface Finding {
  /** What it is about, such as a hypothesis's id. */
  readonly name: string
  /** A hash of all that it depends on, by which a later run may carry it over. */
  readonly key?: string
  /** Anything that JSON can hold. */
  readonly value: unknown
}

/** What was asked for besides the case, such as one subject. Only those that were given. */
type RunOptions = Readonly<Record<string, string | number | boolean | undefined>>

export interface NewRun {
  readonly command: string
  readonly options?: RunOptions
  /** Anything that JSON can hold. */
  readonly result: unknown
  readonly findings: readonly Finding[]
}

/** What a run was made from. */
export interface RunBasis {
  readonly text: CaseText
  /** Their ids. */
  readonly exhibits: readonly number[]
}

export interface RunSummary {
  /** That of its entry in the audit log. */
  readonly id: number
  readonly command: string
  readonly options: RunOptions
  /** That of the case file, or for a bare log of its first schema. */
  readonly caseName: string
}

export interface StoredRun extends NewRun {
  readonly id: number
  /** The id of the case's text. Runs of one text share it. */
  readonly caseText: number
  readonly exhibits: readonly number[]
}

export interface KeyedFinding extends Finding {
  readonly run: number
}

export function recordRun(connection: Connection, basis: RunBasis, made: NewRun): number {
  const { command, options = {}, result, findings } = made
  const run = {
    command,
    options: JSON.stringify(options),
    exhibits: JSON.stringify(basis.exhibits),
    result: JSON.stringify(result),
  }
  const rows = positioned(findings.map(({ name, key = null, value }) => ({ name, key, value: JSON.stringify(value) })))
  return connection.write(() => {
    const runs = [{ ...run, case_entry: saveCaseText(connection, basis.text) }]
    return appendEntry(connection, 'run', `ran ${command}`, { runs, findings: rows })
  })
}

export function listRuns(connection: Connection): RunSummary[] {
  const runs = queries
    .selectFrom('runs')
    .innerJoin('sources', 'sources.entry', 'runs.case_entry')
    .where('position', '=', 0)
    .select(['runs.entry as id', 'command', 'options', 'name as caseName'])
    .orderBy('id')
  return connection.all(runs).map((run) => ({ ...run, options: parseOptions(connection, run.options) }))
}

/** A list of runs is not checked against their seals, which would mean reading every result. */
function parseOptions(connection: Connection, text: string): RunOptions {
  try {
    return { ...JSON.parse(text) }
  } catch {
    throw alteredError(connection.name, 'the options of a run are not as they were stored')
  }
}

export function readRun(connection: Connection, id: number): StoredRun | undefined {
  const runs = connection.all(queries.selectFrom('runs').selectAll().where('entry', '=', id))
  const [run] = intact(connection, 'runs', runs)
  if (!run) return undefined
  const findings = connection.all(
    queries.selectFrom('findings').selectAll().where('entry', '=', id).orderBy('position'),
  )
  return {
    id,
    command: run.command,
    options: JSON.parse(run.options),
    caseText: run.case_entry,
    exhibits: JSON.parse(run.exhibits),
    result: JSON.parse(run.result),
    findings: intact(connection, 'findings', findings).map(({ name, key, value }) => ({
      name,
      ...(key !== null && { key }),
      value: JSON.parse(value),
    })),
  }
}

export function findingsByKey(connection: Connection, keys: readonly string[]): Map<string, KeyedFinding> {
  const rows = []
  for (let start = 0; start < keys.length; start += ROWS_PER_STATEMENT) {
    const latest = queries
      .selectFrom('findings')
      .selectAll()
      .where('key', 'in', keys.slice(start, start + ROWS_PER_STATEMENT))
      .where('entry', '=', (outer) =>
        outer
          .selectFrom('findings as same')
          .select((same) => same.fn.max('same.entry').as('entry'))
          .whereRef('same.key', '=', 'findings.key'),
      )
    rows.push(...connection.all(latest))
  }
  const found = new Map<string, KeyedFinding>()
  for (const { entry, name, key, value } of intact(connection, 'findings', rows)) {
    if (key !== null) found.set(key, { run: entry, name, key, value: JSON.parse(value) })
  }
  return found
}
