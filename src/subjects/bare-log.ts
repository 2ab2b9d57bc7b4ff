import { basename } from 'node:path'
import { listed } from '../base/wording.js'
import type { Case, Notice } from '../case/case.js'
import type { Machine } from '../machine/machine.js'
import { mapRecords, type RecordSource } from '../schemas/account.js'
import type { MappedLog, Mapper } from '../schemas/mapper.js'
import type { CaseWithLogs } from './schema-logs.js'
import type { LogTerms } from './strand-form.js'
import { type SplitCase, splitCase } from './subjects.js'

/** The case that a log makes by itself, with a split for each schema that finds subjects in it. */
export function bareLogCase(exhibit: RecordSource, mappers: readonly Mapper[]): CaseWithLogs {
  const name = basename(exhibit.name)
  const { logs, account } = mapRecords({ ...exhibit, name }, mappers)
  const notices = account.mapped > 0 ? account.notices : [...account.notices, nothingChecked(logs)]
  const all = logs.map((log, i) => splitAlone(log, mappers[i].machine, name, notices))
  // The one with most to say comes first.
  const splits = all.filter(({ total }) => total > 0).sort((a, b) => b.total - a.total)
  const shown = splits.length > 0 ? splits : all.slice(0, 1)
  const schemas = new Map(shown.flatMap((split) => [...split.schemas]))
  return { case: shown[0].base, splits: shown, logs: [account], schemas }
}

function nothingChecked(logs: readonly MappedLog[]): Notice {
  const titles = logs.map(({ schema }) => schema.name)
  return {
    kind: 'nothing-checked',
    message: `Nothing was checked: no record is one that ${listed(titles, 'or')} maps.`,
  }
}

function splitAlone(log: MappedLog, machine: Machine, file: string, notices: readonly Notice[]): SplitCase {
  const { schema, conditions } = log
  const hypotheses = schema.hypotheses.map(({ id, claim, sometime }) => ({
    id,
    claim,
    form: { kind: 'sometime', holds: conditions.of(sometime) } as const,
    text: `sometime: ${sometime.text}`,
    at: sometime.locate(0, sometime.text.length),
  }))
  const base: Case = { title: undefined, machine, maxSteps: null, evidence: [], hypotheses, notices, warnings: [] }
  const statement = {
    id: schema.name,
    text: `log: ${file}, schema: ${schema.name}`,
    at: schema.machine.at,
    source: file,
    assumption: false,
  }
  const clock = { ahead: 0n, tolerance: 0n }
  const terms: LogTerms = { covers: null, complete: true, clock, from: null, until: null, file }
  return splitCase(base, [{ statement, log, terms }])
}
