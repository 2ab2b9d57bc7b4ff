import { tick } from '../base/checkpoint.js'
import { rising } from '../base/collections.js'
import type { Case } from '../case/case.js'
import { isTimed } from '../case/logs/log-times.js'
import type { Evidence, Form } from '../case/statement.js'
import type { Predicate } from '../machine/machine.js'
import type { MappedLog } from '../schemas/mapper.js'
import type { Schema } from '../schemas/schema.js'
import { formOf, type LogTerms } from './strand-form.js'
import { type Strand, silentStrand, strandsOf } from './strands.js'

/** A piece of evidence that a schema splits by a key. */
export interface KeyedLog {
  readonly statement: Omit<Evidence, 'form'>
  readonly log: MappedLog
  readonly terms: LogTerms
}

/** A case whose logs fall into independent subjects. Hypotheses and counts are for each subject. */
export interface SplitCase {
  /** All that the subjects share. It lacks the split logs, so no verdict may be drawn from it. */
  readonly base: Case
  /** The schema of each split log, by the id of its evidence. */
  readonly schemas: ReadonlyMap<string, Schema>
  /** What a subject is, such as `process`. */
  readonly noun: string
  readonly total: number
  /** In the order of their first subjects. */
  readonly groups: readonly SubjectGroup[]
}

/** Subjects that have the same histories, and so are solved once. */
export interface SubjectGroup {
  /** That of the first, which stands for them all in everything but lines and times. */
  readonly case: Case
  readonly subjects: readonly Subject[]
}

/** What the subjects of one case have in common. */
interface Family {
  readonly base: Case
  readonly logs: readonly KeyedLog[]
  readonly severalStreams: boolean
}

const origins = new WeakMap<Case, Subject>()

export class Subject {
  constructor(
    private readonly family: Family,
    /** For each of the family's logs, what it has on this subject. */
    private readonly strands: readonly (Strand | undefined)[],
  ) {}

  get key(): string {
    return this.#recorded.key
  }

  /** Which of the logs in its file it belongs to, such as a host's name, where there are several. */
  get within(): string | undefined {
    return (this.family.severalStreams && this.#recorded.first.stream.name) || undefined
  }

  /** Such as a file's latest name. */
  get label(): string | undefined {
    return this.#recorded.records.at(-1)?.label
  }

  /** Its label at a line of the first log that has any of its records, or else its latest. */
  labelAt(line: number): string | undefined {
    return this.label && (this.#recorded.records.find((record) => record.line === line)?.label ?? this.label)
  }

  /** The line of the restart or the break after which a log has been following it, by the id of the log's evidence. */
  startLine(evidence: string): number | undefined {
    const strand = this.strands[this.family.logs.findIndex(({ statement }) => statement.id === evidence)]
    const line = strand?.first.begunBy?.line
    return line === strand?.records[0]?.line ? undefined : line
  }

  /** Those of its records in the first log that has any. */
  get lines(): number[] {
    return rising(new Set(this.#recorded.records.map(({ line }) => line)))
  }

  /** The subject alone, as an ordinary case with its own lines and times. */
  toCase(): Case {
    const { base } = this.family
    const made = { ...base, evidence: [...this.ownEvidence(), ...base.evidence] }
    origins.set(made, this)
    return made
  }

  /** Whether `toCase` made this case. */
  is(examined: Case): boolean {
    return origins.get(examined) === this
  }

  ownEvidence(): Evidence[] {
    const evidence: Evidence[] = []
    this.family.logs.forEach(({ statement, log, terms }, i) => {
      const strand = this.strands[i]
      if (strand) evidence.push({ ...statement, form: formOf(strand, log, terms) })
    })
    return evidence
  }

  get #recorded(): Strand {
    return this.strands.find((strand) => strand?.records.length) as Strand
  }
}

/** Splits logs into subjects. Those of several logs are joined by their keys. */
export function splitCase(base: Case, logs: readonly KeyedLog[]): SplitCase {
  const strands = logs.map(({ log }) => strandsOf(log))
  const severalStreams = strands.some((all) => all.some(({ first }) => first.stream !== all[0].first.stream))
  const family: Family = { base, logs, severalStreams }
  const signer = new Signer(base)
  const groups = new Map<string, { case: Case; subjects: Subject[] }>()
  let total = 0
  for (const joined of logs.length === 1 ? alone(strands[0]) : joinedByKey(logs, strands)) {
    const subject = new Subject(family, joined)
    const signature = signer.sign(subject.ownEvidence())
    const group = groups.get(signature)
    if (group) group.subjects.push(subject)
    else groups.set(signature, { case: subject.toCase(), subjects: [subject] })
    total++
  }
  const schemas = new Map(logs.map(({ statement, log }) => [statement.id, log.schema]))
  return { base, schemas, noun: logs[0].log.schema.subject ?? 'subject', total, groups: [...groups.values()] }
}

function* alone(strands: readonly Strand[]): Generator<Strand[]> {
  for (const strand of strands) yield [strand]
}

/** Where a log has one key for several subjects, it is not known which belong together, so each stands alone. */
function* joinedByKey(logs: readonly KeyedLog[], strands: readonly Strand[][]): Generator<(Strand | undefined)[]> {
  const byKey = new Map<string, Strand[][]>()
  strands.forEach((all, i) => {
    for (const strand of all) {
      const found = byKey.get(strand.key) ?? logs.map((): Strand[] => [])
      found[i].push(strand)
      byKey.set(strand.key, found)
    }
  })
  const silences = logs.map(({ log }) => silentStrand(log))
  for (const found of byKey.values()) {
    const streams = new Set(found.flat().flatMap(({ first }) => first.stream.name || []))
    if (streams.size <= 1 && found.every((all) => all.length <= 1)) {
      const silence = (i: number): Strand | undefined => {
        const name = silences[i]?.first.stream.name
        return !name || streams.size === 0 || streams.has(name) ? silences[i] : undefined
      }
      yield found.map(([strand], i) => strand ?? silence(i))
      continue
    }
    for (const [i, all] of found.entries()) {
      for (const strand of all) yield logs.map((_, other) => (other === i ? strand : undefined))
    }
  }
}

/** Writes down all that a subject's histories depend on. Times are part of it only where there are others to meet. */
class Signer {
  readonly #numbers = new Map<Predicate | undefined, number>()
  readonly #timedElsewhere: boolean

  constructor({ evidence, hypotheses }: Case) {
    this.#timedElsewhere = [...evidence, ...hypotheses].some(({ form }) => isTimed(form))
  }

  sign(evidence: readonly Evidence[]): string {
    const timed =
      this.#timedElsewhere || (evidence.length > 1 && evidence.filter(({ form }) => isTimed(form)).length > 1)
    return evidence.map(({ id, form }) => `${id} ${this.#signForm(form, timed)}`).join('\n')
  }

  #signForm(form: Form, timed: boolean): string {
    if (form.kind !== 'log') return 'holds' in form ? `${this.#number(form.holds)}` : ''
    const { entries, covers, complete, opening, gaps = [], from, until } = form
    const records = entries.map(({ holds }) => this.#number(holds)).join()
    const times = timed ? [from, until, ...entries.map(({ stamp }) => `${stamp?.start} ${stamp?.end}`)].join() : ''
    return `${this.#number(covers)} ${this.#number(opening)} ${from === null} ${until === null} ${complete} ${gaps};${records};${times}`
  }

  #number(predicate: Predicate | undefined): number {
    tick()
    const known = this.#numbers.get(predicate)
    if (known !== undefined) return known
    return this.#numbers.set(predicate, this.#numbers.size).size - 1
  }
}
