import type { Interval } from '../../base/time.js'
import { counted } from '../../base/wording.js'
import { BadRecord, type Fields, type Importer, type Input, quoted, rejected } from '../importer.js'
import { asTyped, type LineParser, linesLookLike, parseLines } from '../input/lines.js'
import { MAX_RECORD_LENGTH, recordTooLong } from '../limits.js'
import type { AcceptedRecord, SourceRecord } from '../record.js'
import { Repeats } from '../shared/syslog-repeats.js'
import { monthNumber, secondOfDay } from '../time/calendar.js'
import { SameMinute } from '../time/same-minute.js'
import { YearlessDates } from '../time/yearless-dates.js'

const TRADITIONAL_STAMP = String.raw`[A-Za-z]{3} {1,2}\d\d? (?:\d{4} )?[ \d]?\d:\d\d:\d\d(?:[.,]\d{1,9})?`
const ISO_STAMP = String.raw`\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d{1,9})?(?:Z| ?[+-]\d\d:?\d\d)?`
/** As `journalctl -o short-full` and `-o short-unix` write them. */
const WEEKDAY_STAMP = String.raw`[A-Z][a-z]{2} \d{4}-\d\d-\d\d \d\d:\d\d:\d\d (?:[A-Z][A-Za-z]{2,4}|[+-]\d{2,4})`
const UNIX_STAMP = String.raw`\d{9,10}\.\d{6}`
const STAMP = [TRADITIONAL_STAMP, ISO_STAMP, WEEKDAY_STAMP, UNIX_STAMP].join('|')
const HOST = String.raw`(?!last message repeated|---)([^\s\[]{0,254}[^\s\[:])[ \t]+`
/** BusyBox puts facility and level after the host, and FreeBSD's `syslogd -vv` before it. */
const LEVEL_BEFORE = String.raw`(?:<\w{1,10}\.\w{1,10}> )?`
const LEVEL = String.raw`(?:[a-z\d]{3,8}\.(?:emerg|alert|crit|err|warn|warning|notice|info|debug) )?`
const TAG = String.raw`([^\s\[:]{1,200})(?:\[(\d{1,10})\](?: <\w+>)?:?|:)(?: |$)`

/** RFC 3164 and what daemons write to files: priority, stamp, host, program, pid and message. */
const LINE = new RegExp(
  String.raw`^(?:<(\d{1,3})>)?(${STAMP}):?(?:[ \t]+|$)${LEVEL_BEFORE}(?:${HOST})?${LEVEL}(?:${TAG})?`,
)
const RFC_5424 = /^(?:<(\d{1,3})>)?1 (-|\d{4}-\S+) (\S+) (\S+) (\S+) (\S+) (?=[-[])/
const SOLARIS_ID = /^\[ID \d+ \w+\.\w+\] /
const STAMP_PARTS = /^(\w+) +(\d+) (?:(\d{4}) )? ?(\d+):(\d+):(\d+)(?:[.,](\d+))?$/

/** What journalctl prints between records. */
const COMMENT = /^(#|-- (Logs begin|Journal begins|Boot|Reboot|No entries)\b)/

/** journalctl sets the further lines of a message under its first, which is at least a stamp's width from the margin. */
const HANGING_INDENT = 16

export const importer: Importer = {
  recognises: (head) => linesLookLike(head, isSyslogLine),
  read: (input) => parseLines(input, new SyslogParser(input)),
}

function isSyslogLine(text: string): boolean {
  const match = LINE.exec(text)
  // Many other logs begin with the other stamps, so those must go on to name a program.
  return match ? match[4] !== undefined || monthNumber(match[2].slice(0, 3)) !== undefined : RFC_5424.test(text)
}

class SyslogParser implements LineParser<SourceRecord> {
  readonly #dates: YearlessDates
  readonly #stamps = new SameMinute((text, line) => this.#readStamp(text, line))
  readonly #repeats = new Repeats()
  /** Held back, since the next line may continue it. */
  #held: AcceptedRecord | undefined
  #heldIsRfc5424 = false
  #heldIndent = 0
  /** The lines that continue it, and their length with its own. */
  #further: string[] = []
  #length = 0

  constructor(readonly input: Input) {
    this.#dates = new YearlessDates(input)
  }

  line(raw: string, line: number, out: SourceRecord[]): void {
    const text = asTyped(raw)
    if (!text) return
    if (this.#hangsBelow(raw) && this.#continues(raw, line)) return
    const plain = LINE.exec(text)
    const match = plain ?? RFC_5424.exec(text)
    if (!match && (COMMENT.test(raw) || this.#continues(raw, line))) return
    this.end(out)
    try {
      if (!match) throw new BadRecord('not a syslog line: it does not begin with a date and time')
      this.#heldIsRfc5424 = plain === null
      this.#heldIndent = indentOf(raw)
      this.#length = raw.length
      const fields = this.#heldIsRfc5424 ? rfc5424Fields(match, text) : lineFields(match, text)
      if (match[1]) Object.assign(fields, { facility: `${Number(match[1]) >> 3}`, severity: `${Number(match[1]) & 7}` })
      const time = match[2] === '-' ? null : this.#stamps.read(match[2], line)
      this.#held = { kind: 'accepted', line, raw, time, fields }
    } catch (error) {
      if (!(error instanceof BadRecord)) throw error
      out.push(rejected({ line, raw }, error.reason))
      this.#repeats.forget()
    }
  }

  end(out: SourceRecord[]): void {
    if (this.#held) out.push(this.#repeats.tie(continued(this.#held, this.#further)))
    this.#held = undefined
    if (this.#further.length > 0) this.#further = []
  }

  /** Such a line is part of a message, even if it looks like a record: anyone may log a message that holds one. */
  #hangsBelow(raw: string): boolean {
    return indentOf(raw) >= this.#heldIndent + HANGING_INDENT
  }

  /** A line that may be a damaged record is rejected, where it shows, and not folded into the message before it. */
  #continues(raw: string, line: number): boolean {
    const held = this.#held
    if (!held || !(/^[ \t]/.test(raw) || (this.#heldIsRfc5424 && !/^<\d|\d\d:\d\d:\d\d/.test(raw)))) return false
    this.#length += raw.length + 1
    if (this.#length > MAX_RECORD_LENGTH) throw recordTooLong(this.input.file, held.line)
    this.#further.push(raw)
    this.input.notices.tally(
      'layout',
      'continuation',
      line,
      (count) => `${counted(count, 'line')} joined to the message above`,
    )
    return true
  }

  #readStamp(text: string, line: number): Interval {
    const parts = STAMP_PARTS.exec(text)
    if (!parts || parts[3]) return this.input.stamps.readAny(text, line)
    const month = monthNumber(parts[1])
    if (month === undefined) throw new BadRecord(`${quoted(parts[1])} is not a month`)
    const seconds = secondOfDay(Number(parts[4]), Number(parts[5]), Number(parts[6]))
    if (seconds === undefined) throw new BadRecord(`there is no such time of day as ${quoted(text)}`)
    return this.input.stamps.local(
      this.#dates.startOf(month, Number(parts[2]), text, line) + seconds,
      parts[7],
      text,
      line,
    )
  }
}

function continued(record: AcceptedRecord, lines: readonly string[]): AcceptedRecord {
  if (lines.length === 0) return record
  const more = `\n${lines.join('\n')}`
  return { ...record, raw: record.raw + more, fields: { ...record.fields, message: record.fields.message + more } }
}

function indentOf(raw: string): number {
  return raw[0] === ' ' ? raw.search(/\S/) : 0
}

function lineFields(match: RegExpExecArray, text: string): Fields {
  const fields: Fields = {}
  if (match[3]) fields.host = match[3]
  // Some systems name a program by its path, as in /usr/sbin/sshd.
  if (match[4]) fields.program = match[4].startsWith('/') ? match[4].slice(match[4].lastIndexOf('/') + 1) : match[4]
  if (match[5]) fields.pid = match[5]
  fields.message = text.slice(match[0].length).replace(SOLARIS_ID, '')
  return fields
}

function rfc5424Fields(match: RegExpExecArray, text: string): Fields {
  const rest = text.slice(match[0].length)
  const end = rest.startsWith('-') ? 1 : endOfStructuredData(rest)
  const [host, program, pid, message_id] = match.slice(3)
  const named = Object.entries({ host, program, pid, message_id, structured_data: rest.slice(0, end) })
  return { ...Object.fromEntries(named.filter(([, value]) => value !== '-')), message: rest.slice(end).trimStart() }
}

function endOfStructuredData(text: string): number {
  let inValue = false
  for (let i = 0; i < text.length; i++) {
    if (text[i] === '\\') i++
    else if (text[i] === '"') inValue = !inValue
    else if (text[i] === ']' && !inValue && text[i + 1] !== '[') return i + 1
  }
  throw new BadRecord('its structured data is never closed')
}
