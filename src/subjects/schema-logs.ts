import { inputError } from '../base/diagnostic.js'
import { counted, listed } from '../base/wording.js'
import type { Case, Notice } from '../case/case.js'
import type { CaseFile, LogFile, WrittenLog } from '../case/file/written-case.js'
import type { LogContents } from '../case/logs/log-contents.js'
import { timingNotices } from '../case/logs/notices.js'
import type { Statement } from '../case/statement.js'
import type { Machine, Predicate } from '../machine/machine.js'
import { type LogAccount, mapRecords, type RecordSource } from '../schemas/account.js'
import { derivationOf } from '../schemas/derived-formats.js'
import { FieldNames } from '../schemas/field-names.js'
import { type MappedLog, Mapper } from '../schemas/mapper.js'
import type { Schema } from '../schemas/schema.js'
import { type LogTerms, wholeForm } from './strand-form.js'
import { keepSpan } from './strands.js'
import { type KeyedLog, type SplitCase, splitCase } from './subjects.js'

/** A case with its real logs in place. Where it has `splits`, `case` lacks their logs and is only what they share. */
export interface CaseWithLogs {
  readonly case: Case
  readonly splits: readonly SplitCase[]
  /** What became of the records of each log that was read through a schema. */
  readonly logs: readonly LogAccount[]
  /** The schema of each such log, by the id of its statement. */
  readonly schemas: ReadonlyMap<string, Schema>
}

export interface SchemaLog {
  readonly log: MappedLog
  readonly account: LogAccount
}

/** What `bindCase` is given for a log with a schema. `withSchemaLogs` then puts in the records. */
export const PENDING_RECORDS: LogContents = { entries: [] }

export function readSchemaLog(schema: Schema, machine: Machine, exhibit: RecordSource, file: LogFile): SchemaLog {
  if (!schema.formats.includes(exhibit.format)) {
    const message = `${file.name} is read as ${exhibit.format}, and this schema is for ${listed(schema.formats, 'or')}`
    const derived = derivationOf(exhibit.format)
    const fix = derived
      ? `${derived.instead}; or name another schema`
      : "name another schema, or give the log's `format`"
    throw inputError(message, { at: file.schema?.at, notes: derived && [derived.why], fix })
  }
  const names = new FieldNames(schema, { ...exhibit, name: file.name })
  const source = { ...exhibit, name: file.name, records: names.records() }
  const { logs, account } = mapRecords(source, [new Mapper(schema, machine, file.name)])
  const notices = [...account.notices, ...leftOutNotice(account, names.absent())]
  return { log: logs[0], account: { ...account, notices } }
}

/** A record that is meant for the machine and reaches it by no rule is missing from a log that is taken as complete. */
function leftOutNotice({ file, mapped, records, unmatched }: LogAccount, absent: readonly string[]): Notice[] {
  if (unmatched.count === 0 && (mapped > 0 || records === 0)) return []
  const what =
    unmatched.count > 0
      ? `no rule maps ${counted(unmatched.count, 'record')} that the schema selects, and the verdicts take no account of such records`
      : 'the schema maps no record'
  const hint =
    absent.length > 0
      ? ` No record has the field ${listed(
          absent.map((name) => `\`${name}\``),
          'or',
        )}.`
      : ''
  return [{ kind: 'unmapped-records', message: `In ${file}, ${what}.${hint}`, lines: unmatched.firstLines }]
}

/** A record of an event that its log does not cover could never be true, and would be reported as false. */
function requireCovered({ schema, conditions, streams }: MappedLog, terms: LogTerms, { at }: Statement): void {
  const covers = terms.covers ?? conditions.anyOf(schema.covers.map(({ holds }) => holds))
  const covered = new Set<Predicate>()
  for (const { items } of streams) {
    for (const item of items) {
      if (item.kind !== 'event' || covered.has(item.holds)) continue
      if (conditions.isLeftOut(item.holds, covers)) {
        const whose = terms.covers ? "this log's" : "the schema's"
        throw inputError(
          `${terms.file}:${item.line} records \`${item.holds.text}\`, which ${whose} \`covers\` leaves out`,
          {
            at,
            fix: 'add it to `covers`, or let the schema `ignore` such records',
          },
        )
      }
      covered.add(item.holds)
    }
  }
}

/** Completes a bound case. `schemaLogs` holds each log that has a schema, by the id of its statement. */
export function withSchemaLogs(bound: Case, file: CaseFile, schemaLogs: ReadonlyMap<string, SchemaLog>): CaseWithLogs {
  if (schemaLogs.size === 0) return { case: bound, splits: [], logs: [], schemas: new Map() }
  const writtenForms = new Map([...file.evidence, ...file.hypotheses].map(({ id, form }) => [id, form]))
  const notices: Notice[] = []
  const keyed: KeyedLog[] = []

  function complete<Kind extends Statement>(
    statement: Kind,
    ifKeyed: (log: MappedLog, terms: LogTerms) => void,
  ): Kind[] {
    const { id, form } = statement
    const read = schemaLogs.get(id)
    if (!read || form.kind !== 'log') return [statement]
    const terms = { ...form, covers: (writtenForms.get(id) as WrittenLog).covers && form.covers }
    notices.push(...[...read.account.notices, ...setAside(read.log, terms)].map((each) => ({ ...each, evidence: id })))
    requireCovered(read.log, terms, statement)
    if (read.log.schema.subject === null) return [{ ...statement, form: wholeForm(read.log, terms) }]
    ifKeyed(read.log, terms)
    return []
  }

  const evidence = bound.evidence.flatMap((statement) =>
    complete(statement, (log, terms) => keyed.push({ statement, log, terms })),
  )
  const hypotheses = bound.hypotheses.flatMap((statement) =>
    complete(statement, () => {
      throw inputError('a log that its schema splits into subjects cannot be a hypothesis', { at: statement.at })
    }),
  )
  // Those of the binding were drawn from logs that had no records yet.
  const outdated = new Set(timingNotices(bound.evidence, bound.hypotheses).map(({ message }) => message))
  const base: Case = {
    ...bound,
    evidence,
    hypotheses,
    notices: [
      ...notices,
      ...bound.notices.filter(({ message }) => !outdated.has(message)),
      ...timingNotices(evidence, hypotheses),
    ],
  }
  const logs = [...schemaLogs.values()].map(({ account }) => account)
  const schemas = new Map([...schemaLogs].map(([id, { log }]) => [id, log.schema]))
  return { case: base, splits: keyed.length === 0 ? [] : [splitCase(base, keyed)], logs, schemas }
}

function setAside(log: MappedLog, { from, until }: LogTerms): Notice[] {
  const lines = from === null && until === null ? [] : keepSpan(log, from, until)
  const message = `Set aside, as outside \`from\` and \`until\`: ${counted(lines.length, 'record')}.`
  return lines.length === 0 ? [] : [{ kind: 'outside-span', message, lines }]
}
