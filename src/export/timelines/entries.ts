import type { Examination } from '../../analysis/examination.js'
import { type Anchor, rowsOf, type Timeline, type TimelineRow } from '../../analysis/timeline/findings.js'
import { groupBy } from '../../base/collections.js'
import { formatInstant, type Interval } from '../../base/time.js'
import { isBounded, logTimes } from '../../case/logs/log-times.js'
import type { Evidence } from '../../case/statement.js'
import type { Findings } from '../../findings/all-findings.js'
import type { GapFinding } from '../../gaps/findings.js'
import { whoseGap } from '../../gaps/outcome.js'
import type { SourceRecord } from '../../importers/record.js'
import { exhibitNamed } from '../../workspace/exhibit-named.js'
import type { TimelineMark } from '../drawings/timeline-drawing.js'
import { examinedCase, exhibitName } from '../provenance.js'

/** A record, or something that follows from the records. It happened at or after `earliest` and before `latest`. */
export interface TimelineEntry {
  /** `unreadable` is a line that no importer could read. `missing` and `impossible` are gaps. */
  readonly kind: 'recorded' | 'unreadable' | 'inferred' | 'missing' | 'impossible'
  readonly message: string
  readonly earliest: string | null
  readonly latest: string | null
  /** For a record: its own stamp, with no clock corrected. */
  readonly stamp: string | null
  /** In the machine's names; `null` for a record that the case does not use. */
  readonly event: string | null
  readonly evidence: string | null
  readonly file: string | null
  readonly line: number | null
}

/** The records of the logs among `evidence`, as the analysis took them: in true time, with the clock's tolerance. */
export function* usedRecords(evidence: readonly Evidence[]): Generator<TimelineEntry> {
  for (const { id, form } of evidence) {
    if (form.kind !== 'log') continue
    const times = logTimes(form).entries
    for (const [i, { holds, stamp, line }] of form.entries.entries()) {
      yield {
        kind: 'recorded',
        message: holds.text,
        ...boundsOf(times[i]),
        stamp: stamp && formatInstant(stamp.start),
        event: holds.text,
        evidence: id,
        file: form.file,
        line,
      }
    }
  }
}

function boundsOf(time: Interval | null): Pick<TimelineEntry, 'earliest' | 'latest'> {
  const [earliest, latest] = [time?.start, time?.end].map((bound) =>
    bound !== undefined && isBounded(bound) ? formatInstant(bound) : null,
  )
  return { earliest, latest }
}

/** Every record of every exhibit, used or not, and then those that the case file lists itself. */
export function* allRecords(examination: Examination): Generator<TimelineEntry> {
  const { opened, splits } = examination
  const subjects = splits.flatMap(({ groups }) => groups.flatMap((group) => group.subjects))
  const evidence = [...examinedCase(examination).evidence, ...subjects.flatMap((subject) => subject.ownEvidence())]
  const byFile = groupBy(usedRecords(evidence), ({ file }) => file)
  for (const exhibit of opened.exhibits) {
    const own = [...byFile].flatMap(([file, entries]) =>
      exhibitNamed(opened.exhibits, file) === exhibit ? entries : [],
    )
    const used = new Map(own.reverse().map((entry) => [entry.line, entry]))
    const file = exhibitName(opened, exhibit)
    for (const record of exhibit.records) yield recordEntry(record, file, used.get(record.line))
  }
  yield* byFile.get(null) ?? []
}

function recordEntry(record: SourceRecord, file: string, used: TimelineEntry | undefined): TimelineEntry {
  const time = record.kind === 'accepted' ? record.time : null
  return {
    kind: record.kind === 'accepted' ? 'recorded' : 'unreadable',
    message: record.raw,
    earliest: used?.earliest ?? null,
    latest: used?.latest ?? null,
    stamp: time && formatInstant(time.start),
    event: used?.event ?? null,
    evidence: used?.evidence ?? null,
    file,
    line: record.line,
  }
}

/** What no log records: the inferred events and named observations of the timeline, and the gaps. */
export function inferences({ timeline, gaps }: Pick<Findings, 'timeline' | 'gaps'>): TimelineEntry[] {
  const unlogged = timeline ? rowsOf(timeline).filter((row) => !('logged' in row && row.logged)) : []
  return [...unlogged.map(rowEntry), ...(gaps?.findings.map(gapEntry) ?? [])]
}

export function timelineEntries(timeline: Timeline): TimelineEntry[] {
  return rowsOf(timeline).map(rowEntry)
}

/** An observation that the evidence itself dates counts as recorded. */
function rowEntry(row: TimelineRow): TimelineEntry {
  const isOwn = (anchor: Anchor | null): boolean =>
    'name' in row && anchor?.kind === 'observation' && anchor.evidence === row.evidence && anchor.text === row.name
  const isDated = isOwn(row.earliest_set_by) && isOwn(row.latest_set_by)
  return {
    kind: isDated || ('logged' in row && row.logged) ? 'recorded' : 'inferred',
    message: 'name' in row ? row.name : row.narrative,
    earliest: row.earliest,
    latest: row.latest,
    stamp: isDated ? row.earliest : null,
    event: 'event' in row ? row.event : null,
    evidence: 'evidence' in row ? row.evidence : null,
    file: null,
    line: null,
  }
}

function gapEntry(gap: GapFinding): TimelineEntry {
  const { kind, message, alternatives, earliest, latest, candidates, evidence, file, lines } = gap
  const rivals = alternatives.map((other) => `Or else, in ${other.file ?? other.evidence}: ${other.message}`)
  return {
    kind,
    message: [`${whoseGap(gap)}: ${message}`, ...rivals].join(' '),
    earliest,
    latest,
    stamp: null,
    event: candidates.join(' or '),
    evidence,
    file,
    line: lines[0] ?? null,
  }
}

/** Those that have a time, for a picture. */
export function marksOf(entries: readonly TimelineEntry[]): TimelineMark[] {
  return entries.flatMap(({ kind, message: text, earliest, latest }) => {
    const standing = kind === 'inferred' || kind === 'missing' ? kind : 'recorded'
    return earliest === null && latest === null ? [] : [{ text, standing, earliest, latest }]
  })
}
