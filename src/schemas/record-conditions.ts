import { InputError, inputError } from '../base/diagnostic.js'
import type { Interval } from '../base/time.js'
import { didYouMean, listed } from '../base/wording.js'
import { plannerFor } from '../case/monitors/planner.js'
import type { AcceptedRecord } from '../importers/record.js'
import { FALSE } from '../logic/term.js'
import type { Machine, Predicate, Snippet } from '../machine/machine.js'
import { type Fields, fieldOf } from './filter.js'
import type { Meaning } from './schema.js'

/** A set, as in `x in {a}`, is no placeholder. */
const PLACEHOLDER = /(?<!\bin\s{0,20})\{([^{}]+)\}/gu

/** Only a name, a number or one event may come from a log, so that its text can never rewrite the condition. */
const PLAIN_VALUE = /^(?:-?\d+|[\p{L}_][\p{L}\p{N}_]*(?:\([\p{L}\p{N}_, -]*\))?)$/u

const FIELDS_NAMED = 20

export function placeholdersIn({ text }: Snippet): string[] {
  return Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name.trim())
}

/** Gives a record's condition, or `undefined` where the record has too little in it. */
export type ConditionMaker = (record: AcceptedRecord, fields: Fields) => Predicate | undefined

/** Compiles the conditions of one log's records. Equal ones are one object, which is how equal subjects are known. */
export class RecordConditions {
  readonly #byText = new Map<string, Predicate>()

  constructor(
    private readonly machine: Machine,
    private readonly file: string,
  ) {}

  of(snippet: Snippet): Predicate {
    const predicate = this.#byText.get(snippet.text) ?? this.machine.predicate(snippet)
    this.#byText.set(snippet.text, predicate)
    return predicate
  }

  /** True where any of them is. Each is compiled alone first, so that an error has its place. */
  anyOf(snippets: readonly Snippet[]): Predicate {
    const texts = snippets.map((snippet) => this.of(snippet).text)
    return this.#ofText(texts.length === 1 ? texts[0] : texts.map((text) => `(${text})`).join(' or ') || 'false')
  }

  notInState(snippet: Snippet): Predicate {
    if (!this.machine.terms.nodes[this.of(snippet).term].momentary) return this.#ofText(`not (${snippet.text})`)
    throw inputError('only a state can last, and this looks at an event', {
      at: snippet.locate(0, snippet.text.length),
    })
  }

  /** A record of an event that its log does not cover could never be true, and would be reported as false. */
  requireCovered({ holds }: Extract<Meaning, { kind: 'event' }>, covers: Predicate): void {
    if (placeholdersIn(holds).length > 0) return
    if (this.#canHold([this.of(holds), covers])) return
    const at = holds.locate(0, holds.text.length)
    throw inputError('the schema does not cover this event', {
      at,
      fix: 'add it to `covers`, or `ignore` such records',
    })
  }

  /** Whether a condition could hold of some event, but of none that is covered. */
  isLeftOut(holds: Predicate, covers: Predicate): boolean {
    return !this.#canHold([holds, covers]) && this.#canHold([holds])
  }

  makerFor(meaning: Exclude<Meaning, { kind: 'ignored' }>): ConditionMaker {
    if (meaning.kind === 'stamps') {
      return ({ times = {}, line }) => {
        const text = rankedStamps(meaning, new Map(Object.entries(times)))
        return text === '' ? undefined : this.#filledIn({ text, locate: () => meaning.at }, line)
      }
    }
    const { holds } = meaning
    if (placeholdersIn(holds).length === 0) {
      const fixed = this.of(holds)
      return () => fixed
    }
    const locate = (): ReturnType<Snippet['locate']> => holds.locate(0, holds.text.length)
    return ({ line }, fields) => {
      const text = holds.text.replace(PLACEHOLDER, (_, name: string) => this.#plainValue(fields, name.trim(), line))
      return this.#filledIn({ text, locate }, line)
    }
  }

  #canHold(conditions: readonly Predicate[]): boolean {
    const all = this.machine.terms.and(conditions.map(({ term }) => term))
    const { usual, special } = plannerFor(this.machine).specialiser.byEvent(all)
    return [usual, ...special.values()].some((term) => term !== FALSE)
  }

  #ofText(text: string): Predicate {
    const predicate = this.#byText.get(text) ?? this.machine.predicate(text)
    this.#byText.set(text, predicate)
    return predicate
  }

  #plainValue(fields: Fields, name: string, line: number): string {
    const value = fieldOf(fields, name).trim()
    if (PLAIN_VALUE.test(value)) return value
    const at = { file: this.file, line }
    const fix = 'give such records a rule of their own, above the one that uses the field'
    if (value) throw inputError(`the field \`${name}\` is \`${value.slice(0, 80)}\`, no name or number`, { at, fix })
    const others = Object.keys(fields).filter((other) => other !== name && fields[other] !== '')
    throw inputError(`the field \`${name}\` is empty or absent`, {
      at,
      notes: [`This record has ${listed(others.slice(0, FIELDS_NAMED))}.`],
      fix: didYouMean(name, others) ?? fix,
    })
  }

  #filledIn(snippet: Snippet, line: number): Predicate {
    try {
      return this.of(snippet)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      const origin = `${this.file}:${line} makes this \`${snippet.text}\``
      throw new InputError(error.diagnostics.map((each) => ({ ...each, notes: [...(each.notes ?? []), origin] })))
    }
  }
}

/** As in `created == 0 and modified == 1`. Stamps that overlap, or come within the tolerance, share a rank. */
function rankedStamps(
  { fields, tolerance }: Extract<Meaning, { kind: 'stamps' }>,
  times: ReadonlyMap<string, Interval>,
): string {
  const stamps = [...fields].flatMap(([variable, field]) => {
    const time = times.get(field)
    return time ? [{ variable, ...time, rank: 0 }] : []
  })
  let rank = -1
  let reach: bigint | undefined
  for (const stamp of stamps.toSorted((a, b) => Number(a.start - b.start))) {
    if (reach === undefined || stamp.start >= reach + tolerance) rank++
    if (reach === undefined || stamp.end > reach) reach = stamp.end
    stamp.rank = rank
  }
  return stamps.map((stamp) => `${stamp.variable} == ${stamp.rank}`).join(' and ')
}
