import type { Reconstruction } from '../../analysis/findings.js'
import { csvText } from '../../base/csv.js'
import { jsonText } from '../../base/printable.js'
import { claimWithVerdict } from '../verdict-wording.js'
import type { TimelineEntry } from './entries.js'

type Row = Partial<Record<Column, string | number | null>>

type Column = keyof TimelineEntry | 'datetime' | 'timestamp_desc' | 'hypothesis' | 'verdict'

const PLACE: Column[] = ['event', 'evidence', 'file', 'line']

export const TIMESKETCH_COLUMNS: Column[] = [
  'message',
  'datetime',
  'timestamp_desc',
  'kind',
  'earliest',
  'latest',
  ...PLACE,
]

export const PLAIN_COLUMNS: Column[] = [
  'kind',
  'message',
  'stamp',
  'earliest',
  'latest',
  ...PLACE,
  'hypothesis',
  'verdict',
]

const MEANINGS = {
  recorded: 'Recorded',
  unreadable: 'Recorded',
  inferred: 'Inferred',
  missing: 'Inferred, record missing',
  impossible: 'Inferred, record impossible',
}

/** A record stands at its stamp, and an inference at each bound that it has. With no time there is no row. */
export function timesketchRows(entry: TimelineEntry): Row[] {
  const at = (time: string | null, meaning: string, isUpperBound = false): Row[] =>
    time === null
      ? []
      : [
          {
            ...entry,
            datetime: microseconds(time, isUpperBound),
            timestamp_desc: `${MEANINGS[entry.kind]}: ${meaning}`,
          },
        ]
  if (entry.kind === 'recorded') return at(entry.stamp, 'as stamped')
  return [...at(entry.earliest, 'no earlier than'), ...at(entry.latest, 'before', true)]
}

/** Timesketch keeps microseconds. A finer bound is rounded outward, so that it stays true. */
function microseconds(time: string, isUpperBound: boolean): string {
  const [whole, fraction = ''] = time.slice(0, -1).split('.')
  const count = Number(fraction.padEnd(6, '0').slice(0, 6)) + Number(isUpperBound && fraction.length > 6)
  const second = count < 1e6 ? whole : new Date(Date.parse(`${whole}Z`) + 1000).toISOString().slice(0, -5)
  return `${second}.${String(count % 1e6).padStart(6, '0')}+00:00`
}

export function verdictRows(found: Reconstruction): Row[] {
  return found.hypotheses.map((each) => ({
    kind: 'verdict',
    message: claimWithVerdict(each, found),
    hypothesis: each.id,
    verdict: each.verdict,
  }))
}

export function* csvLines(columns: readonly Column[], rows: Iterable<Row>): Generator<string> {
  yield csvText([columns])
  for (const row of rows) yield csvText([columns.map((column) => String(row[column] ?? ''))])
}

export function* jsonLines(columns: readonly Column[], rows: Iterable<Row>): Generator<string> {
  for (const row of rows) {
    const present = columns.filter((column) => (row[column] ?? null) !== null)
    yield `${jsonText(Object.fromEntries(present.map((column) => [column, row[column]])))}\n`
  }
}
