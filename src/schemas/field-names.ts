import { tick } from '../base/checkpoint.js'
import { inputError } from '../base/diagnostic.js'
import { listed } from '../base/wording.js'
import { columnKey, type SourceRecord } from '../importers/record.js'
import type { RecordSource } from './account.js'
import { fieldOf } from './filter.js'
import { placeholdersIn } from './record-conditions.js'
import type { Schema } from './schema.js'

/** Other spellings of a name are sought in so many records. */
const SAMPLE = 1000

/** A log's records under a schema's own names. A test of a field that no record has would silently fail every time. */
export class FieldNames {
  /** Of those that the schema needs, the ones that no record so far has. */
  #absent: readonly string[]
  /** The schema's name and the log's, where they differ only in case, spaces or underscores. */
  readonly #respelt: readonly (readonly [wanted: string, found: string])[]

  constructor(
    schema: Schema,
    private readonly log: RecordSource,
  ) {
    this.#absent = neededFields(schema)
    this.#respelt = this.#otherSpellings([...new Set([...this.#absent, ...optionalFields(schema)])])
  }

  *records(): Generator<SourceRecord> {
    for (const written of this.log.records) {
      const record = this.#respelt.length > 0 ? this.#renamed(written) : written
      if (this.#absent.length > 0) this.#absent = this.#absent.filter((name) => !has(record, name))
      yield record
    }
  }

  /** Complete once `records` has ended. */
  absent(): readonly string[] {
    return this.#absent
  }

  #renamed(record: SourceRecord): SourceRecord {
    if (record.kind === 'rejected') return record
    const added = this.#respelt.map(([wanted, found]) => [wanted, fieldOf(record.fields, found)])
    return { ...record, fields: { ...record.fields, ...Object.fromEntries(added) } }
  }

  #otherSpellings(names: readonly string[]): [string, string][] {
    const seen = new Set<string>()
    let sampled = 0
    for (const record of this.log.records) {
      if (record.kind === 'accepted') for (const name in record.fields) seen.add(name)
      if (++sampled === SAMPLE) break
    }
    return names.flatMap((wanted): [string, string][] => {
      const alike = [...seen].filter((name) => columnKey(name) === columnKey(wanted))
      if (alike.length === 0 || seen.has(wanted) || this.#anyHas(wanted)) return []
      if (alike.length === 1) return [[wanted, alike[0]]]
      throw inputError(`no record has the field \`${wanted}\`, which could mean ${listed(alike, 'or')}`, {
        at: { file: this.log.name },
        fix: 'spell it in the schema as the log does',
      })
    })
  }

  #anyHas(name: string): boolean {
    for (const record of this.log.records) {
      tick()
      if (has(record, name)) return true
    }
    return false
  }
}

function has(record: SourceRecord, name: string): boolean {
  return record.kind === 'accepted' && fieldOf(record.fields, name) !== ''
}

/** Those on which it depends whether a record is mapped. */
function neededFields({ select, rules, within, numbering }: Schema): string[] {
  const tests = [...select, ...rules.flatMap(({ when }) => when)]
  const captured = tests.flatMap((test) => (test.kind === 'matches' ? test.groups : []))
  const filledIn = rules.flatMap(({ meaning }) => (meaning.kind === 'event' ? placeholdersIn(meaning.holds) : []))
  const others = [...filledIn, ...rules.flatMap(({ key }) => key), ...within, ...(numbering ? [numbering.field] : [])]
  return [...new Set([...tests.map(({ field }) => field), ...others.filter((name) => !captured.includes(name))])]
}

/** Those that many an honest log lacks. */
function optionalFields({ marks, covers, numbering, label }: Schema): string[] {
  const tests = [...marks.flatMap(({ when }) => when), ...covers.flatMap(({ ifAny = [] }) => ifAny)]
  return [...tests.map(({ field }) => field), label, numbering?.next].filter((name) => name !== undefined)
}
