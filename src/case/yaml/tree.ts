import {
  Composer,
  type CST,
  isAlias,
  isMap,
  isScalar,
  Lexer,
  type ParsedNode,
  Parser,
  type YAMLError,
  type YAMLMap,
} from 'yaml'
import { tick } from '../../base/checkpoint.js'
import { type Diagnostic, InputError, inputError, type Source, type Span } from '../../base/diagnostic.js'
import { grouped } from '../../base/wording.js'

const MAX_CHARACTERS = 8_000_000
const MAX_VALUES = 1_000_000
const MAX_DEPTH = 64

/** Past so many errors in one file, the rest would not be read. */
export const MAX_ERRORS = 50

export const QUOTE_IT = 'put the whole text in double quotes'

const TAGGED = { message: 'YAML reads a leading `!` as a tag', fix: 'write `not`, or put a text in double quotes' }

/** A value of a YAML file with its aliases followed. `node` is null where nothing was written. */
export interface Tree {
  readonly node: ParsedNode | null
  readonly at: Span
  readonly children: ReadonlyMap<PropertyKey, Tree & { readonly keyAt: Span }>
}

export function parseTree(source: Source): Tree {
  if (source.text.length > MAX_CHARACTERS) {
    throw inputError(`the file is longer than the limit of ${grouped(MAX_CHARACTERS)} characters`, {
      at: { file: source.file },
      fix: 'keep long logs in files of their own',
    })
  }
  // A lone carriage return ends a line in some editors, though not for the parser. Offsets stay as they are.
  // A word processor's spaces, where they indent or follow a key or a dash, are taken for plain ones.
  const text = source.text
    .replace(/\r(?!\n)/g, '\n')
    .replace(/^[\p{Zs}-]+|:\p{Zs}/gmu, (spacing) => spacing.replace(/\p{Zs}/gu, ' '))
  const [document, second] = new Composer({ schema: 'core', uniqueKeys: false }).compose(
    tokensOf(text),
    true,
    text.length,
  )
  const problems = [...document.errors, ...document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')]
  if (problems.length > 0) throw new InputError(syntaxErrors(source, problems))
  if (second) {
    const at = { source, start: second.range[0], end: second.range[1] }
    throw inputError('the file holds a second YAML document', { at, fix: 'give each a file of its own' })
  }
  const builder = new TreeBuilder(source)
  const tree = builder.build(document.contents, { source, start: 0, end: 0 }, 0)
  if (builder.errors.length > 0) throw new InputError(builder.errors.slice(0, MAX_ERRORS))
  return tree
}

/** As `Parser.parse`, but a limit can end it. */
function* tokensOf(text: string): Generator<CST.Token> {
  const parser = new Parser()
  for (const lexeme of new Lexer().lex(text)) {
    tick(5)
    yield* parser.next(lexeme)
  }
  yield* parser.end()
}

/** One for each line, since the first throws the parser off for the rest of it. */
function syntaxErrors(source: Source, problems: readonly YAMLError[]): Diagnostic[] {
  const errors: Diagnostic[] = []
  let lineEnd = -1
  for (const problem of problems.toSorted((a, b) => a.pos[0] - b.pos[0])) {
    const [start, end] = problem.pos
    if (start <= lineEnd || errors.length === MAX_ERRORS) continue
    const newline = source.text.indexOf('\n', start)
    lineEnd = newline < 0 ? source.text.length : newline
    errors.push({ severity: 'error', at: { source, start, end }, ...explainSyntax(problem, source.text[start]) })
    if (problem.code === 'TAB_AS_INDENT') break
  }
  return errors
}

function explainSyntax({ code, message }: YAMLError, character: string): Pick<Diagnostic, 'message' | 'fix'> {
  switch (code) {
    case 'BLOCK_AS_IMPLICIT_KEY':
      return {
        message: 'YAML finds a second key in this value',
        fix: `if the \`: \` is part of the text, ${QUOTE_IT}; otherwise line the keys up`,
      }
    case 'TAG_RESOLVE_FAILED':
      return TAGGED
    case 'TAB_AS_INDENT':
      return { message: 'YAML cannot be indented with tabs', fix: 'indent with spaces' }
    case 'RESOURCE_EXHAUSTION':
      return { message: `values are nested deeper than the limit of ${MAX_DEPTH}` }
    default:
      return {
        message: `this is not valid YAML: ${message[0].toLowerCase()}${message.slice(1)}`,
        fix:
          character === '[' || character === '{'
            ? `if the bracket is part of a text, ${QUOTE_IT}`
            : 'check the indentation, and that each quote and bracket is closed',
      }
  }
}

class TreeBuilder {
  readonly errors: Diagnostic[] = []
  readonly #anchors = new Map<string, { tree: Tree; values: number }>()
  #values = 0

  constructor(readonly source: Source) {}

  build(node: ParsedNode | null, fallback: Span, depth: number): Tree {
    tick(5)
    const at = node && node.range[0] < node.range[1] ? this.#span(node) : fallback
    if (depth > MAX_DEPTH) throw inputError(`values are nested deeper than the limit of ${MAX_DEPTH}`, { at })
    if (isAlias(node)) return this.#follow(node.source, at)
    // A `!` that stands alone is valid YAML and means nothing, so `! locked` would be read as `locked`.
    if (node?.tag === '!') this.errors.push({ severity: 'error', at, ...TAGGED })
    const valuesBefore = this.#values++
    const tree = { node, at, children: this.#children(node, at, depth + 1) }
    if (node?.anchor) this.#anchors.set(node.anchor, { tree, values: this.#values - valuesBefore })
    return tree
  }

  #follow(name: string, at: Span): Tree {
    const anchor = this.#anchors.get(name)
    if (!anchor) throw inputError(`no value before this one is marked \`&${name}\``, { at, fix: QUOTE_IT })
    this.#values += anchor.values
    if (this.#values > MAX_VALUES) {
      throw inputError(`aliases expand to more than the limit of ${grouped(MAX_VALUES)} values`, { at })
    }
    return anchor.tree
  }

  #children(node: ParsedNode | null, at: Span, depth: number): Tree['children'] {
    if (node === null || isScalar(node) || isAlias(node)) return new Map()
    const children = isMap(node)
      ? this.#entries(node, depth)
      : new Map(
          node.items.map((item, index) => {
            const tree = this.build(item, at, depth)
            return [index, { ...tree, keyAt: tree.at }]
          }),
        )
    if (node.flow) for (const child of children.values()) this.#refuseSplit(child)
    return children
  }

  #entries(node: YAMLMap.Parsed, depth: number): Tree['children'] {
    const entries = new Map<string, Tree & { keyAt: Span }>()
    for (const { key, value } of node.items) {
      const keyAt = this.#span(key)
      const name = isScalar(key) ? key.source : this.source.text.slice(keyAt.start, keyAt.end)
      if (entries.has(name)) {
        this.errors.push({ severity: 'error', message: `\`${name}\` is given twice`, at: keyAt, fix: 'keep one' })
      }
      entries.set(name, { ...this.build(value, keyAt, depth), keyAt })
    }
    return entries
  }

  /** Within `[…]` or `{…}`, YAML cuts `move(1, 2)` in two. */
  #refuseSplit({ node, at }: Tree): void {
    if (!isScalar(node) || node.type !== 'PLAIN' || this.source.text[at.end] !== ',') return
    if (node.source.split('(').length <= node.source.split(')').length) return
    this.errors.push({ severity: 'error', message: 'YAML ends this text at the comma', at, fix: QUOTE_IT })
  }

  #span({ range: [start, end] }: ParsedNode): Span {
    return { source: this.source, start, end }
  }
}
