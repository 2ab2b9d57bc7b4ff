import { tick } from '../../base/checkpoint.js'
import type { Span } from '../../base/diagnostic.js'
import { codePoint } from '../../base/printable.js'
import { abridged } from '../../base/wording.js'
import { LIMITS } from '../limits.js'
import type { Problems } from '../problems.js'
import type { Snippet } from '../snippet.js'
import type { Name } from '../syntax.js'
import { type Token, tokenise } from './lexer.js'

/** The only words that cannot be names. Every other keyword is one only in its own position. */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  'and or not implies if then else in true false let for when _'.split(' '),
)

export const DECLARATION_WORDS: readonly string[] = [
  ...['const', 'type', 'var', 'init', 'def', 'event', 'import', 'component', 'channel', 'timer', 'signal', 'states'],
  ...['on', 'region', 'net', 'rule', 'end', 'untimed', 'hidden', 'background', 'running'],
]

/** What people who know other languages write, and what to write here. */
const HABITS: ReadonlyMap<string, string> = new Map([
  ...Object.entries({ '&&': 'and', '&': 'and', '||': 'or', '!': 'not', '=>': 'implies', '===': '==' })
    .concat(Object.entries({ '!==': '!=', '<>': '!=', '≠': '!=', '≤': '<=', '≥': '>=', '−': '-', '–': '-' }))
    .concat(Object.entries({ AND: 'and', OR: 'or', elif: 'else if' }))
    .map(([habit, ours]): [string, string] => [habit, `write \`${ours}\``]),
  ...['+=', '++'].map((habit): [string, string] => [habit, 'write the sum out, as in `n := n + 1`']),
  ...['-=', '*='].map((habit): [string, string] => [habit, 'write the new value out, as in `n := n - 1`']),
  ...['/*', '#'].map((habit): [string, string] => [habit, 'start a comment with `//`']),
  ...["'", '“', '”'].map((habit): [string, string] => [habit, 'put a narrative between straight double quotes']),
  ['?', 'write `if c then a else b`'],
])

/** Thrown once a syntax error is recorded, and caught where reading can go on. */
export class Abandoned extends Error {}

/** A position among tokens, with the steps that every part of the parser takes. */
export class Cursor {
  readonly #tokens: readonly Token[]
  #position = 0
  #depth = 0

  constructor(
    readonly snippet: Snippet,
    readonly problems: Problems,
    /** Whether to read on after an error, with line breaks as hints. Otherwise they mean nothing. */
    private readonly recovers: boolean,
  ) {
    this.#tokens = tokenise(snippet.text)
  }

  get token(): Token {
    return this.#tokens[this.#position]
  }

  get atEnd(): boolean {
    return this.token.kind === 'end'
  }

  peek(distance: number): Token {
    return this.#tokens[Math.max(0, Math.min(this.#position + distance, this.#tokens.length - 1))]
  }

  advance(): Token {
    tick(5)
    const { token } = this
    if (!this.atEnd) this.#position++
    return token
  }

  /** The tokens from `first` up to here. */
  since(first: Token): Token[] {
    return this.#tokens.slice(this.#tokens.lastIndexOf(first, this.#position), this.#position)
  }

  openBracesSince(first: Token): number {
    return this.since(first).reduce((open, { text }) => open + Number(text === '{') - Number(text === '}'), 0)
  }

  sees(text: string): boolean {
    return this.token.text === text
  }

  accept(text: string): boolean {
    if (!this.sees(text)) return false
    this.advance()
    return true
  }

  /** Reads `text` and then an item, if `text` stands here. */
  optional<Item>(text: string, item: (cursor: Cursor) => Item): Item | undefined {
    return this.accept(text) ? item(this) : undefined
  }

  /** One or more items, with `separator` between them. */
  separated<Item>(separator: string, item: (cursor: Cursor) => Item): Item[] {
    const items = [item(this)]
    while (this.accept(separator)) items.push(item(this))
    return items
  }

  expect(text: string, fix?: string): void {
    if (!this.accept(text)) this.unexpected(`\`${text}\``, fix)
  }

  /** Whether a declaration plainly begins here, whatever was being read. */
  seesDeclaration(): boolean {
    const { token } = this
    if (!this.recovers || !token.startsLine || !DECLARATION_WORDS.includes(token.text)) return false
    const after = this.peek(1)
    const goesOn =
      isName(after) || after.kind === 'string' || ['init not', 'end when'].includes(`${token.text} ${after.text}`)
    return goesOn && !after.startsLine
  }

  name(what = 'a name'): Name {
    const { token } = this
    if (RESERVED_WORDS.has(token.text) && !token.startsLine) {
      this.fail(`\`${token.text}\` is a keyword, and cannot be ${what}`, this.spanOf(token), 'choose another name')
    }
    if (!isName(token) || this.seesDeclaration()) this.unexpected(what)
    return this.nameOf(this.advance())
  }

  nameOf(token: Token): Name {
    return { text: token.text, at: this.spanOf(token) }
  }

  /** Items between commas, up to and including `closer`. */
  list<Item>(closer: string, item: () => Item): Item[] {
    const items: Item[] = []
    while (!this.accept(closer)) {
      items.push(item())
      if (!this.sees(closer) && !this.accept(',')) this.unexpected(`\`,\` or \`${closer}\``)
    }
    return items
  }

  nested<Result>(parse: () => Result): Result {
    if (this.#depth >= LIMITS.nesting) {
      const message = `this is nested more than ${LIMITS.nesting} deep, which is the limit`
      this.fail(message, this.spanOf(this.token), 'name the inner parts with `def` or `let`')
    }
    this.#depth++
    try {
      return parse()
    } finally {
      this.#depth--
    }
  }

  /** The result of `parse`, or after a syntax error that of `recover`. */
  attempt<Result>(parse: () => Result, recover: () => Result): Result {
    try {
      return parse()
    } catch (error) {
      if (!(error instanceof Abandoned && this.recovers)) throw error
      return recover()
    }
  }

  spanOf({ start, end }: Token): Span {
    return this.snippet.locate(start, end)
  }

  /** From the start of `first` to the end of the last token read. */
  spanFrom(first: Token): Span {
    return this.snippet.locate(first.start, Math.max(first.start, this.peek(-1).end))
  }

  unexpected(wanted: string, fix?: string): never {
    const { token } = this
    const at = this.spanOf(token)
    if (token.kind === 'stray' && token.text.startsWith('"')) {
      this.fail('this narrative has no closing quote', at, 'end it with `"` on the same line')
    }
    const text = token.kind === 'stray' && token.text.startsWith('#') ? '#' : token.text
    const message = `expected ${wanted}, but ${this.atEnd ? 'the text ends' : `found ${quoted(text)}`}`
    return this.fail(message, at, HABITS.get(text) ?? fix ?? `write ${wanted} here`)
  }

  fail(message: string, at: Span, fix: string): never {
    this.problems.error(message, at, fix)
    throw new Abandoned()
  }
}

export function isName({ kind, text }: Token): boolean {
  return kind === 'word' && !RESERVED_WORDS.has(text)
}

function quoted(text: string): string {
  if (/^\p{C}$/u.test(text)) return `the invisible character ${codePoint(text)}`
  return `\`${abridged(text, 40)}\``
}
