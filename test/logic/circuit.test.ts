import fc from 'fast-check'
import { expect, test } from 'vitest'
import { constantBits } from '../../src/logic/circuit/arithmetic.js'
import { Circuit } from '../../src/logic/circuit/circuit.js'
import { Encoding } from '../../src/logic/circuit/encoding.js'
import { evaluator, lastMoment } from '../../src/logic/evaluate.js'
import { bitsFor } from '../../src/logic/term.js'
import { drawing, randomSystem, runs, seeds } from '../support/random-systems.js'

test('a circuit gives every term the value that evaluation gives', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const draw = drawing(seed)
      const { terms, cells } = randomSystem(draw)
      const state = cells.map(({ min, max }) => draw(min, max))
      const circuit = new Circuit()
      const inputs = cells.map((range) => Array.from({ length: bitsFor(range) }, () => circuit.input()))
      const encoding = new Encoding(circuit, terms, (cell) => inputs[cell])
      const encoded = terms.nodes.map((node, term) => encoding.value(term, node))

      const levels = [0, ...cells.flatMap((range, cell) => constantBits(state[cell] - range.min, bitsFor(range)))]
      const level = (wire) => levels[wire >> 1] ^ (wire & 1)
      while (levels.length < circuit.size)
        levels.push(level(circuit.left[levels.length]) & level(circuit.right[levels.length]))

      const evaluate = evaluator(terms, lastMoment(state))
      expect(
        encoded.map((bits, term) =>
          bits.reduce((sum, wire, bit) => sum + level(wire) * 2 ** bit, terms.nodes[term].min),
        ),
      ).toEqual(terms.nodes.map((_, term) => evaluate(term)))
    }),
    runs(1000),
  )
})
