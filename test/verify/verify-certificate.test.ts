import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { sha256Of } from '../../src/base/sha256.js'
import { faultQuestions } from '../../src/case/fault-questions.js'
import { searchFor } from '../../src/case/splits.js'
import { readCertificate } from '../../src/verify/certificate.js'
import { compareExhibit } from '../../src/verify/originals.js'
import { summarise } from '../../src/verify/summary.js'
import { verifyCertificate } from '../../src/verify/verify-certificate.js'
import { certified } from '../certify/support.js'
import { bruteReconstruction, bruteVerdict } from '../support/brute-force.js'
import { questionOf } from '../support/cases.js'
import { knownPath, root, scratch } from '../support/environment.js'
import { randomCase } from '../support/random-cases.js'
import { oneOf } from '../support/random-machines.js'
import { drawing, runs, seeds } from '../support/random-systems.js'
import { ALTERATIONS, caseIn, isTrueCertificate } from './alterations.js'

const known = knownPath()

test('the checker reaches nothing of the engine, the store or the analyses, however indirectly', () => {
  const source = join(root, 'src')
  const own = readdirSync(join(source, 'verify'), { recursive: true }).filter((name) => name.endsWith('.ts'))
  const reached = new Set(own.map((name) => join(source, 'verify', name)))
  for (const path of reached) {
    for (const [, target] of readFileSync(path, 'utf8').matchAll(/(?:from |import\(?\s*)'(\.[^']*)\.js'/g)) {
      reached.add(join(dirname(path), `${target}.ts`))
    }
  }
  const folders = new Set([...reached].map((path) => relative(source, path).split('/')[0]))
  expect([...folders].sort().join(' ')).toBe('base case importers language logic machine schemas subjects verify')
})

/** Brute force looks at every state of a product, so only small ones will do. */
function isSmall(subject) {
  const states = ({ form }) =>
    searchFor(subject.machine, questionOf(subject, [form])).system.cells.reduce(
      (n, { min, max }) => n * (max - min + 1),
      1,
    )
  return faultQuestions(subject).length === 0 && subject.hypotheses.every((hypothesis) => states(hypothesis) <= 250)
}

test('an altered certificate, with its hashes recomputed, is rejected exactly where it is no longer a proof', async () => {
  const rejected = new Set()
  let stillTrue = 0
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const draw = drawing(seed)
      const { files, subject } = randomCase(seed, { maxSteps: 2 })
      fc.pre(isSmall(subject))
      const engine = oneOf(draw, ['explicit', 'explicit', 'pdr', 'symbolic'])
      const { certificate: honest } = await certified(join(scratch(files), 'case.yaml'), { engine })
      honest.models[0].groups[0].conflict = null
      for (const [name, alter] of Object.entries(ALTERATIONS)) {
        const certificate = structuredClone(honest)
        alter(draw, certificate, subject)
        if (JSON.stringify(certificate) === JSON.stringify(honest)) continue
        const isTrue = isTrueCertificate(certificate, files)
        const check = verifyCertificate(readCertificate(JSON.stringify(certificate), name))
        expect(check.kind, `${name}: ${check.reason}`).toBe(isTrue ? 'verified' : 'rejected')
        if (!isTrue) {
          rejected.add(name)
          continue
        }
        stillTrue++
        const altered = caseIn(certificate, files)
        const histories = bruteReconstruction(altered)
        expect(certificate.models[0].groups[0].hypotheses.map(({ verdict }) => verdict)).toEqual(
          altered.hypotheses.map(({ form }) => bruteVerdict(altered, form, histories)),
        )
      }
    }),
    runs(25),
  )
  expect([...rejected].sort()).toEqual(Object.keys(ALTERATIONS).sort())
  expect(stillTrue).toBeGreaterThan(0)
})

test('the lost states of a wiped file are closed; without Overwritten they are not, and `overwrite` is named', async () => {
  const files = {
    'wipe.fsm': readFileSync(join(known, 'branching-time-wipe.fsm'), 'utf8')
      .replace(' = Live\n', '\n')
      .replace('bool = true', 'bool'),
    'case.yaml': `machine: wipe.fsm
evidence: [{ id: purged, initially: file == Purged and not backup }]
hypotheses: [{ id: came-back, finally: file == Live }]`,
  }
  const { certificate } = await certified(join(scratch(files), 'case.yaml'))
  const [lemma] = certificate.proofs[certificate.models[0].groups[0].hypotheses[0].example].lemmas
  expect(lemma).toEqual({
    direction: 'forward',
    set: 'rows',
    cells: ['file', 'backup'],
    rows: [
      [2, 0],
      [3, 0],
    ],
  })
  lemma.rows.pop()
  expect(verifyCertificate(certificate)).toEqual({
    kind: 'rejected',
    reason: expect.stringContaining(
      'lemma 1 is not closed: the event `overwrite` leaves it from file = Purged, backup = false',
    ),
  })
})

const rewrite = (file, text) => Object.assign(file, { text, sha256: sha256Of(text) })
const groupOf = (certificate) => certificate.models[0].groups[0]

test.each([
  ['acme', 'a text without its hash', (c) => Object.assign(c.files[0], { text: `${c.files[0].text}\n` }), /hash/],
  ['acme', 'a second text of the case', (c) => c.files.unshift(rewrite({ ...c.files[0] }, 'decoy')), /does not use/],
  ['acme', 'no machine', (c) => c.files.pop(), /lacks the text/],
  ['acme', 'a case that cannot be read', (c) => rewrite(c.files[0], '{'), /its case is at fault/],
  ['acme', 'a hypothesis left out', (c) => groupOf(c).hypotheses.pop(), /list of hypotheses/],
  ['acme', 'no groups', (c) => c.models[0].groups.pop(), /number of groups/],
  ['acme', 'no models', (c) => c.models.pop(), /number of models/],
  [
    'acme',
    'a verdict with no proof',
    (c) => Object.assign(groupOf(c).hypotheses[0], { example: null }),
    /not certified/,
  ],
  [
    'acme-12',
    'a bounded proof passed off as unbounded',
    (c) => c.proofs.map((p) => p.lemmas && Object.assign(p, { any_length: true })),
    /no cell/,
  ],
  ['acme-denial', 'a conflict that is too small', (c) => groupOf(c).conflict.evidence.pop(), /conflict/],
  ['acme-denial', 'a conflict not shown to be minimal', (c) => groupOf(c).conflict.without_each.pop(), /needs/],
  [
    'acme-denial',
    'a conflict blamed on the bound',
    (c) => Object.assign(groupOf(c).conflict, { cause: 'max_steps', evidence: [] }),
    /cause/,
  ],
  ['office', 'a record dropped', (c) => c.exhibits[0].records.shift(), /proof/],
  ['office', 'an exhibit left out', (c) => c.exhibits.pop(), /lacks the records/],
])('%s with %s is rejected', async (name, _, alter, reason) => {
  const { certificate } = await certified(join(known, `${name}.yaml`))
  alter(certificate)
  expect(verifyCertificate(certificate)).toEqual({ kind: 'rejected', reason: expect.stringMatching(reason) })
})

test('a claim that there is no fault needs its proof', async () => {
  const files = {
    'case.yaml': 'machine: m.fsm\n',
    'm.fsm':
      'machine M\nvar n: 0..3 = 0\nvar done: bool = false\nevent up when not done { n := n + 3\n done := true }\n',
  }
  const { certificate } = await certified(join(scratch(files), 'case.yaml'))
  certificate.models[0].fault_proofs = {}
  expect(verifyCertificate(certificate).reason).toMatch(/faults_excluded/)
})

test('an edited record that no proof minds is found by comparing with the exhibit', async () => {
  const { certificate } = await certified(join(known, 'office.yaml'))
  const [exhibit] = certificate.exhibits
  exhibit.records[0].fields.remark = 'added'
  expect(verifyCertificate(certificate).kind).toBe('verified')
  expect(await compareExhibit(exhibit, known)).toMatch(/does not have line 2/)
  expect(await compareExhibit({ ...exhibit, sha256: '0' }, known)).toMatch(/hash/)
})

test("a library machine that is passed off as the user's own file is still compared with the library", async () => {
  const { certificate } = await certified(join(root, 'examples/sshd/case.yaml'))
  const machine = certificate.files.find(({ name }) => name === 'machines/sshd.fsm')
  const text = `${machine.text}// altered`
  Object.assign(machine, { name: 'sshd', built_in: false, text, sha256: sha256Of(text) })
  const { files } = summarise(certificate, verifyCertificate(certificate).cases)
  expect(Object.fromEntries(files.map(({ file, in_library }) => [file, in_library]))).toEqual({
    'case.yaml': null,
    sshd: false,
    'evidence-schemas/sshd-syslog.yaml': true,
  })
})
