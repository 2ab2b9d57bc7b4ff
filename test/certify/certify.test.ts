import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Prover } from '../../src/certify/prover.js'
import { Budget } from '../../src/engine/budget.js'
import { createEngine } from '../../src/engine/create-engine.js'
import { compareExhibit } from '../../src/verify/originals.js'
import { consistencyOf } from '../../src/verify/questions.js'
import { verifyCertificate } from '../../src/verify/verify-certificate.js'
import { bruteReconstruction, bruteVerdict } from '../support/brute-force.js'
import { caseFrom, knownText } from '../support/cases.js'
import { knownPath, root, sample, scratch } from '../support/environment.js'
import { randomCase } from '../support/random-cases.js'
import { runs, seeds } from '../support/random-systems.js'
import { certified } from './support.js'

const known = knownPath()
const names = readdirSync(known).flatMap((name) => /^(.*)\.expected\.json$/.exec(name)?.[1] ?? [])
const verdictsOf = ({ hypotheses }) => Object.fromEntries(hypotheses.map(({ id, verdict }) => [id, verdict]))

test.each(names)('%s certifies with its known answers, and verifies', async (name) => {
  const expected = JSON.parse(knownText(`${name}.expected.json`))
  const { certificate, summary } = await certified(join(known, `${name}.yaml`))
  expect(summary).toMatchObject({ complete: true, consistent: expected.consistent })
  expect(summary.hypotheses.map(({ id, verdict }) => [id, verdict])).toEqual(
    Object.entries(expected.hypotheses).map(([id, { verdict }]) => [id, verdict]),
  )
  expect(expected.conflicts ?? [[]]).toContainEqual(summary.conflict)
  expect(verifyCertificate(certificate).kind).toBe('verified')
})

test('on random cases, whichever solver proves them, the certified verdicts are those of brute force', async () => {
  const engines = ['auto', 'pdr', 'symbolic']
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const { files, subject } = randomCase(seed)
      const engine = engines[Math.abs(seed) % engines.length]
      const { certificate, summary } = await certified(join(scratch(files), 'case.yaml'), { engine })
      const histories = bruteReconstruction(subject)
      expect(summary.complete).toBe(true)
      expect(summary.hypotheses.map(({ verdict }) => verdict)).toEqual(
        subject.hypotheses.map(({ form }) => bruteVerdict(subject, form, histories)),
      )
      expect(verifyCertificate(certificate).kind).toBe('verified')
    }),
    runs(10),
  )
})

const switchMachine = 'machine Switch\nvar n: 0..3 = 0\nevent up when n < 3 { n := n + 1 }\n'
const inFolder = (files) => join(scratch({ 'switch.fsm': switchMachine, ...files }), 'case.yaml')
const reaching = 'machine: switch.fsm\nevidence:\n  - { id: top, finally: n == 3 }\n'

test('the bytes do not depend on where the case lies, and imports from other folders come along', async () => {
  const files = {
    'cases/case.yaml': reaching.replace('switch.fsm', '../models/outer.fsm'),
    'models/outer.fsm': 'machine Outer\nimport "parts/switch.fsm"\n',
    'models/parts/switch.fsm': switchMachine,
  }
  const [first, second] = await Promise.all([0, 1].map(() => certified(join(scratch(files), 'cases/case.yaml'))))
  expect(first.text).toBe(second.text)
  expect(first.certificate.files.map(({ name }) => name)).toEqual([
    'case.yaml',
    '../models/outer.fsm',
    '../models/parts/switch.fsm',
  ])
  expect(verifyCertificate(first.certificate).kind).toBe('verified')
})

test('a machine that is named by an absolute path is certified too', async () => {
  const machine = join(scratch({ 'switch.fsm': switchMachine }), 'switch.fsm')
  const { certificate } = await certified(inFolder({ 'case.yaml': reaching.replace('switch.fsm', machine) }))
  expect(verifyCertificate(certificate).kind).toBe('verified')
})

test('a conflict is certified as the bound where that alone causes it', async () => {
  const { certificate, summary } = await certified(inFolder({ 'case.yaml': `${reaching}max_steps: 2\n` }))
  expect(summary).toMatchObject({ complete: true, consistent: false, conflict: [], conflict_cause: 'max_steps' })
  expect(verifyCertificate(certificate).kind).toBe('verified')
})

test('a fault that cannot be reached is proved so, and one that can is refused', async () => {
  const guarded =
    'machine M\nvar n: 0..3 = 0\nvar done: bool = false\nevent up when not done { n := n + 3\n done := true }\n'
  const { certificate, summary } = await certified(inFolder({ 'case.yaml': reaching, 'switch.fsm': guarded }))
  expect(summary.faults_excluded).toBe(true)
  expect(certificate.proofs[certificate.models[0].fault_proofs.machine].kind).toBe('lemmas')
  const faulty = inFolder({ 'case.yaml': reaching, 'switch.fsm': guarded.replace('when not done', '') })
  await expect(certified(faulty)).rejects.toThrow(/a fault of the model/)
})

test('what a solver cannot settle is "not certified", with the reason, and the rest still verifies', async () => {
  const { certificate, summary, obstacles } = await certified(join(known, 'acme.yaml'), { engine: 'bitstate' })
  expect(summary).toMatchObject({ complete: false, consistent: true })
  expect(verdictsOf(summary)['alice-never-printed']).toBe('not certified')
  expect(obstacles[0]).toMatch(/`alice-never-printed` is not certified: a limit/)
  expect(verifyCertificate(certificate).kind).toBe('verified')
})

function provingDenial(answer) {
  const denial = caseFrom(knownText, 'acme-denial.yaml')
  const engine = createEngine({ budget: new Budget(), threads: 1 })
  engine.find = async () => ({ kind: 'none', method: 'tampered', ...answer })
  return new Prover(engine).prove(denial.machine, consistencyOf(denial))
}

test('where a solver gives no proof, another is asked; a false proof is never written', async () => {
  expect(await provingDenial({})).toEqual({ exists: false, proof: 0 })
  await expect(provingDenial({ proof: { lemmas: [] } })).rejects.toThrow(/false proof/)
})

const authLog = (pid, ...messages) =>
  messages.map((message, i) => `Mar  1 10:0${pid}:0${i} host sshd[${pid}]: ${message}\n`).join('')
const [accepted, opened, closed] = [
  'Accepted password for ann from 192.0.2.1 port 4000 ssh2',
  'pam_unix(sshd:session): session opened for user ann by (uid=0)',
  'pam_unix(sshd:session): session closed for user ann',
]

test('a bare log is certified subject by subject, equal ones once, and its records match the file', async () => {
  const log = [2, 3, 4].map((pid) => authLog(pid, accepted, opened, closed)).join('') + authLog(5, accepted, closed)
  const folder = scratch({ 'auth.log': log })
  const { certificate, summary } = await certified(join(folder, 'auth.log'), { year: 2024, zone: 'UTC' })
  expect(summary).toMatchObject({ complete: true, consistent: false, subjects: { inconsistent: ['5'] } })
  expect(certificate.models[0].groups.some(({ subjects }) => subjects.length > 1)).toBe(true)
  expect(verifyCertificate(certificate).kind).toBe('verified')
  expect(await compareExhibit(certificate.exhibits[0], folder)).toBeUndefined()
})

test('a real auth.log certifies and verifies', async (context) => {
  const { certificate, summary } = await certified(sample(context, 'syslog/ubuntu-auth.log'), {
    year: 2017,
    zone: 'UTC',
  })
  expect(summary).toMatchObject({ complete: true, consistent: true })
  expect(verifyCertificate(certificate).kind).toBe('verified')
})

const examples = readdirSync(join(root, 'examples')).filter((name) =>
  readdirSync(join(root, 'examples', name)).includes('case.yaml'),
)

test.each(examples.filter((name) => /schema:/.test(readFileSync(join(root, 'examples', name, 'case.yaml'), 'utf8'))))(
  'the example %s, which reads logs through schemas, certifies and verifies',
  async (name) => {
    const folder = join(root, 'examples', name)
    const { certificate, summary } = await certified(join(folder, 'case.yaml'))
    expect(summary.complete).toBe(true)
    expect(verifyCertificate(certificate).kind).toBe('verified')
    for (const exhibit of certificate.exhibits) expect(await compareExhibit(exhibit, folder)).toBeUndefined()
  },
)

test('a template is not certified for a log that its text does not name', async () => {
  const folder = join(root, 'examples/sshd')
  const log = join(scratch({ 'other.log': readFileSync(join(folder, 'auth.log')) }), 'other.log')
  await expect(certified(join(folder, 'case.yaml'), { log })).rejects.toThrow('leave out --log')
})
