import { tick } from '../base/checkpoint.js'
import { rising } from '../base/collections.js'
import { sizeOf, type Term, type TermNode } from './term.js'
import type { Terms } from './terms.js'

/**
 * A function that computes a value for a term from its arguments' values, and remembers them all. `shortcut` may
 * answer for a term without a look inside it. Terms can nest thousands deep, so it keeps a stack of its own.
 */
export function folder<Value>(
  terms: Terms,
  combine: (node: TermNode, args: Value[], term: Term) => Value,
  shortcut?: (node: TermNode, term: Term) => Value | undefined,
): (root: Term) => Value {
  const values = new Map<Term, Value>()
  return (root) => {
    const stack = [root]
    for (let entry = stack.pop(); entry !== undefined; entry = stack.pop()) {
      tick()
      const argumentsDone = entry < 0
      const term = argumentsDone ? ~entry : entry
      const node = terms.nodes[term]
      if (argumentsDone) {
        const args = node.args.map((arg) => values.get(arg) as Value)
        values.set(term, combine(node, args, term))
      } else if (!values.has(term)) {
        const known = shortcut?.(node, term)
        if (known !== undefined) values.set(term, known)
        else {
          stack.push(~term)
          for (let i = node.args.length - 1; i >= 0; i--) stack.push(node.args[i])
        }
      }
    }
    return values.get(root) as Value
  }
}

/** A function that rebuilds terms in `target`, with a subterm's replacement wherever `replace` gives one. */
export function rewriter(
  terms: Terms,
  replace: (node: TermNode, term: Term) => Term | undefined,
  target: Terms = terms,
): (root: Term) => Term {
  const rebuild = (node: TermNode, args: Term[], term: Term): Term =>
    target === terms && args.every((arg, i) => arg === node.args[i]) ? term : target.rebuild(node, args)
  return folder(terms, rebuild, replace)
}

/** The roots and all that they are made of, each once and after its arguments. */
export function subterms(terms: Terms, roots: Iterable<Term>): Term[] {
  const found = new Set(roots)
  for (const term of found) {
    tick()
    for (const arg of terms.nodes[term].args) found.add(arg)
  }
  return rising(found)
}

/** The cells that the terms look at, now or after the event, in rising order. */
export function cellsRead(terms: Terms, roots: Iterable<Term>): number[] {
  const cells = new Set<number>()
  for (const term of subterms(terms, roots)) {
    const node = terms.nodes[term]
    if (node.op === 'cell' || node.op === 'next') cells.add(node.cell)
  }
  return rising(cells)
}

/** Terms that are all true exactly when `root` is, split as finely as `and` and negated `or` allow. */
export function conjuncts(terms: Terms, root: Term): Term[] {
  const parts = new Set([root])
  const found: Term[] = []
  for (const term of parts) {
    const node = terms.nodes[term]
    const negated = node.op === 'not' ? terms.nodes[node.args[0]] : undefined
    if (node.op === 'and') for (const arg of node.args) parts.add(arg)
    else if (negated?.op === 'or') for (const arg of negated.args) parts.add(terms.not(arg))
    else if (terms.constantValue(term) !== 1) found.push(term)
  }
  tick(parts.size)
  return found
}

/** The cells with more than two values that are arguments of one of these operations, anywhere in the roots. */
export function numbersUnder(terms: Terms, roots: Iterable<Term>, ops: readonly TermNode['op'][]): Set<number> {
  const cells = new Set<number>()
  for (const term of subterms(terms, roots)) {
    const { op, args } = terms.nodes[term]
    if (!ops.includes(op)) continue
    for (const arg of args) {
      const node = terms.nodes[arg]
      if (node.op === 'cell' && sizeOf(node) > 2) cells.add(node.cell)
    }
  }
  return cells
}
