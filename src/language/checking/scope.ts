import { tick } from '../../base/checkpoint.js'
import { describePlace, type Span } from '../../base/diagnostic.js'
import type { Problems } from '../problems.js'
import { type Component, dotted, type Path, type TypedName } from '../program.js'
import type { Name } from '../syntax.js'
import type { Meaning } from './meaning.js'

/** The names declared so far in a machine, or in one of its components, channels or timers. */
export class Scope {
  readonly #entries = new Map<string, { readonly meaning: Meaning; readonly at: Span }>()
  /** Every name declared anywhere in it, so that one used too early can be told from a mistyped one. */
  readonly announced = new Map<string, Span>()

  constructor(
    readonly path: Path = [],
    /** Which instance is meant. All code within the scope has these in its first slots. */
    readonly parameters: readonly TypedName[] = [],
    /** Whose names are visible within it. An imported machine sees none of its importer's. */
    readonly outer?: Scope,
    readonly component?: Component,
  ) {}

  pathTo(name: string, arity = 0): Path {
    return [...this.path, { name, arity }]
  }

  qualify(name: string): string {
    return dotted(this.pathTo(name))
  }

  /** A scope for the parts of a channel or timer. */
  parts(name: string, indices: readonly TypedName[]): Scope {
    return new Scope(this.pathTo(name, indices.length), [...this.parameters, ...indices], undefined, this.component)
  }

  declare({ text, at }: Name, meaning: Meaning, problems: Problems): void {
    tick(10)
    const earlier = this.#entries.get(text)
    if (!earlier || earlier.meaning.kind === 'broken') this.#entries.set(text, { meaning, at })
    else if (meaning.kind !== 'broken') {
      problems.error(`\`${text}\` is already declared, at ${describePlace(earlier.at)}`, at, 'rename one of the two')
    }
  }

  findOwn(name: string): Meaning | undefined {
    return this.#entries.get(name)?.meaning
  }

  /** This scope and those around it, innermost first. */
  chain(): Scope[] {
    return [this, ...(this.outer?.chain() ?? [])]
  }

  ownerOf(name: string): Scope | undefined {
    return this.#entries.has(name) ? this : this.outer?.ownerOf(name)
  }

  entries(): [string, Meaning][] {
    return [...this.#entries].map(([name, { meaning }]) => [name, meaning])
  }

  /** All that a condition could name, with dots and without indices. */
  allNames(): string[] {
    return this.entries().flatMap(([name, meaning]) => {
      if (meaning.kind === 'local' || meaning.kind === 'signal') return []
      return [name, ...('scope' in meaning ? meaning.scope.allNames().map((part) => `${name}.${part}`) : [])]
    })
  }

  /** Those of its own names that are of these kinds, or that lead on to others. */
  names(kinds: readonly Meaning['kind'][]): string[] {
    return this.entries().flatMap(([name, meaning]) =>
      kinds.includes(meaning.kind) || 'scope' in meaning ? [name] : [],
    )
  }
}
