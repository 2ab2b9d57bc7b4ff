import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runBatch } from '../../src/batch/batch.js'
import { scratch } from '../support/environment.js'

test('a report that is given again is no overwriting, but another is', async () => {
  const folder = scratch({ 'same.md': 'report', 'other.md': 'my notes' })
  const jobs = ['same', 'other'].map((name) => ({ name, report: join(folder, `${name}.md`) }))
  const runner = { width: 1, run: async ({ name }) => ({ line: { case: name }, report: Buffer.from('report') }) }
  const errors = []
  for await (const { error } of runBatch(jobs, runner)) errors.push(error)
  expect(errors).toEqual([undefined, expect.stringContaining('already exists')])
  expect(readFileSync(join(folder, 'other.md'), 'utf8')).toBe('my notes')
})
