import { Random } from '../src/base/random.js'
import { Budget } from '../src/engine/budget.js'
import { createEngine } from '../src/engine/create-engine.js'
import type { Gaps } from '../src/gaps/findings.js'
import { findGaps } from '../src/gaps/gaps.js'
import { openExhibit } from '../src/importers/exhibit.js'
import type { AcceptedRecord, ImportOptions } from '../src/importers/record.js'
import { readBareLog } from '../src/workspace/bare-log.js'
import { Inputs } from '../src/workspace/inputs.js'

/** A genuine log, held in memory so that it can be checked again and again with records left out. */
export interface GenuineLog {
  readonly format: string
  readonly records: readonly AcceptedRecord[]
}

/** One record to leave out, and what a right finding then says. */
export interface Cut {
  readonly line: number
  readonly key: string
  readonly event: string
}

export interface Detection {
  readonly cuts: number
  /** With the right subject and the right event among the candidates, between lines that enclose the cut. */
  readonly found: number
  /** Found, or else shown by a jump in the record numbers at that place. */
  readonly noticed: number
  /** Findings of any other kind. */
  readonly wrong: number
  readonly missedLines: readonly number[]
}

export async function readGenuine(path: string, options: ImportOptions = {}): Promise<GenuineLog> {
  const exhibit = await openExhibit(path, options)
  const records: AcceptedRecord[] = []
  for await (const batch of exhibit.batches()) records.push(...batch.filter((record) => record.kind === 'accepted'))
  return { format: exhibit.format, records }
}

export function gapsOf({ format, records }: GenuineLog): Promise<Gaps> {
  const opened = readBareLog(new Inputs(), { name: 'log', format, records, order: 'oldest-first', notices: [] })
  return findGaps(opened, createEngine({ budget: new Budget(), threads: 1 }))
}

export async function detection(log: GenuineLog, cuts: readonly Cut[]): Promise<Detection> {
  const tally = { cuts: cuts.length, found: 0, noticed: 0, wrong: 0, missedLines: [] as number[] }
  for (const { line, key, event } of cuts) {
    const { findings, notices } = await gapsOf({ ...log, records: log.records.filter((kept) => kept.line !== line) })
    const found = findings.some(
      (finding) =>
        finding.key === key &&
        finding.candidates.includes(event) &&
        (finding.after_line ?? 0) < line &&
        line < (finding.before_line ?? 0),
    )
    const jump = notices.some(({ kind, lines = [] }) => kind === 'record-numbers' && lines[0] < line && line < lines[1])
    tally.found += Number(found)
    tally.noticed += Number(found || jump)
    tally.wrong += findings.length - Number(found)
    if (!found) tally.missedLines.push(line)
  }
  return tally
}

/** Checks stretches of a genuine log that start and stop at random, as rotation would leave them. */
export async function falseAlarms(log: GenuineLog, stretches: number): Promise<{ subjects: number; alarms: number }> {
  const random = new Random(1)
  const tally = { subjects: 0, alarms: 0 }
  for (let i = 0; i < stretches; i++) {
    const [from, to] = [random.below(log.records.length), random.below(log.records.length)].sort((a, b) => a - b)
    const { findings, notices, subjects } = await gapsOf({ ...log, records: log.records.slice(from, to + 1) })
    tally.subjects += subjects?.total ?? 0
    tally.alarms += findings.length + notices.filter(({ kind }) => kind === 'record-numbers').length
  }
  return tally
}

/** Whether a later record of the same subject passes a test before the subject's key can have been used again. */
function isFollowedBy(
  { records }: GenuineLog,
  index: number,
  follows: (fields: AcceptedRecord['fields']) => boolean,
  ends: (fields: AcceptedRecord['fields']) => boolean,
): boolean {
  const next = records.slice(index + 1).find(({ fields }) => follows(fields) || ends(fields))
  return next !== undefined && follows(next.fields)
}

export function sshdCuts(log: GenuineLog): Record<'accepted' | 'opened', Cut[]> {
  const says = (start: string, pid?: string) => (fields: AcceptedRecord['fields']) =>
    fields.program === 'sshd' && (pid === undefined || fields.pid === pid) && fields.message.startsWith(start)
  const cutsOf = (event: string, wanted: (record: AcceptedRecord, index: number) => boolean): Cut[] =>
    log.records.filter(wanted).map(({ line, fields }) => ({ line, key: fields.pid, event }))
  const session = 'pam_unix(sshd:session): session'
  return {
    accepted: cutsOf('accept', ({ fields }) => says('Accepted ')(fields)),
    opened: cutsOf(
      'open_session',
      ({ fields }, index) =>
        says(`${session} opened`)(fields) &&
        isFollowedBy(log, index, says(`${session} closed`, fields.pid), says('Accepted ', fields.pid)),
    ),
  }
}

/** The logons of accounts that are not built in, by whether the session has a logoff before the next boot. */
export function logonCuts(log: GenuineLog): Record<'closed' | 'unclosed', Cut[]> {
  const cuts: Record<'closed' | 'unclosed', Cut[]> = { closed: [], unclosed: [] }
  for (const [index, { line, fields }] of log.records.entries()) {
    const key = fields.TargetLogonId
    if (fields.event_id !== '4624' || /^0x3e.$/.test(key)) continue
    const closed = isFollowedBy(
      log,
      index,
      (later) => later.TargetLogonId === key && ['4634', '4647'].includes(later.event_id),
      (later) => later.event_id === '4608',
    )
    cuts[closed ? 'closed' : 'unclosed'].push({ line, key, event: 'log_on' })
  }
  return cuts
}

/** Every record of a change journal but its first and last, by the event that it stands for. */
export function journalCuts({ records }: GenuineLog): Map<string, Cut[]> {
  const cuts = new Map(
    ['create', 'drop_name', 'take_name', 'delete', 'close', 'change'].map((event) => [event, [] as Cut[]]),
  )
  for (const { line, fields } of records.slice(1, -1)) {
    const event = journalEvent(fields.reasons.split('|'))
    cuts.get(event)?.push({ line, key: fields.entry, event })
  }
  return cuts
}

function journalEvent(reasons: readonly string[]): string {
  if (reasons.includes('FileDelete')) return 'delete'
  if (reasons.includes('Close')) return 'close'
  if (reasons.includes('RenameOldName')) return 'drop_name'
  if (reasons.includes('RenameNewName')) return 'take_name'
  return reasons[0] === 'FileCreate' && !reasons.includes('BasicInfoChange') ? 'create' : 'change'
}
