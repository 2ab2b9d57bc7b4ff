import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Ajv } from 'ajv'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { loadCase, reconstruct } from '../src/library/index.js'
import { retrodict, root } from './support/environment.js'
import { JSON_SCHEMAS } from './support/json-schemas.js'

const read = (path) => readFileSync(join(root, path), 'utf8')
const filesIn = (folder, pattern) =>
  readdirSync(join(root, folder), { recursive: true }).flatMap((name) => (pattern.test(name) ? join(folder, name) : []))

function errorsUnder(name) {
  const validate = new Ajv({ strict: false }).compile(JSON.parse(read(`evidence-schemas/${name}.schema.json`)))
  return (value) => (validate(value) ? [] : validate.errors)
}

// After changing a shape, write the files again with: npx vitest run test/json-schemas --update
test.for(JSON_SCHEMAS)('$path is made from the shape that the program checks', async ({ path, text }) => {
  await expect(text).toMatchFileSnapshot(join(root, path))
})

test.for([
  ['case', [...filesIn('examples', /case\.yaml$/), ...filesIn('test/fixtures/known', /\.yaml$/)]],
  ['evidence-schema', filesIn('evidence-schemas', /\.yaml$/)],
  ['validation', filesIn('machines', /\.validation\.yaml$/)],
])('every %s that ships fits its JSON Schema, and none with a mistyped key does', ([name, paths]) => {
  const errors = errorsUnder(name)
  expect(paths.filter((path) => errors(parse(read(path))).length > 0)).toEqual([])
  expect(errors({ ...parse(read(paths[0])), mashine: 'x' })).toMatchObject([{ keyword: 'additionalProperties' }])
})

test.for(['examples/acme/case.yaml', 'examples/ntfs-times/case.yaml', 'test/fixtures/known/office-cut.yaml'])(
  'the result for %s fits its JSON Schema',
  async (path) => {
    const result = await reconstruct(await loadCase(join(root, path), { db: ':memory:' }))
    expect(errorsUnder('result')(JSON.parse(JSON.stringify(result)))).toEqual([])
  },
)

test('the result over every size fits the same JSON Schema', () => {
  const flags = ['--any-size', 'STATIONS', '--db', ':memory:', '--json']
  const result = JSON.parse(retrodict(['reconstruct', 'examples/any-size/case.yaml', ...flags]).stdout)
  expect([result.any_size, errorsUnder('result')(result)]).toEqual([{ constant: 'STATIONS', from: 1 }, []])
})

test.for(filesIn('test/fixtures/releases', /certificate\.json$/))('%s fits its JSON Schema', (path) => {
  const [errors, certificate] = [errorsUnder('certificate'), JSON.parse(read(path))]
  expect(errors(certificate)).toEqual([])
  certificate.proofs.find(({ kind }) => kind === 'history').initial = { x: [] }
  expect(errors(certificate)).not.toEqual([])
})
