import { type Diagnostic, InputError } from '../../base/diagnostic.js'
import { type Duration, type Interval, parseDuration, SECOND } from '../../base/time.js'
import { grouped, listed, singleSpaced } from '../../base/wording.js'
import { anyOf } from '../../language/snippet.js'
import type { Snippet } from '../../machine/machine.js'
import type { Observation, TemplateMode } from '../statement.js'
import type { ValuePath, YamlFile } from '../yaml/reader.js'
import { type FormFields, formKeys, formSchema, logFileKeys, logKeys, MAX_COUNT, templateKeys } from './case-schema.js'
import { parseFormula } from './formula-parser.js'
import { parseStamp } from './stamp.js'
import type { WrittenForm, WrittenLog } from './written-case.js'

type FormKey = keyof typeof formKeys

/** About 10,000 years. Far beyond it, a corrected time would be no date. */
const MAX_CLOCK_DAYS = 4_000_000n
const MAX_CLOCK_ERROR = MAX_CLOCK_DAYS * 86_400n * SECOND

const FORM_KEYS = Object.keys(formKeys) as FormKey[]
const TEMPLATE_KEYS = Object.keys(templateKeys)
const WINDOW_KEYS = TEMPLATE_KEYS.filter((key) => key !== 'lenient')

/** The keys that may stand beside each form. */
const COMPANIONS: Readonly<Partial<Record<FormKey, readonly string[]>>> = {
  always: WINDOW_KEYS,
  never: WINDOW_KEYS,
  eventually: TEMPLATE_KEYS,
  eventually_always: TEMPLATE_KEYS,
  strong_liveness: ['after'],
  sometime: ['during'],
  log: [...Object.keys(logKeys), ...Object.keys(logFileKeys)],
}

/** Reads the form of one statement, whose keys already have the right types. What is wrong goes to `errors`. */
export class FormReader {
  constructor(
    private readonly file: YamlFile,
    private readonly path: ValuePath,
    private readonly fields: FormFields,
    private readonly errors: Diagnostic[],
  ) {}

  read(): { form: WrittenForm; text: string } | undefined {
    const present = Object.keys(this.fields).filter((key) => Object.hasOwn(formSchema.shape, key))
    const [key, ...others] = FORM_KEYS.filter((candidate) => present.includes(candidate))
    if (key === undefined) {
      this.#complain([], 'this statement says nothing', `add one of ${listed(FORM_KEYS, 'or')}`)
      return undefined
    }
    for (const other of others) {
      this.#complain([other], `this statement has both \`${key}\` and \`${other}\``, 'give each a statement of its own')
    }
    const companions = present.filter((other) => !Object.hasOwn(formKeys, other))
    for (const stray of companions.filter((other) => !COMPANIONS[key]?.includes(other))) {
      const owners = FORM_KEYS.filter((form) => COMPANIONS[form]?.includes(stray)).map((form) => `\`${form}\``)
      this.#complain([stray], `\`${stray}\` does not go with \`${key}\``, `use it with ${listed(owners, 'or')}`)
    }
    const text = [key, ...companions].map((shown) => `${shown}: ${oneLine(this.fields[shown as keyof FormFields])}`)
    return { form: this.#form(key, companions.length > 0), text: text.join(', ') }
  }

  #form(key: FormKey, accompanied: boolean): WrittenForm {
    switch (key) {
      case 'initially':
      case 'finally':
        return { kind: key, holds: this.#condition(key) }
      case 'sometime':
        return this.fields.during ? this.#during() : { kind: key, holds: this.#condition(key) }
      case 'always':
      case 'never':
        return accompanied ? this.#template(key) : { kind: key, holds: this.#condition(key) }
      case 'eventually':
      case 'eventually_always':
      case 'strong_liveness':
        return this.#template(key)
      case 'in_order':
        return { kind: key, steps: (this.fields.in_order ?? []).map((_, index) => this.#condition(key, index)) }
      case 'sequence':
        return this.#sequence()
      case 'ltl':
        return this.#formula()
      case 'log':
        return this.#log()
    }
  }

  #during(): WrittenForm {
    const [from, to] = [0, 1].map((index) => this.#time('during', index)?.start)
    if (from !== undefined && to !== undefined && to < from) {
      this.#complain(['during'], 'the period ends before it begins', 'give the earlier time first')
    }
    return { kind: 'during', holds: this.#condition('sometime'), window: { start: from ?? 0n, end: (to ?? 0n) + 1n } }
  }

  #template(mode: TemplateMode): WrittenForm {
    const { delay = 0, duration = Number.POSITIVE_INFINITY, lenient = false } = this.fields
    const [after, unless, counting] = (['after', 'unless', 'counting'] as const).map((key) => this.#optional(key))
    return { kind: 'template', mode, holds: this.#condition(mode), after, unless, counting, delay, duration, lenient }
  }

  #formula(): WrittenForm {
    const snippet = this.#condition('ltl')
    try {
      return { kind: 'ltl', formula: parseFormula(snippet) }
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      this.errors.push(...error.diagnostics)
      return { kind: 'ltl', formula: { op: 'atom', holds: snippet } }
    }
  }

  #sequence(): WrittenForm {
    const observations = (this.fields.sequence ?? []).map((item, index) => this.#observation(item, index))
    const counted = observations.reduce((sum, { min, max }) => sum + (Number.isFinite(max) ? max : min), 0)
    if (counted > MAX_COUNT) {
      const message = `the runs of this sequence count more moments than the limit of ${grouped(MAX_COUNT)}`
      this.#complain(['sequence'], message, 'write `max: any` for a run of unknown length')
    }
    return { kind: 'sequence', observations }
  }

  #observation(item: NonNullable<FormFields['sequence']>[number], index: number): Observation<Snippet> {
    const anything = { text: 'true', locate: () => this.file.spanAt([...this.path, 'sequence', index]) }
    if (item === 'any') return { holds: anything, min: 0, max: Number.POSITIVE_INFINITY }
    if (typeof item === 'string') return { holds: this.#condition('sequence', index), min: 1, max: 1 }
    const { min = 1, max = min, name } = item
    if (max !== 'any' && max < min) {
      this.#complain(['sequence', index, 'max'], `\`max\` is less than \`min\`, which is ${min}`, `add \`min: ${max}\``)
    }
    const holds = item.holds === undefined ? anything : this.#condition('sequence', index, 'holds')
    const at = this.#time('sequence', index, 'at')
    return { holds, min, max: max === 'any' ? Number.POSITIVE_INFINITY : max, name, at }
  }

  #log(): WrittenLog {
    const [from, until] = ['from', 'until'].map((key) => this.#time(key)?.start ?? null)
    if (from !== null && until !== null && until < from) {
      this.#complain(['until'], 'the log ends before it begins', 'swap `from` and `until`')
    }
    const clock = { ahead: this.#duration('ahead'), tolerance: this.#duration('tolerance') }
    if (clock.tolerance < 0n) this.#complain(['clock', 'tolerance'], 'a tolerance is never negative', 'remove the sign')
    const complete = this.fields.complete ?? true
    return { kind: 'log', records: this.#records(), covers: this.#covers(), complete, clock, from, until }
  }

  #covers(): Snippet | null {
    const { covers } = this.fields
    if (!Array.isArray(covers)) return this.#optional('covers')
    return anyOf(covers.map((_, index) => this.#condition('covers', index)))
  }

  #records(): WrittenLog['records'] {
    const { log = [], schema, format, year, zone, encoding, date_order, time_column } = this.fields
    if (typeof log !== 'string') {
      for (const key of Object.keys(logFileKeys).filter((candidate) => candidate in this.fields)) {
        this.#complain([key], `\`${key}\` is for a log that is a file, and this one is a list`, 'remove it')
      }
      return { kind: 'list', entries: log.map((_, index) => this.#condition('log', index)) }
    }
    return {
      kind: 'file',
      name: log,
      at: this.file.spanAt([...this.path, 'log']),
      schema: schema === undefined ? undefined : { name: schema, at: this.file.spanAt([...this.path, 'schema']) },
      options: { format, year, zone, encoding, dateOrder: date_order, timeColumn: time_column },
    }
  }

  #optional(key: keyof FormFields): Snippet | null {
    return this.fields[key] === undefined ? null : this.#condition(key)
  }

  #condition(...path: ValuePath): Snippet {
    const snippet = this.file.snippetAt([...this.path, ...path])
    for (const { 0: comment, index } of snippet.text.matchAll(/\/\/.*/g)) {
      const at = snippet.locate(index, index + comment.length)
      if (!/[\r\n]/.test(at.source.text.slice(at.start, at.end))) continue
      const message = 'YAML joins these lines, so this comment would swallow the rest of the condition'
      this.errors.push({ severity: 'error', message, at, fix: 'start the text with `|`, which keeps lines apart' })
    }
    return snippet
  }

  #time(...path: ValuePath): Interval | undefined {
    const text = this.file.valueAt([...this.path, ...path])
    if (typeof text !== 'string') return undefined
    const stamp = parseStamp(text)
    if (!stamp) this.#refuseValue(path, `\`${text}\` is not a date and time with a zone`, '2024-05-06T09:30:00Z')
    return stamp
  }

  #duration(key: 'ahead' | 'tolerance'): Duration {
    const text = this.fields.clock?.[key] ?? '0'
    const duration = parseDuration(text)
    if (duration === undefined) this.#refuseValue(['clock', key], `\`${text}\` is not a length of time`, '90s or 1h30m')
    else if (duration > MAX_CLOCK_ERROR || duration < -MAX_CLOCK_ERROR) {
      this.#refuseValue(['clock', key], `this is beyond the limit of ${grouped(MAX_CLOCK_DAYS)} days`, '90s or 1h30m')
    }
    return duration ?? 0n
  }

  #refuseValue(path: ValuePath, message: string, example: string): void {
    const at = this.file.spanAt([...this.path, ...path])
    this.errors.push({ severity: 'error', message, at, fix: `write it like ${example}` })
  }

  #complain(path: ValuePath, message: string, fix: string): void {
    this.errors.push({ severity: 'error', message, at: this.file.keySpanAt([...this.path, ...path]), fix })
  }
}

function oneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`
  if (typeof value !== 'object' || value === null) {
    return singleSpaced(String(value))
  }
  const entries = Object.entries(value).map(([key, inner]) => `${key}: ${oneLine(inner)}`)
  return `{ ${entries.join(', ')} }`
}
