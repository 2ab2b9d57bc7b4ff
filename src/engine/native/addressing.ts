import { createRequire } from 'node:module'

interface Exports {
  readonly memory: { readonly buffer: ArrayBuffer }
}

/** Node has this global, unless it runs with `--jitless`. Its types come only with those of a browser. */
declare const WebAssembly: {
  validate(bytes: Uint8Array): boolean
  Module: new (bytes: Uint8Array) => object
  Instance: new (module: object) => { readonly exports: Exports }
}

/** How a module declares a memory of fixed size, by the bits of its addresses. */
export const MEMORY_KIND = { 32: 1, 64: 5 } as const

type AddressBits = keyof typeof MEMORY_KIND

let known: { readonly bits: AddressBits | undefined } | undefined

/**
 * The addresses that memory can have in this process, if any. For 32 bits V8 reserves 10 GB of address space, so as to
 * check no bounds, and `ulimit -v` forbids that. For 64 it checks them and reserves nothing.
 */
export function addressBits(): AddressBits | undefined {
  known ??= { bits: typeof WebAssembly === 'undefined' ? undefined : ([32, 64] as const).find(canAllocate) }
  return known.bits
}

/** `undefined` if there is no room for the module's memory. */
export function exportsOf(module: Uint8Array): Exports | undefined {
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(module)).exports
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

function canAllocate(bits: AddressBits): boolean {
  const onePage = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 5, 4, 1, MEMORY_KIND[bits], 1, 1)
  if (!WebAssembly.validate(onePage)) {
    createRequire(import.meta.url)('node:v8').setFlagsFromString('--experimental-wasm-memory64')
  }
  return WebAssembly.validate(onePage) && exportsOf(onePage) !== undefined
}
