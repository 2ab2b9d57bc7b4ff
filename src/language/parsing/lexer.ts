import { tick } from '../../base/checkpoint.js'

export interface Token {
  /** A `word` is a name or a keyword. What belongs to no other kind is `stray`. */
  readonly kind: 'word' | 'number' | 'string' | 'symbol' | 'stray' | 'end'
  /** As written, but a word is in Unicode's composed form, so that names that look alike are alike. */
  readonly text: string
  readonly start: number
  readonly end: number
  readonly startsLine: boolean
  /** The `///` comment above it. */
  readonly doc: string | undefined
}

const BLANK = /\s+|\/\/[^\r\n]*/y

const PATTERNS: readonly (readonly [Token['kind'], RegExp])[] = [
  ['word', /[A-Za-z_]\w*(?![\w\u0080-\uffff])/y],
  ['stray', /&&|\|\||\/\*|[=!]==|=>|<>|[-+*]=|\+\+/y],
  ['symbol', /:=|[=!<>]=|\.\.|->|[-+*/%<>=(){}[\],:;|.]/y],
  ['number', /\d\w*(?:\.\d+)?/y],
  ['string', /"(?:[^"\\\r\n]+(?=["\\])|\\[^\r\n])*"/y],
  ['stray', /["#][^\r\n]*/y],
  ['word', /[\p{ID_Start}_](?:(?!\p{Default_Ignorable_Code_Point})\p{ID_Continue})*/uy],
  ['stray', /./suy],
]

/** Splits text into tokens, the last of which is `end`. It never fails: the parser reports what is stray. */
export function tokenise(text: string): Token[] {
  const tokens: Token[] = []
  let startsLine = true
  let docLines: string[] = []
  for (let start = 0; start < text.length; ) {
    tick()
    BLANK.lastIndex = start
    if (BLANK.test(text)) {
      const blank = text.slice(start, BLANK.lastIndex)
      if (startsLine && /^\/\/\/(?!\/)/.test(blank)) docLines.push(blank.slice(3).trim())
      startsLine ||= /[\r\n]/.test(blank)
      start = BLANK.lastIndex
      continue
    }
    const [kind, end] = match(text, start)
    const written = text.slice(start, end)
    const doc = docLines.length > 0 ? joinDoc(docLines) : undefined
    tokens.push({ kind, text: kind === 'word' ? written.normalize() : written, start, end, startsLine, doc })
    if (docLines.length > 0) docLines = []
    startsLine = false
    start = end
  }
  const end = tokens.at(-1)?.end ?? 0
  tokens.push({ kind: 'end', text: '', start: end, end, startsLine: true, doc: undefined })
  return tokens
}

function match(text: string, start: number): [Token['kind'], number] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start
    if (pattern.test(text)) return [kind, pattern.lastIndex]
  }
  throw new Error('the last pattern matches every character')
}

/** Wrapped lines become one; an empty line or a list item begins another. */
function joinDoc(lines: readonly string[]): string | undefined {
  const joined = lines.map((line, i) => (lines[i - 1] === '' || /^[-*] /.test(line) ? `\n${line}` : line && ` ${line}`))
  return joined.join('').trim() || undefined
}
