import { createRequire } from 'node:module'
import { basename } from 'node:path'
import type * as Re2 from 're2js'
import { type Diagnostic, InputError, type Source } from '../base/diagnostic.js'
import { type Duration, parseDuration } from '../base/time.js'
import { didYouMean, listed } from '../base/wording.js'
import { readYaml, type ValuePath } from '../case/yaml/reader.js'
import { FORMAT_NAMES } from '../importers/registry.js'
import type { FieldTest, Filter } from './filter.js'
import type { Coverage, Mark, Meaning, Rule, Schema } from './schema.js'
import { type SchemaFields, schemaShape } from './schema-shape.js'

type WrittenFilter = SchemaFields['select']
type WrittenRule = SchemaFields['rules'][number]

/** Reads an evidence schema, or throws `InputError` with all that is wrong. Its conditions meet a machine later. */
export function readSchema(source: Source): Schema {
  return new SchemaReader(source).read()
}

function listOf(written: string | readonly string[] | undefined): string[] {
  return [written ?? []].flat()
}

class SchemaReader {
  readonly #file: ReturnType<typeof readYaml<SchemaFields>>
  readonly #errors: Diagnostic[] = []

  constructor(private readonly source: Source) {
    this.#file = readYaml(source, schemaShape)
  }

  read(): Schema {
    const { value, spanAt, snippetAt } = this.#file
    const { numbering } = value
    const schema: Schema = {
      name: basename(this.source.file).replace(/\.(ya?ml|json)$/, ''),
      source: this.source,
      title: value.title,
      machine: { name: value.machine, at: spanAt(['machine']) },
      formats: this.#formats(),
      select: this.#filter(value.select, ['select']),
      subject: value.key === undefined ? null : (value.subject ?? 'subject'),
      label: value.label,
      within: listOf(value.within),
      covers: this.#covers(),
      lasts: value.lasts && {
        holds: snippetAt(['lasts', 'holds']),
        atMost: this.#duration(value.lasts.at_most, ['lasts', 'at_most']),
      },
      numbering: typeof numbering === 'string' ? { field: numbering, next: undefined } : numbering,
      fromTheStart: value.from_the_start ?? false,
      toTheEnd: value.to_the_end ?? false,
      marks: this.#marks(),
      rules: value.rules.map((rule, i) => this.#rule(rule, ['rules', i])),
      hypotheses: (value.hypotheses ?? []).map(({ id, claim }, i) => ({
        id,
        claim,
        sometime: snippetAt(['hypotheses', i, 'sometime']),
      })),
      cannotSee: value.cannot_see ?? [],
    }
    if (value.within !== undefined) this.#needsKey('`within`', ['within'])
    if (this.#errors.length > 0) throw new InputError(this.#errors)
    return schema
  }

  #formats(): string[] {
    const formats = listOf(this.#file.value.formats)
    for (const [i, format] of formats.entries()) {
      if (FORMAT_NAMES.includes(format)) continue
      const fix = didYouMean(format, FORMAT_NAMES) ?? `use ${listed(FORMAT_NAMES, 'or')}`
      this.#error(`no format is named \`${format}\``, ['formats', i], fix)
    }
    return formats
  }

  #covers(): Coverage[] {
    const { value, snippetAt, spanAt } = this.#file
    if (value.covers === undefined) return [{ holds: { text: 'true', locate: () => spanAt([]) }, ifAny: undefined }]
    if (typeof value.covers === 'string') return [{ holds: snippetAt(['covers']), ifAny: undefined }]
    return value.covers.map((part, i) =>
      typeof part === 'string'
        ? { holds: snippetAt(['covers', i]), ifAny: undefined }
        : { holds: snippetAt(['covers', i, 'holds']), ifAny: this.#filter(part.if_any, ['covers', i, 'if_any']) },
    )
  }

  #marks(): Mark[] {
    return (this.#file.value.marks ?? []).map(({ when, effect, notice }, i) => {
      if (!effect && !notice) this.#error('this mark does nothing', ['marks', i], 'give it an `effect` or a `notice`')
      if (effect === 'restart') this.#needsKey('`restart`', ['marks', i, 'effect'])
      return { when: this.#filter(when, ['marks', i, 'when']), effect, notice }
    })
  }

  #rule(rule: WrittenRule, path: ValuePath): Rule {
    if (rule.key !== undefined) this.#needsKey("a rule's own `key`", [...path, 'key'])
    if (rule.once && rule.event === undefined) this.#error('`once` goes with `event`', [...path, 'once'])
    return {
      when: this.#filter(rule.when, [...path, 'when']),
      meaning: this.#meaning(rule, path),
      key: listOf(rule.key ?? this.#file.value.key),
      once: rule.once ?? false,
    }
  }

  #meaning({ event, stamps, ignore, tolerance }: WrittenRule, path: ValuePath): Meaning {
    if ([event, stamps, ignore].filter((part) => part !== undefined).length !== 1) {
      this.#error('a rule needs exactly one of `event`, `stamps` and `ignore`', path)
    }
    if (tolerance !== undefined && !stamps) this.#error('`tolerance` goes with `stamps`', [...path, 'tolerance'])
    if (event !== undefined) return { kind: 'event', holds: this.#file.snippetAt([...path, 'event']) }
    if (!stamps) return { kind: 'ignored' }
    this.#needsKey('`stamps`', [...path, 'stamps'])
    return {
      kind: 'stamps',
      fields: new Map(Object.entries(stamps)),
      tolerance: this.#duration(tolerance ?? '0', [...path, 'tolerance']),
      at: this.#file.spanAt([...path, 'stamps']),
    }
  }

  #filter(written: WrittenFilter, path: ValuePath): Filter {
    return Object.entries(written ?? {}).flatMap(([field, test]): FieldTest[] => {
      if (typeof test === 'string' || Array.isArray(test)) return [{ kind: 'equals', field, values: listOf(test) }]
      const tests: FieldTest[] = (['starts', 'contains'] as const)
        .map((kind) => ({ kind, field, values: listOf(test[kind]) }))
        .filter(({ values }) => values.length > 0)
      if (test.matches !== undefined)
        return [...tests, ...this.#pattern(field, test.matches, [...path, field, 'matches'])]
      if (tests.length === 0) this.#error('nothing is asked of this field', [...path, field], 'give it a value')
      return tests
    })
  }

  /** RE2 takes time linear in the text, so no pattern and no line of a log can stall a run. */
  #pattern(field: string, text: string, path: ValuePath): FieldTest[] {
    const { RE2JS, RE2JSException }: typeof Re2 = createRequire(import.meta.url)('re2js')
    try {
      const pattern = RE2JS.compile(text)
      return [{ kind: 'matches', field, pattern, groups: Object.keys(pattern.namedGroups()) }]
    } catch (error) {
      if (!(error instanceof RE2JSException)) throw error
      this.#error(error.message, path, 'use RE2 syntax, which has no look-around and no back-references')
      return []
    }
  }

  #duration(text: string, path: ValuePath): Duration {
    const duration = parseDuration(text)
    if (duration !== undefined && duration >= 0n) return duration
    this.#error(`\`${text}\` is no length of time`, path, 'write one such as 30s, 10m or 2h')
    return 0n
  }

  #needsKey(what: string, path: ValuePath): void {
    if (this.#file.value.key !== undefined) return
    this.#error(`${what} needs a log that is split into subjects`, path, 'give the schema a `key`')
  }

  #error(message: string, path: ValuePath, fix?: string): void {
    this.#errors.push({ severity: 'error', message, at: this.#file.spanAt(path), fix })
  }
}
