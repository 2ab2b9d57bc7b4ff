import { inputError } from '../base/diagnostic.js'
import { columnKey, type SourceRecord } from '../importers/record.js'
import { fieldOf } from './filter.js'
import type { Schema } from './schema.js'

/** The names of fields are gathered from so many records. */
const SAMPLE = 1000

/** Finds the fields that a schema asks for and no record has. A test of such a field silently fails every time. */
export class FieldCensus {
  #absent: string[]
  readonly #seen = new Set<string>()

  constructor(private readonly schema: Schema) {
    const { select, rules, within, numbering } = schema
    const tests = [...select, ...rules.flatMap(({ when }) => when)]
    const captured = tests.flatMap((test) => (test.kind === 'matches' ? test.groups : []))
    const keys = rules.flatMap(({ key }) => key).filter((name) => !captured.includes(name))
    const numbered = numbering ? [numbering.field] : []
    this.#absent = [...new Set([...tests.map(({ field }) => field), ...keys, ...within, ...numbered])]
  }

  *watching(records: Iterable<SourceRecord>): Generator<SourceRecord> {
    let sampled = 0
    for (const record of records) {
      if (record.kind === 'accepted' && this.#absent.length > 0) {
        this.#absent = this.#absent.filter((name) => fieldOf(record.fields, name) === '')
        if (sampled++ < SAMPLE) for (const name in record.fields) this.#seen.add(name)
      }
      yield record
    }
  }

  absent(): readonly string[] {
    return this.#absent
  }

  /** A name that differs from one of the log's only in case, spaces or underscores is surely meant for it. */
  refuseMisspelling(file: string): void {
    for (const name of this.#absent) {
      const meant = [...this.#seen].find((other) => other !== name && columnKey(other) === columnKey(name))
      if (meant === undefined) continue
      const { source } = this.schema
      const start = source.text.indexOf(name)
      throw inputError(`no record of ${file} has the field \`${name}\``, {
        at: start < 0 ? { file: source.file } : { source, start, end: start + name.length },
        fix: `write \`${meant}\``,
      })
    }
  }
}
