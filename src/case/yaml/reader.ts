import { isMap, isScalar, isSeq } from 'yaml'
import type { z } from 'zod'
import { tick } from '../../base/checkpoint.js'
import { type Diagnostic, InputError, type Source, type Span } from '../../base/diagnostic.js'
import { didYouMean, listed } from '../../base/wording.js'
import type { Snippet } from '../../machine/machine.js'
import { explainIssue, type Issue, relevantIssues, wantsText } from './issues.js'
import { scalarSnippet } from './scalar-snippet.js'
import { MAX_ERRORS, parseTree, QUOTE_IT, type Tree } from './tree.js'

/** The keys and list positions that lead to a value. */
export type ValuePath = readonly PropertyKey[]

/** Reads a YAML or JSON file that must fit `schema`, or throws `InputError` with all that is wrong. */
export function readYaml<Value>(
  source: Source,
  schema: z.ZodType<Value>,
): { value: Value } & Pick<YamlFile, 'spanAt' | 'snippetAt'> {
  const file = new YamlFile(source)
  const { value, errors } = file.check(schema)
  if (value === undefined) throw new InputError(errors)
  return { value, spanAt: (path) => file.spanAt(path), snippetAt: (path) => file.snippetAt(path) }
}

/** A file whose syntax is sound, and which knows where each of its values was written. */
export class YamlFile {
  readonly #root: Tree
  /** Scalars that YAML takes for numbers or booleans, where the schema wants their text: `id: 007`. */
  readonly #asText = new Set<Tree>()

  constructor(source: Source) {
    this.#root = parseTree(source)
  }

  /** The value at `path` if it fits the schema; otherwise why not. */
  check<Value>(schema: z.ZodType<Value>, path: ValuePath = []): { value?: Value; errors: Diagnostic[] } {
    const knownKeys = new Map<string, string[]>()
    const error = (issue: z.core.$ZodRawIssue): undefined => {
      if (issue.code === 'unrecognized_keys') knownKeys.set(shapeKey(issue.input), keysOf(issue.inst))
    }
    const result = schema.safeParse(this.valueAt(path), { error })
    if (result.success) return { value: result.data, errors: [] }
    const issues = relevantIssues(result.error.issues, path)
    if (issues.filter((issue) => this.#retakeAsText(issue)).length > 0) return this.check(schema, path)
    return { errors: issues.slice(0, MAX_ERRORS).flatMap((issue) => this.#explain(issue, knownKeys)) }
  }

  valueAt(path: ValuePath): unknown {
    const tree = this.#find(path)
    return tree && this.#plain(tree)
  }

  /** Where the value is, or for one that is absent, the nearest that would hold it. */
  spanAt(path: ValuePath): Span {
    return this.#find(path)?.at ?? this.spanAt(path.slice(0, -1))
  }

  keySpanAt(path: ValuePath): Span {
    return this.#find(path.slice(0, -1))?.children.get(path[path.length - 1])?.keyAt ?? this.spanAt(path)
  }

  snippetAt(path: ValuePath): Snippet {
    const { node } = this.#find(path) ?? {}
    const at = this.spanAt(path)
    return isScalar(node) ? scalarSnippet(node, at) : { text: '', locate: () => at }
  }

  #find(path: ValuePath): Tree | undefined {
    tick(5)
    return path.reduce<Tree | undefined>((tree, key) => tree?.children.get(key), this.#root)
  }

  #plain(tree: Tree): unknown {
    tick(5)
    const { node, children } = tree
    if (isMap(node)) return Object.fromEntries([...children].map(([key, child]) => [key, this.#plain(child)]))
    if (isSeq(node)) return [...children.values()].map((child) => this.#plain(child))
    return isScalar(node) ? (this.#asText.has(tree) ? node.source : node.value) : null
  }

  #retakeAsText(issue: Issue): boolean {
    const tree = this.#find(issue.path)
    if (!tree || !isScalar(tree.node) || tree.node.value === null || this.#asText.has(tree)) return false
    if (!wantsText(issue)) return false
    this.#asText.add(tree)
    return true
  }

  #explain(issue: Issue, knownKeys: ReadonlyMap<string, string[]>): Diagnostic[] {
    const value = this.valueAt(issue.path)
    if (issue.code !== 'unrecognized_keys') {
      return [{ severity: 'error', at: this.spanAt(issue.path), ...explainIssue(issue, value) }]
    }
    const known = knownKeys.get(shapeKey(value)) ?? []
    return issue.keys.slice(0, MAX_ERRORS).map((key) => ({
      severity: 'error',
      message: `\`${key}\` is not a key that belongs here`,
      at: this.keySpanAt([...issue.path, key]),
      fix: fixForKey(key, known),
    }))
  }
}

function fixForKey(key: string, known: readonly string[]): string {
  const suggestion = didYouMean(key, known)
  if (suggestion) return suggestion
  if (key.includes(' ')) return `if the \`: \` is part of a text, ${QUOTE_IT}`
  return `remove it, or use one of ${listed(known, 'or')}`
}

/** Zod's finished issues do not say which schema refused a key, so that is noted by the keys that it was given. */
function shapeKey(value: unknown): string {
  return Object.keys(value ?? {}).join()
}

function keysOf(schema: unknown): string[] {
  return Object.keys((schema as z.ZodObject | undefined)?.shape ?? {})
}
