import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { sha256Of } from '../../src/base/sha256.js'
import { readCertificate } from '../../src/verify/certificate.js'
import { verifyCertificate } from '../../src/verify/verify-certificate.js'
import { retrodict, root, scratch } from '../support/environment.js'

const known = (name: string) => join(root, 'test/fixtures/known', name)

test('a fault that size 4 hides makes two tokens possible, with a witness of size 5', () => {
  const flags = ['--any-size', 'N', '--db', ':memory:', '--json']
  const { status, stdout } = retrodict(['reconstruct', known('any-size-echo4.yaml'), ...flags])
  expect(status).toBe(0)
  expect(JSON.parse(stdout)).toMatchObject({
    any_size: { constant: 'N', from: 1 },
    hypotheses: [{ verdict: 'possible', example: { size: 5, events: ['echo(1)'] } }],
  })
})

test('two tokens are refuted at every size, by a certificate that cannot be altered', () => {
  const file = join(scratch(), 'token.json')
  const flags = ['--any-size', 'N', '--db', ':memory:', '-o', file]
  expect(retrodict(['certify', known('any-size-token.yaml'), ...flags]).status).toBe(0)
  expect(retrodict(['verify', file])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/every size, from N = 1 up.*REFUTED +two-tokens/s),
  })

  const reasonAfter = (change: (parts) => unknown) => {
    const certificate = readCertificate(readFileSync(file, 'utf8'), file)
    const [model] = certificate.models
    const [group] = model.groups
    const [finding] = group.hypotheses
    const [history, invariant] = [group.proof, finding.example].map((index) => certificate.proofs[index ?? -1])
    change({ certificate, model, group, finding, history, invariant })
    return verifyCertificate(certificate)
  }
  const rejected = (reason: string) => ({ kind: 'rejected', reason: expect.stringContaining(reason) })
  expect(reasonAfter(({ invariant }) => invariant.accepts.fill(true))).toEqual(rejected('rule out'))
  expect(reasonAfter(({ invariant }) => invariant.accepts.fill(false))).toEqual(rejected('a start'))
  expect(reasonAfter(({ invariant }) => invariant.next.pop())).toEqual(rejected('each state'))
  expect(reasonAfter(({ finding }) => (finding.verdict = 'necessary'))).toEqual(rejected('the verdict'))
  expect(reasonAfter(({ certificate }) => (certificate.any_size.from = 2))).toEqual(rejected('left out'))
  expect(reasonAfter(({ history }) => delete history.size)).toEqual(rejected('no size'))
  expect(reasonAfter(({ certificate }) => delete certificate.any_size)).toEqual(rejected('for every size'))
  const withFaults = ({ model }) => Object.assign(model, { faults_excluded: false, fault_proofs: {} })
  expect(reasonAfter(withFaults)).toEqual(rejected('unless faults are excluded'))
  const withEcho = ({ certificate: { files } }) => {
    files[0].text = files[0].text.replace('ECHO: 0', 'ECHO: 1')
    files[0].sha256 = sha256Of(files[0].text)
  }
  expect(reasonAfter(withEcho)).toEqual(rejected('left by a step'))
})

test('a certificate of one size cannot be passed off as one of every size', () => {
  const file = join(scratch(), 'token.json')
  expect(retrodict(['certify', known('any-size-token.yaml'), '--db', ':memory:', '-o', file]).status).toBe(0)
  const certificate = { ...readCertificate(readFileSync(file, 'utf8'), file), any_size: { constant: 'N', from: 1 } }
  expect(verifyCertificate(certificate).kind).toBe('rejected')
})
