import { tick } from '../../base/checkpoint.js'
import type { Term, TermNode } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { LimitReached } from '../budget.js'
import { Bytes, Op, type WasmFunction } from './wasm.js'

/** The optimising compiler takes seconds over a function with more, and the process cannot end meanwhile. */
const MAX_LOCALS = 12_000
const MAX_MAGNITUDE = 2 ** 31 - 1

/**
 * Writes functions that compute terms, without branches, from cells that lie at the bottom of memory. The code is made
 * of numbers only. A term whose values outgrow 32 bits throws `LimitReached`.
 */
export class TermCode {
  /** For the function that is being written. */
  code = new Bytes()
  /** Where each table of a `lookup` must be put, in words. */
  readonly tables = new Map<readonly number[], number>()
  /** The words of memory that the code uses. */
  words: number
  readonly #nodes: readonly TermNode[]
  /** By term: the local that holds it, if its stamp is the present function's. */
  readonly #local: Int32Array
  readonly #stamps: Int32Array
  #stamp = 1
  #locals = 0
  /** Long conjunctions often begin alike, so each partial result is kept, by its operation and two operands. */
  readonly #partial = new Map<number, number>()

  /** It knows only the terms that exist by now. Tables are placed from the word `words` on. */
  constructor(terms: Terms, words: number) {
    this.#nodes = terms.nodes
    this.words = words
    this.#local = new Int32Array(terms.nodes.length)
    this.#stamps = new Int32Array(terms.nodes.length)
  }

  /** Works out the terms, so that `push` can give them. */
  compute(roots: readonly Term[]): void {
    const stamps = this.#stamps
    const stack = roots.slice()
    while (stack.length > 0) {
      const term = stack.pop() as Term
      if (term < 0) this.#define(~term)
      else if (stamps[term] !== this.#stamp) {
        const { args, min, max } = this.#nodes[term]
        if (min < -MAX_MAGNITUDE || max > MAX_MAGNITUDE) throw new LimitReached('size')
        stamps[term] = this.#stamp
        if (args.length > 0) stack.push(~term)
        for (let i = 0; i < args.length; i++) if (stamps[args[i]] !== this.#stamp) stack.push(args[i])
      }
    }
  }

  push(term: Term): Bytes {
    const node = this.#nodes[term]
    if (node.op === 'constant') return this.code.constant(node.value)
    return node.op === 'cell' ? this.code.constant(0).load(node.cell) : this.code.get(this.#local[term])
  }

  /** Ends the function, which takes nothing, and begins the next. */
  finish(): WasmFunction {
    const written = { parameters: 0, locals: this.#locals, code: this.code }
    tick(this.code.length >> 3)
    this.code = new Bytes()
    this.#stamp++
    this.#locals = 0
    if (this.#partial.size > 0) this.#partial.clear()
    return written
  }

  /** Moves the top of the stack to a new local. */
  #keep(): number {
    if (this.#locals === MAX_LOCALS) throw new LimitReached('size')
    this.code.set(this.#locals)
    return this.#locals++
  }

  #define(term: Term): void {
    const node = this.#nodes[term]
    const args: readonly Term[] = node.args
    switch (node.op) {
      case 'and':
      case 'or':
      case 'add':
        this.#local[term] = this.#chain(Op[node.op], args)
        return
      case 'not':
        this.push(args[0]).byte(Op.isZero)
        break
      case 'eq':
      case 'le':
      case 'mul':
        this.push(args[0])
        this.push(args[1]).byte(Op[node.op])
        break
      case 'ite':
        this.push(args[1])
        this.push(args[2])
        this.push(args[0]).byte(Op.select)
        break
      case 'div':
      case 'mod':
        this.#divide(node.op, args[0], args[1])
        break
      case 'lookup':
        this.#lookUp(node.table, args[0])
        break
      default:
        throw new Error(`a system cannot hold "${node.op}"`)
    }
    this.#local[term] = this.#keep()
  }

  #chain(op: number, args: readonly Term[]): number {
    const span = this.#local.length
    let local = -1
    for (let i = 1; i < args.length; i++) {
      const key = ((i === 1 ? args[0] : span + local) * span + args[i]) * 16 + (op & 15)
      let next = this.#partial.get(key)
      if (next === undefined) {
        if (i === 1) this.push(args[0])
        else this.code.get(local)
        this.push(args[i]).byte(op)
        next = this.#keep()
        this.#partial.set(key, next)
      }
      local = next
    }
    return local
  }

  /** WebAssembly rounds towards zero and traps on a divisor of 0, where terms round down and give 0. */
  #divide(op: 'div' | 'mod', dividend: Term, divisor: Term): void {
    const { code } = this
    const truncated = (instruction: number): Bytes => {
      this.push(dividend)
      this.push(divisor)
      return this.push(divisor).byte(Op.isZero).byte(Op.or).byte(instruction)
    }
    if (this.#nodes[dividend].min >= 0 && this.#nodes[divisor].min > 0) {
      truncated(op === 'div' ? Op.div : Op.rem)
      return
    }
    truncated(Op.rem)
    const remainder = this.#keep()
    code.get(remainder).constant(0).byte(Op.ne).get(remainder)
    this.push(divisor).byte(Op.xor).constant(0).byte(Op.lt).byte(Op.and)
    const wasRoundedUp = this.#keep()
    if (op === 'mod') this.push(divisor).get(wasRoundedUp).byte(Op.mul).get(remainder).byte(Op.add)
    else {
      truncated(Op.div).get(wasRoundedUp).byte(Op.sub).constant(0)
      this.push(divisor).byte(Op.select)
    }
  }

  #lookUp(table: readonly number[], index: Term): void {
    if (!this.tables.has(table)) {
      this.tables.set(table, this.words)
      this.words += table.length
    }
    const last = table.length - 1
    this.code.constant(0).constant(last)
    this.push(index)
    this.push(index).constant(last).byte(Op.gt).byte(Op.select)
    this.push(index).constant(0).byte(Op.lt).byte(Op.select)
    this.code
      .constant(4)
      .byte(Op.mul)
      .load(this.tables.get(table) as number)
  }
}
