import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { count, gaps, histories, LimitReached, loadCase, reconstruct, timeline } from '../../src/library/index.js'
import { root } from '../support/environment.js'

const node = (code) =>
  execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: root, encoding: 'utf8' })
const load = (name) => loadCase(join(root, 'test/fixtures/known', name), { db: ':memory:' })
const examples = [...readFileSync(join(root, 'docs/library.md'), 'utf8').matchAll(/```js\n(.*?)```/gs)].map(
  ([, code]) => code,
)

test.for(examples.map((code, i) => [i + 1, code]))("the manual's example %i prints what it says", ([, code]) => {
  expect(node(code).trimEnd().split('\n')).toEqual([...code.matchAll(/^\/\/ (.*)$/gm)].map(([, line]) => line))
})

test('importing it loads no package of the terminal UI, the report or the queue', () => {
  const files = new Set(['./index.js'])
  for (const file of files) {
    if (!file.startsWith('./')) continue
    const text = readFileSync(join(root, 'dist', file), 'utf8')
    for (const [, name] of text.replaceAll('\\\n', '').matchAll(/\b(?:import|from)\s*"([^"]+)"/g)) files.add(name)
  }
  expect(files).toContain('node:fs')
  expect([...files].filter((name) => /^(ink|react|pdfmake|docx|@viz-js|bullmq|piscina)/.test(name))).toEqual([])
})

test('one loaded case serves every analysis, until it is closed', async () => {
  const office = await load('office.yaml')
  expect((await count(office)).count).toBe('1')
  expect((await timeline(office)).events).toContainEqual(
    expect.objectContaining({ event: 'copy(Ann)', earliest: '2024-05-06T09:05:00Z' }),
  )
  expect((await gaps(office)).findings).toEqual([])
  office.close()
  await expect(reconstruct(office)).rejects.toThrow('closed')
})

test('an abort ends an endless list', async () => {
  const controller = new AbortController()
  const listing = histories(await load('acme.yaml'), { signal: controller.signal })
  await listing.next()
  controller.abort()
  await expect(listing.next()).rejects.toThrow(LimitReached)
})

test('only these are exported', async () => {
  expect(Object.keys(await import('../../src/library/index.js')).sort()).toEqual(
    'InputError LimitReached count gaps histories loadCase reconstruct timeline'.split(' '),
  )
})

test("it takes its own options, and none of the engine's", async () => {
  const acme = await load('acme.yaml')
  const result = await reconstruct(acme, { why: true, audit: true, secondOpinion: true, engine: 'random' })
  expect(result).toMatchObject({ stopped_by: null, reasons: { clash: null }, audit: { marked: false } })
  expect(result.run).not.toHaveProperty('second_opinion')
})

test.for([{ timeout: '60s' }, { memory: '4G' }, { timeout: Number.NaN }, { histories: -1 }])(
  '%o is refused, not ignored',
  async (options) => {
    await expect(reconstruct(await load('acme.yaml'), options)).rejects.toThrow(`\`${Object.keys(options)}\` must be`)
  },
)
