import { LimitReached } from '../budget.js'
import { addressBits, exportsOf, MEMORY_KIND } from './addressing.js'

/** The WebAssembly instructions that generated code uses. All but `widen` give 32-bit integers. */
export const Op = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  end: 0x0b,
  branch: 0x0c,
  branchIf: 0x0d,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  drop: 0x1a,
  select: 0x1b,
  get: 0x20,
  set: 0x21,
  load: 0x28,
  store: 0x36,
  constant: 0x41,
  isZero: 0x45,
  eq: 0x46,
  ne: 0x47,
  lt: 0x48,
  gt: 0x4a,
  le: 0x4c,
  ge: 0x4e,
  add: 0x6a,
  sub: 0x6b,
  mul: 0x6c,
  div: 0x6d,
  rem: 0x6f,
  and: 0x71,
  or: 0x72,
  xor: 0x73,
  widen: 0xad,
} as const

export const NO_RESULT = 0x40
const INT32 = 0x7f
const FUNCTION_TYPE = 0x60
const FUNCTION_REFERENCE = 0x70
const WORD_ALIGNED = 2
const MAX_PARAMETERS = 2
const PAGE_BYTES = 65_536
const Section = { type: 1, function: 3, table: 4, memory: 5, export: 7, element: 9, code: 10 } as const

/** A growing list of bytes in WebAssembly's binary format. */
export class Bytes {
  length = 0
  #items = new Uint8Array(256)

  byte(value: number): this {
    if (this.length === this.#items.length) this.#reserve(1)
    this.#items[this.length++] = value
    return this
  }

  unsigned(value: number): this {
    let rest = value
    for (; rest >= 0x80; rest >>>= 7) this.byte(0x80 | (rest & 0x7f))
    return this.byte(rest)
  }

  constant(value: number): this {
    let rest = value
    for (this.byte(Op.constant); rest < -0x40 || rest >= 0x40; rest >>= 7) this.byte(0x80 | (rest & 0x7f))
    return this.byte(rest & 0x7f)
  }

  get(local: number): this {
    return this.byte(Op.get).unsigned(local)
  }

  set(local: number): this {
    return this.byte(Op.set).unsigned(local)
  }

  /** Makes the top of the stack an address to `store` at. */
  asAddress(): this {
    return addressBits() === 64 ? this.byte(Op.widen) : this
  }

  /** From so many words past the top of the stack. */
  load(words: number): this {
    return this.asAddress().#access(Op.load, words)
  }

  /** The top of the stack, so many words past the address below it. */
  store(words: number): this {
    return this.#access(Op.store, words)
  }

  /** Another list, after its length. */
  sized(other: Bytes): this {
    return this.unsigned(other.length).append(other)
  }

  append(other: Bytes): this {
    this.#reserve(other.length)
    this.#items.set(other.view(), this.length)
    this.length += other.length
    return this
  }

  view(): Uint8Array<ArrayBuffer> {
    return this.#items.subarray(0, this.length)
  }

  #access(op: number, words: number): this {
    return this.byte(op)
      .byte(WORD_ALIGNED)
      .unsigned(4 * words)
  }

  #reserve(more: number): void {
    if (this.length + more <= this.#items.length) return
    const larger = new Uint8Array(2 * (this.length + more))
    larger.set(this.#items)
    this.#items = larger
  }
}

/** Takes up to two integers and gives one. Its code lacks the closing `end`. */
export interface WasmFunction {
  readonly exportedAs?: string
  readonly parameters: number
  readonly locals: number
  readonly code: Bytes
}

export interface Instance<Name extends string> {
  readonly memory: Int32Array
  readonly exports: Readonly<Record<Name, (...args: number[]) => number>>
}

/** A function's type has the number of its parameters, and its place in the table for indirect calls is its own. */
export function instantiate<Name extends string>(functions: readonly WasmFunction[], words: number): Instance<Name> {
  const module = new Bytes()
  for (const byte of [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]) module.byte(byte)
  const section = <Item>(id: number, items: readonly Item[], write: (to: Bytes, item: Item) => void): void => {
    const body = new Bytes().unsigned(items.length)
    for (const item of items) write(body, item)
    module.byte(id).sized(body)
  }
  const exported = functions.flatMap(({ exportedAs }, index) =>
    exportedAs ? [{ name: exportedAs, kind: 0, index }] : [],
  )

  section(Section.type, [...Array(MAX_PARAMETERS + 1).keys()], (to, parameters) => {
    to.byte(FUNCTION_TYPE).byte(parameters)
    for (let i = 0; i < parameters; i++) to.byte(INT32)
    to.byte(1).byte(INT32)
  })
  section(Section.function, functions, (to, { parameters }) => to.byte(parameters))
  section(Section.table, [functions.length], (to, size) => to.byte(FUNCTION_REFERENCE).byte(0).unsigned(size))
  section(Section.memory, [Math.ceil((4 * words + 1) / PAGE_BYTES)], (to, pages) =>
    to
      .byte(MEMORY_KIND[addressBits() ?? 32])
      .unsigned(pages)
      .unsigned(pages),
  )
  section(Section.export, [...exported, { name: 'memory', kind: 2, index: 0 }], (to, { name, kind, index }) => {
    to.unsigned(name.length)
    for (const letter of name) to.byte(letter.charCodeAt(0))
    to.byte(kind).unsigned(index)
  })
  section(Section.element, [functions.length], (to, size) => {
    to.byte(0).constant(0).byte(Op.end).unsigned(size)
    for (let index = 0; index < size; index++) to.unsigned(index)
  })
  section(Section.code, functions, (to, { locals, code }) => {
    const head = new Bytes().byte(1).unsigned(locals).byte(INT32)
    to.unsigned(head.length + code.length + 1)
    to.append(head).append(code).byte(Op.end)
  })

  const exports = exportsOf(module.view())
  if (!exports) throw new LimitReached('memory')
  return {
    memory: new Int32Array(exports.memory.buffer),
    exports: exports as unknown as Instance<Name>['exports'],
  }
}
