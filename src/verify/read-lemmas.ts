import type { Proof, StateSet } from '../logic/proof.js'
import type { System } from '../logic/system.js'
import type { Term } from '../logic/term.js'
import { bitsFor } from '../logic/term.js'
import { Terms } from '../logic/terms.js'
import type { Machine } from '../machine/machine.js'
import type { WrittenLemma, WrittenTerm } from './certificate.js'
import { isExact } from './limits.js'
import { concerning, Rejection } from './rejection.js'

/** The machine's cells have their own names. Those that follow the statements are `#1`, `#2` and so on. */
export function cellNames(machine: Machine, system: System): string[] {
  return system.cells.map((_, cell) => machine.cells[cell]?.name ?? `#${cell - machine.cells.length + 1}`)
}

/** Believes nothing: every name, value and index is checked, and every term is made anew. */
export function readLemmas(system: System, names: readonly string[], written: readonly WrittenLemma[]): Proof {
  const reader = new SetReader(system, new Map(names.map((name, cell) => [name, cell])))
  return {
    lemmas: written.map((lemma, index) => ({
      direction: lemma.direction,
      states: concerning(`lemma ${index + 1}`, () => reader.read(lemma)),
    })),
  }
}

function demand(condition: boolean, complaint: string): void {
  if (!condition) throw new Rejection(complaint)
}

class SetReader {
  constructor(
    private readonly system: System,
    private readonly numbers: ReadonlyMap<unknown, number>,
  ) {}

  read(lemma: WrittenLemma): StateSet {
    switch (lemma.set) {
      case 'rows':
        return this.#rows(lemma)
      case 'formula':
        return this.#formula(lemma)
      case 'diagram':
        return this.#diagram(lemma)
    }
  }

  #cell(name: unknown): number {
    const cell = this.numbers.get(name)
    if (cell === undefined) throw new Rejection(`there is no cell ${JSON.stringify(name)}`)
    return cell
  }

  #rows({ cells: names, rows }: WrittenLemma & { set: 'rows' }): StateSet {
    const cells = names.map((name) => this.#cell(name))
    demand(cells.length > 0 && new Set(cells).size === cells.length, 'it must name one or more cells, each once')
    const ranges = cells.map((cell) => this.system.cells[cell])
    const isValue = (value: number, column: number): boolean =>
      ranges[column].min <= value && value <= ranges[column].max
    const stray = rows.findIndex((row) => row.length !== cells.length || !row.every(isValue))
    demand(stray < 0, `row ${stray + 1} does not give each cell one of its values`)
    return { kind: 'rows', cells, values: endToEnd(rows, cells.length) }
  }

  #diagram({ tests: written, nodes, root }: WrittenLemma & { set: 'diagram' }): StateSet {
    const tests = written.map(([name, bit]) => ({ cell: this.#cell(name), bit }))
    demand(
      tests.every(({ cell, bit }) => bit >= 0 && bit < bitsFor(this.system.cells[cell])),
      'it tests a bit that its cell lacks',
    )
    demand(new Set(tests.map(({ cell, bit }) => `${cell} ${bit}`)).size === tests.length, 'it lists a test twice')
    const stray = nodes.findIndex((node, index) => {
      const [test, low, high] = node
      const follows = (child: number): boolean =>
        child >= 0 && child < index + 2 && (child < 2 || nodes[child - 2][0] > test)
      return !(node.length === 3 && test >= 0 && test < tests.length && follows(low) && follows(high))
    })
    demand(stray < 0, `node ${stray + 2} is out of order`)
    demand(root >= 0 && root < nodes.length + 2, 'its root is not one of its nodes')
    return { kind: 'diagram', tests, nodes: endToEnd(nodes, 3), root }
  }

  #formula({ terms: written, conjuncts }: WrittenLemma & { set: 'formula' }): StateSet {
    const terms = new Terms()
    const made: Term[] = []
    const isTruth = (term: Term | undefined): boolean =>
      term !== undefined && terms.nodes[term].min >= 0 && terms.nodes[term].max <= 1
    for (const [index, entry] of written.entries()) {
      const term = this.#term(terms, entry, made, isTruth)
      if (term === undefined || !isExact(terms.nodes[term])) throw new Rejection(`term ${index} is ill-formed`)
      made.push(term)
    }
    demand(
      conjuncts.every((index) => isTruth(made[index])),
      'a conjunct is not a condition',
    )
    return { kind: 'formula', nodes: terms.nodes, conjuncts: conjuncts.map((index) => made[index]) }
  }

  #term(terms: Terms, entry: WrittenTerm, made: readonly Term[], isTruth: (term: Term) => boolean): Term | undefined {
    const [op, ...operands] = entry
    if (op === 'cell' && operands.length === 1) {
      const cell = this.#cell(operands[0])
      return terms.cell(cell, this.system.cells[cell])
    }
    if (!operands.every((operand): operand is number => Number.isSafeInteger(operand))) return undefined
    if (op === 'constant') return operands.length === 1 ? terms.constant(operands[0]) : undefined
    const args = (op === 'lookup' ? operands.slice(0, 1) : operands).map((index) => made[index])
    if (args.some((arg) => arg === undefined)) return undefined
    switch (op) {
      case 'not':
        return args.length === 1 && isTruth(args[0]) ? terms.not(args[0]) : undefined
      case 'and':
      case 'or':
        return args.every(isTruth) ? terms[op](args) : undefined
      case 'add':
        return isExact({ min: 0, max: sizeOfSum(terms, args) }) ? terms.add(args) : undefined
      case 'eq':
      case 'le':
      case 'mul':
      case 'div':
      case 'mod':
        return args.length === 2 ? terms[op](args[0], args[1]) : undefined
      case 'ite':
        return args.length === 3 && isTruth(args[0]) ? terms.ite(args[0], args[1], args[2]) : undefined
      case 'lookup':
        return operands.length > 1 ? terms.lookup(args[0], operands.slice(1)) : undefined
      default:
        return undefined
    }
  }
}

/** No partial sum is further from 0, whatever the order of adding. */
function sizeOfSum(terms: Terms, args: readonly Term[]): number {
  return args.reduce((size, arg) => size + Math.max(-terms.nodes[arg].min, terms.nodes[arg].max), 0)
}

function endToEnd(lists: readonly (readonly number[])[], width: number): Int32Array {
  const values = new Int32Array(lists.length * width)
  for (const [index, list] of lists.entries()) values.set(list, index * width)
  return values
}
