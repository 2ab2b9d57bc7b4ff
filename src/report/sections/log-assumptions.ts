import { timePhrase } from '../../analysis/timeline/wording.js'
import { type Duration, formatDuration, formatInstant } from '../../base/time.js'
import { counted, listed } from '../../base/wording.js'
import type { WrittenLog } from '../../case/file/written-case.js'
import type { Clock, Log } from '../../case/statement.js'
import { exhibitName } from '../../export/provenance.js'
import type { Schema } from '../../schemas/schema.js'
import type { StoredExhibit } from '../../store/exhibits.js'
import type { Text } from '../document.js'
import type { Material } from '../material.js'
import { code, joined } from '../text.js'
import { type Key, say } from '../wording.js'

const UNITS: Readonly<Record<string, string>> = {
  d: 'day',
  h: 'hour',
  m: 'minute',
  s: 'second',
  ms: 'millisecond',
  us: 'microsecond',
  ns: 'nanosecond',
}

/** All that was taken for granted of each log, and of how each exhibit was read. */
export function logAssumptions({ opened, evidence }: Material): Text[] {
  return [
    ...evidence.flatMap(({ id, form }) =>
      form.kind === 'log' ? [logSentences(id, form, opened.schemas.get(id))] : [],
    ),
    ...opened.exhibits.flatMap((exhibit) => readingSentences(exhibitName(opened, exhibit), exhibit)),
  ]
}

/** A log that is bound already is a bare one, of which nothing is stated but its schema. */
function logSentences(id: string, log: WrittenLog | Log, schema: Schema | undefined): Text {
  if (schema && !schema.rules.some(({ meaning }) => meaning.kind === 'event')) return say('assumptions.listing', { id })
  const written = 'records' in log ? log : undefined
  const lasts = schema?.lasts
  return joined([
    say(log.complete ? 'assumptions.complete' : 'assumptions.incomplete', { id }),
    ...(log.complete ? coverageSentences(written, schema) : []),
    ...spanSentences(written, schema),
    lasts ? say('assumptions.lasts', { holds: code(lasts.holds.text), most: spelt(lasts.atMost) }) : [],
    ...clockSentences(log.clock),
  ])
}

function coverageSentences(written: WrittenLog | undefined, schema: Schema | undefined): Text[] {
  const parts = written?.covers ? [{ holds: written.covers, ifAny: undefined }] : (schema?.covers ?? [])
  if (parts.length === 0 || parts.some(({ holds, ifAny }) => !ifAny && holds.text === 'true')) {
    return [say('assumptions.covers_all')]
  }
  const sentenceOf = (key: Key, some: typeof parts): Text =>
    some.length > 0
      ? say(key, {
          events: joined(
            some.map(({ holds }) => code(holds.text)),
            ', ',
          ),
        })
      : []
  return [
    sentenceOf(
      'assumptions.covers',
      parts.filter(({ ifAny }) => !ifAny),
    ),
    sentenceOf(
      'assumptions.covers_if',
      parts.filter(({ ifAny }) => ifAny),
    ),
  ]
}

function spanSentences(written: WrittenLog | undefined, schema: Schema | undefined): Text[] {
  const [from, until] = [written?.from ?? null, written?.until ?? null].map(
    (at) => at !== null && timePhrase(formatInstant(at)),
  )
  const [fromTheStart, toTheEnd] = schema ? [schema.fromTheStart, schema.toTheEnd] : [true, true]
  if (!from && !until && fromTheStart && toTheEnd) return [say('assumptions.whole_span')]
  return [
    from
      ? say('assumptions.kept_from', { from })
      : say(fromTheStart ? 'assumptions.from_start' : 'assumptions.from_first'),
    until ? say('assumptions.kept_until', { until }) : say(toTheEnd ? 'assumptions.to_end' : 'assumptions.to_last'),
  ]
}

function clockSentences({ ahead, tolerance }: Clock): Text[] {
  if (ahead === 0n && tolerance === 0n) return [say('assumptions.clock_right')]
  return [
    ahead > 0n ? say('assumptions.clock_fast', { ahead: spelt(ahead) }) : [],
    ahead < 0n ? say('assumptions.clock_slow', { ahead: spelt(-ahead) }) : [],
    tolerance > 0n ? say('assumptions.clock_tolerance', { tolerance: spelt(tolerance) }) : [],
  ]
}

/** As in `1 hour and 30 minutes`. */
function spelt(duration: Duration): string {
  return listed(
    [...formatDuration(duration).matchAll(/(\d+)([a-z]+)/g)].map(([, count, unit]) =>
      counted(BigInt(count), UNITS[unit]),
    ),
  )
}

function readingSentences(file: string, { options: { year, zone, encoding, dateOrder } }: StoredExhibit): Text[] {
  const given = Object.entries({ year, zone, encoding, date_order: dateOrder }).flatMap(([name, value]) =>
    value === undefined ? [] : [say(`assumptions.read_${name}`, { value: String(value) })],
  )
  return given.length > 0 ? [say('assumptions.read_as', { file, options: joined(given, '; ') })] : []
}
