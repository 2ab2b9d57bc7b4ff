import type { Instant } from '../base/time.js'
import type { Form, Log } from '../case/statement.js'
import type { Predicate } from '../machine/machine.js'
import type { MappedLog } from '../schemas/mapper.js'
import { type Strand, silentStrand, strandsOf } from './strands.js'

/** What the case itself says of a log that it reads through a schema. `null` leaves it to the schema and the log. */
export interface LogTerms extends Pick<Log, 'complete' | 'clock' | 'from' | 'until' | 'file'> {
  readonly covers: Predicate | null
}

/** Where a log has no stamps at all, any time will do to say that it had a start and an end. */
const SOME_TIME: Instant = 0n

/** What one subject's records say, as a statement of a case. */
export function formOf(strand: Strand, log: MappedLog, terms: LogTerms): Form {
  const { records, first, last } = strand
  if (records[0]?.kind === 'state') return { kind: 'finally', holds: records[0].holds }
  const { stream, endedBy } = last
  const isFromStart = first.begunBy ? first.begunBy.kind === 'restart' : log.schema.fromTheStart && terms.from === null
  const from = isFromStart ? null : (startOf(strand, terms) ?? SOME_TIME)
  const ending = endedBy?.stamp?.end ?? terms.until ?? stream.latest?.end ?? SOME_TIME
  return {
    kind: 'log',
    entries: records,
    covers: terms.covers ?? first.covers,
    complete: terms.complete && stream.complete,
    // What was lost at a break may follow the subject's last record, at any time.
    gaps: endedBy?.kind === 'break' ? [...(strand.breaks ?? []), records.length] : strand.breaks,
    clock: terms.clock,
    from,
    opening: from === null ? undefined : openingOf(strand, from, log),
    until: log.schema.toTheEnd && !endedBy && terms.until === null ? null : ending,
    file: terms.file,
  }
}

/** What a log says whose schema has no key. */
export function wholeForm(log: MappedLog, terms: LogTerms): Form {
  const strand = strandsOf(log)[0] ?? silentStrand(log)
  if (strand) return formOf(strand, log, terms)
  const covers = log.conditions.anyOf([])
  return { ...terms, kind: 'log', entries: [], covers, complete: false }
}

function startOf({ first }: Strand, terms: LogTerms): Instant | null {
  return first.begunBy ? first.from : (terms.from ?? first.from)
}

/**
 * A brief state cannot have lasted from the start of the log to a record long after. So there was a point between
 * the two at which it did not hold, and nothing is lost by taking that point for the start.
 */
function openingOf({ records }: Strand, from: Instant, { schema, notBrief }: MappedLog): Predicate | undefined {
  const stamp = records[0]?.stamp
  return stamp && schema.lasts && stamp.start - from > schema.lasts.atMost ? notBrief : undefined
}
