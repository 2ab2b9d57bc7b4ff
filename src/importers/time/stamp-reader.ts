import { type InputError, inputError } from '../../base/diagnostic.js'
import { type Duration, type Interval, SECOND } from '../../base/time.js'
import { BadRecord, quoted } from '../importer.js'
import type { Notices } from '../notices.js'
import type { ImportOptions } from '../record.js'
import { DAY_SECONDS, stampInterval, startOfDate } from './calendar.js'
import { type DateOrder, parseStamp, spreadsheetDamage, type WrittenDate } from './stamp-syntax.js'
import { namedZone, writtenZone, type Zone } from './zone.js'

/** A local time at a change of the clocks. It covers both of its readings. */
export interface TwofoldTime extends Interval {
  readonly readings: readonly [Interval, Interval]
}

/** What a format itself says about its stamps. */
interface StampRules {
  /** The column or field, for messages. */
  readonly name?: string
  /** The zone of a stamp that names none. */
  readonly zone?: string
  readonly dateOrder?: DateOrder
  /** The format always writes seconds, so a stamp without them has been through a spreadsheet. */
  readonly seconds?: true
  /** Other harm that a spreadsheet did to the row, to name in that refusal. */
  readonly alsoLost?: string
}

const WIDTHS = { day: BigInt(DAY_SECONDS) * SECOND, minute: 60n * SECOND, second: SECOND }
const RESTORE = 'import the file as the tool wrote it, before any spreadsheet saved it'

/** Reads the stamps of one exhibit. What neither they nor the user state is asked for, never guessed. */
export class StampReader {
  readonly #zone: Zone | undefined
  readonly #writtenZones = new Map<string, Zone | undefined>()
  /** For each order, a line whose date can be read in no other. */
  readonly #shownOrders = new Map<DateOrder, number>()

  constructor(
    readonly file: string,
    readonly options: ImportOptions,
    readonly notices: Notices,
  ) {
    this.#zone = options.zone === undefined ? undefined : namedZone(options.zone)
  }

  /** Throws `BadRecord` for a fault of this stamp alone, and `InputError` for one that spoils the whole file. */
  read(text: string, line: number, rules: StampRules = {}): Interval {
    const stamp = parseStamp(text)
    if (!stamp) throw this.#unreadable(text.trim(), line, rules)
    const { date, seconds, fraction, precision } = stamp
    if (rules.seconds && precision !== 'second' && date.kind === 'numeric' && !this.options.dateOrder) {
      const lost = `the order of day and month is unknown, and the seconds ${rules.zone ? 'are' : 'and the zone are'} gone`
      throw this.#rewritten(text, line, rules, rules.alsoLost ? `${lost}; ${rules.alsoLost}` : lost)
    }
    const day = this.#startOf(date, text, line, rules)
    if (day === undefined) throw new BadRecord(`there is no such day as ${quoted(text)}`)
    if (seconds === undefined) throw new BadRecord(`there is no such time of day as ${quoted(text)}`)
    const zone = this.#zoneOf(stamp.zone || rules.zone, text, line)
    if (precision !== 'day') return inZone(zone, day + seconds, fraction, WIDTHS[precision])
    return { start: inZone(zone, day, '', 0n).start, end: inZone(zone, day + DAY_SECONDS, '', 0n).end }
  }

  /** As `read`, but also takes a count of seconds, or of milli-, micro- or nanoseconds, since 1970. */
  readAny(text: string, line: number, rules: StampRules = {}): Interval {
    // Only for these lengths does the unit follow from the number: 1973 to 2286 in each.
    const match = /^(\d{9,10})(?:[.,](\d+))?$|^(\d{10})(\d{3}|\d{6}|\d{9})$/.exec(text.trim())
    return match ? stampInterval(Number(match[1] ?? match[3]), match[2] ?? match[4]) : this.read(text, line, rules)
  }

  /** A date and a time of day from two columns. */
  readParts(date: string, time: string, line: number, rules: StampRules): Interval {
    const hasOwnDate = (parseStamp(time)?.precision ?? 'day') !== 'day'
    if (hasOwnDate || spreadsheetDamage(time)) return this.read(time, line, rules)
    return this.read(spreadsheetDamage(date) ? date : `${date} ${time}`.trim(), line, rules)
  }

  /** A time on the wall clock of the zone that the user gave, in seconds as if it were UTC. */
  local(seconds: number, fraction: string, text: string, line: number): Interval {
    return inZone(this.#zoneOf(undefined, text, line), seconds, fraction, SECOND)
  }

  /** Notes what a date shows about the order of day and month, before any is read. */
  survey(text: string, line: number): void {
    const date = parseStamp(text)?.date
    const order = date?.kind === 'numeric' ? onlyOrder(date.first, date.second) : undefined
    if (order && !this.#shownOrders.has(order)) this.#shownOrders.set(order, line)
  }

  #rewritten(text: string, line: number, { name = 'the time' }: StampRules, loss: string): InputError {
    return inputError(`the dates look rewritten by a spreadsheet: ${name} is ${quoted(text)}, where ${loss}`, {
      at: { file: this.file, line },
      fix: RESTORE,
    })
  }

  #unreadable(text: string, line: number, rules: StampRules): BadRecord | InputError {
    if (!text) return new BadRecord('it has no time')
    const damage = spreadsheetDamage(text)
    if (damage) return this.#rewritten(text, line, rules, damage)
    return new BadRecord(
      /^\d\d?:\d\d(:\d\d)?$/.test(text)
        ? `the time ${quoted(text)} has no date`
        : `cannot read ${quoted(text)} as a date and time`,
    )
  }

  #startOf(date: WrittenDate, text: string, line: number, rules: StampRules): number | undefined {
    if (date.kind === 'plain') return startOfDate(date.year, date.month, date.day)
    const { year, first, second } = date
    if (first === second || Math.min(first, second) > 12 || first * second === 0)
      return startOfDate(year, first, second)
    const order = this.options.dateOrder ?? this.#fileOrder(text, line, rules) ?? onlyOrder(first, second)
    if (order) return order === 'dmy' ? startOfDate(year, second, first) : startOfDate(year, first, second)
    throw inputError(`no date shows whether the day or the month comes first in ${quoted(text)}`, {
      at: { file: this.file, line },
      fix: 'add --date-order dmy or --date-order mdy (in a case, `date_order:`)',
    })
  }

  #fileOrder(text: string, line: number, rules: StampRules): DateOrder | undefined {
    const [dayFirst, monthFirst] = [this.#shownOrders.get('dmy'), this.#shownOrders.get('mdy')]
    if (dayFirst && monthFirst) {
      throw inputError(`line ${dayFirst} puts the day first, and line ${monthFirst} the month`, {
        at: { file: this.file, line },
        fix: `${RESTORE}, or state the order with --date-order`,
      })
    }
    // Dots or dashes are not the format's own spelling, so its order does not hold for them.
    const byFormat = text.includes('/') ? rules.dateOrder : undefined
    if (!dayFirst && !monthFirst) return byFormat
    const order = dayFirst ? 'dmy' : 'mdy'
    if (order !== byFormat) {
      this.notices.add(
        'layout',
        `dates were read with the ${dayFirst ? 'day' : 'month'} first, as line ${dayFirst ?? monthFirst} requires`,
      )
    }
    return order
  }

  #zoneOf(written: string | undefined, text: string, line: number): Zone {
    if (written) {
      if (!this.#writtenZones.has(written)) {
        if (this.#writtenZones.size > 1000) this.#writtenZones.clear()
        this.#writtenZones.set(written, writtenZone(written))
      }
      const zone = this.#writtenZones.get(written)
      if (zone) return zone
      if (!/^([A-Z]{2,4}T|MSK|WIB|WITA|ChST)$/.test(written))
        throw new BadRecord(`${quoted(written)} is not a time zone`)
    }
    if (this.#zone) return this.#zone
    throw inputError(written ? `${written} does not name one time zone` : `the time ${quoted(text)} carries no zone`, {
      at: { file: this.file, line },
      fix: 'give the zone of the clock that wrote it, as in --zone UTC or --zone Europe/Berlin (in a case, `zone:`)',
    })
  }
}

function onlyOrder(first: number, second: number): DateOrder | undefined {
  if (Math.min(first, second) > 12 || Math.max(first, second) <= 12 || Math.max(first, second) > 31) return undefined
  return first > 12 ? 'dmy' : 'mdy'
}

function inZone(zone: Zone, local: number, fraction: string, width: Duration): Interval | TwofoldTime {
  const offsets = zone(local)
  const early = stampInterval(local - offsets[0], fraction, width)
  if (offsets.length === 1) return early
  const late = stampInterval(local - offsets[1], fraction, width)
  return { start: early.start, end: late.end, readings: [early, late] }
}
