import { expect, test } from 'vitest'
import { table } from '../../src/cli/layout.js'

test('a long table is one table, of one width, with every row', () => {
  const rows = Array.from({ length: 450 }, (_, i) => [i, i === 300 ? '漢字 and a wider cell' : 'x'])
  const lines = table(['#', 'Text'], rows).split('\n')
  expect(lines.map((line) => line[0]).join('')).toBe(`┌│├${'│'.repeat(450)}└`)
  expect([lines[3], lines[303], lines[452]]).toEqual([
    '│   0 │ x                     │',
    '│ 300 │ 漢字 and a wider cell │',
    '│ 449 │ x                     │',
  ])
})
