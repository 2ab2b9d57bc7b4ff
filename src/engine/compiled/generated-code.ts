import { tick } from '../../base/checkpoint.js'
import { floorDivide, floorModulo, lookUp, type Term, type TermNode } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { subterms } from '../../logic/traversal.js'

export interface GeneratedCode {
  load(state: Int32Array): void
  run(group: number, into: Int32Array): void
}

/** A shared expression up to this many characters is cheaper to repeat than to remember. */
const REPEAT_LIMIT = 48
/** V8 optimises no function that is very long, and parses none that nests very deep. */
const EXPRESSION_LIMIT = 1500
const FUNCTION_LIMIT = 6000
/** Terms that would call deeper than this are computed when a state is loaded, from the leaves up. */
const CALL_DEPTH_LIMIT = 200

interface Expression {
  readonly code: string
  readonly callDepth: number
}

/** JavaScript for each group of terms. Its text is made of numbers and fixed words only. */
export function generateCode(terms: Terms, groups: readonly (readonly Term[])[]): GeneratedCode {
  const source = new Source()
  const expressions = source.expressions(terms, groups.flat())
  const entries = groups.map((group) => source.procedure(group.map((term, i) => `o[${i}]=${expressions[term].code};`)))
  const prepare = source.procedure(source.eager)
  const body = `"use strict";var s,now=0;${source.functions.join('\n')}
    const groups=[${entries}];
    return{load(state){s=state;now++;${prepare}()},run(group,into){groups[group](into)}}`
  const slots = source.functions.length
  const make = new Function('stamps', 'values', 'tables', 'div', 'mod', 'lookUp', body)
  return make(new Float64Array(slots), new Float64Array(slots), source.tables, floorDivide, floorModulo, lookUp)
}

class Source {
  readonly functions: string[] = []
  readonly tables: (readonly number[])[] = []
  readonly eager: string[] = []

  expressions(terms: Terms, roots: readonly Term[]): Expression[] {
    const order = subterms(terms, roots)
    const uses = new Int32Array(terms.nodes.length)
    for (const term of roots) uses[term]++
    for (const term of order) for (const arg of terms.nodes[term].args) uses[arg]++

    const expressions = new Array<Expression>(terms.nodes.length)
    for (const term of order) {
      tick(5)
      const node = terms.nodes[term]
      const args = node.args.map((arg) => expressions[arg].code)
      let callDepth = node.args.reduce((deepest, arg) => Math.max(deepest, expressions[arg].callDepth), 0)
      let code = this.#operation(node, args)
      if (code.length > (uses[term] > 1 ? REPEAT_LIMIT : EXPRESSION_LIMIT)) {
        code = this.#remembered(code, node)
        if (++callDepth > CALL_DEPTH_LIMIT) {
          this.eager.push(`${code};`)
          callDepth = 0
        }
      }
      expressions[term] = { code, callDepth }
    }
    return expressions
  }

  /** The name of a function of `o` that runs the statements. */
  procedure(statements: readonly string[]): string {
    const names = batches(statements).map((batch) => this.#define('o', batch.join('')))
    return names.length === 1 ? names[0] : this.procedure(names.map((name) => `${name}(o);`))
  }

  #define(parameter: string, body: string): string {
    const name = `f${this.functions.length}`
    this.functions.push(`function ${name}(${parameter}){${body}}`)
    return name
  }

  #remembered(code: string, { min, max }: TermNode): string {
    const slot = this.functions.length
    const compute = `if(stamps[${slot}]!==now){stamps[${slot}]=now;values[${slot}]=${code}}`
    const isInt32 = (min | 0) === min && (max | 0) === max
    return `${this.#define('', `${compute}return values[${slot}]${isInt32 ? '|0' : ''}`)}()`
  }

  #chain(operator: string, args: readonly string[]): string {
    const parts = batches(args).map((batch) => batch.join(operator))
    if (parts.length === 1) return `(${parts[0]})`
    const calls = parts.map((part) => `${this.#define('', `return ${part}`)}()`)
    return this.#chain(operator, calls)
  }

  #operation(node: TermNode, args: readonly string[]): string {
    const [a, b, c] = args
    switch (node.op) {
      case 'constant':
        return node.value < 0 ? `(${Number(node.value)})` : `${Number(node.value)}`
      case 'cell':
        return `s[${Number(node.cell)}]`
      case 'not':
        return `(${a}?0:1)`
      case 'and':
        return `(${this.#chain('&&', args)}?1:0)`
      case 'or':
        return `(${this.#chain('||', args)}?1:0)`
      case 'add':
        return this.#chain('+', args)
      case 'eq':
        return `(${a}===${b}?1:0)`
      case 'le':
        return `(${a}<=${b}?1:0)`
      case 'mul':
        return `(${a}*${b})`
      case 'div':
      case 'mod':
        return `${node.op}(${a},${b})`
      case 'ite':
        return `(${a}?${b}:${c})`
      case 'lookup':
        return `lookUp(tables[${this.tables.push(node.table) - 1}],${a})`
      default:
        throw new Error(`a system cannot hold "${node.op}"`)
    }
  }
}

/** At least one batch, each short enough for one function. */
function batches(pieces: readonly string[]): string[][] {
  const all: string[][] = [[]]
  let length = 0
  for (const piece of pieces) {
    if (length > FUNCTION_LIMIT) {
      all.push([])
      length = 0
    }
    all[all.length - 1].push(piece)
    length += piece.length
  }
  return all
}
