import { isDeepStrictEqual } from 'node:util'
import { historyOf } from '../../src/analysis/history.js'
import { verdictOf } from '../../src/analysis/verdicts.js'
import { InputError } from '../../src/base/diagnostic.js'
import { sha256Of } from '../../src/base/sha256.js'
import type { Case, Question } from '../../src/case/case.js'
import { fits } from '../../src/case/meaning.js'
import { searchFor } from '../../src/case/splits.js'
import { cellNames, readLemmas } from '../../src/verify/read-lemmas.js'
import { Rejection } from '../../src/verify/rejection.js'
import { allHistories } from '../support/brute-force.js'
import { isValidProof } from '../support/brute-proof.js'
import { caseFrom, questionOf } from '../support/cases.js'
import { type Draw, oneOf } from '../support/random-machines.js'

const dropOne = (draw: Draw, list) => list.splice(draw(0, Math.max(0, list.length - 1)), 1)
const proofsOf = (certificate, kind) => certificate.proofs.filter((proof) => proof.kind === kind)
const lemmasOf = (certificate) => proofsOf(certificate, 'lemmas').flatMap(({ lemmas }) => lemmas)
const groupOf = (certificate) => certificate.models[0].groups[0]

/** Changes one of `items`, if there are any. */
function toOne(draw: Draw, items, change) {
  if (items.length > 0) change(oneOf(draw, items))
}

const OPPOSITES = {
  never: 'sometime',
  sometime: 'never',
  always: 'finally',
  finally: 'initially',
  '==': '!=',
  '!=': '==',
}

function editText(draw: Draw, file) {
  const places = [...file.text.matchAll(/\b(never|sometime|always|finally)(?=:)|[=!]=|(?<!max_steps: )\b\d\b/g)]
  toOne(draw, places, ({ 0: found, index }) => {
    file.text = file.text.slice(0, index) + (OPPOSITES[found] ?? draw(0, 2)) + file.text.slice(index + found.length)
  })
  file.sha256 = sha256Of(file.text)
}

/** Each changes a certificate in place. */
export const ALTERATIONS = {
  'a state dropped': (draw, certificate) =>
    toOne(draw, lemmasOf(certificate), (lemma) => {
      if (lemma.set === 'diagram') toOne(draw, lemma.nodes, (node) => node.splice(draw(1, 2), 1, draw(0, 1)))
      else dropOne(draw, lemma.rows ?? lemma.conjuncts)
    }),
  'a state added': (draw, certificate) =>
    toOne(draw, lemmasOf(certificate), ({ rows = [] }) =>
      toOne(draw, rows, (row) => rows.push(row.with(draw(0, row.length - 1), draw(0, 2)))),
    ),
  'a lemma dropped or turned round': (draw, certificate) =>
    toOne(draw, proofsOf(certificate, 'lemmas'), ({ lemmas }) =>
      draw(0, 1)
        ? dropOne(draw, lemmas)
        : toOne(draw, lemmas, (lemma) => {
            lemma.direction = lemma.direction === 'forward' ? 'backward' : 'forward'
          }),
    ),
  'an event changed': (draw, certificate, { machine }: Case) =>
    toOne(draw, proofsOf(certificate, 'history'), ({ events }) =>
      events.splice(draw(0, events.length), draw(0, 1), oneOf(draw, machine.events).name),
    ),
  'a start changed': (draw, certificate) =>
    toOne(draw, proofsOf(certificate, 'history'), ({ initial }) => {
      const name = oneOf(draw, Object.keys(initial))
      initial[name] = typeof initial[name] === 'boolean' ? !initial[name] : draw(0, 2)
    }),
  'a verdict swapped': (draw, certificate) =>
    toOne(draw, groupOf(certificate).hypotheses, (finding) => {
      finding.verdict = oneOf(draw, ['necessary', 'possible', 'refuted', 'vacuous'])
      if (draw(0, 1)) [finding.example, finding.counterexample] = [finding.counterexample, finding.example]
    }),
  'another proof cited': (draw, certificate) =>
    toOne(draw, groupOf(certificate).hypotheses, (finding) => {
      finding[oneOf(draw, ['example', 'counterexample'])] = draw(0, certificate.proofs.length)
    }),
  'the evidence edited': (draw, certificate) => editText(draw, certificate.files[0]),
  'the machine edited': (draw, certificate) => editText(draw, certificate.files[1]),
}

export function caseIn(certificate, tables: Record<string, string>): Case {
  return caseFrom({ ...tables, ...Object.fromEntries(certificate.files.map(({ name, text }) => [name, text])) })
}

/** By brute force: whether a certificate of a bounded case, with no conflict and no faults in it, proves what it says. */
export function isTrueCertificate(certificate, tables: Record<string, string>): boolean {
  try {
    const subject = caseIn(certificate, tables)
    const histories = allHistories(subject.machine, subject.maxSteps)
    const shown = (question: Question, index) =>
      knowledgeFrom(subject, histories, question, certificate.proofs[index], index)
    const group = groupOf(certificate)
    const any = shown(questionOf(subject), group.proof)
    if ((any !== 'none') !== group.consistent || subject.machine.faults.length > 0) return false
    return subject.hypotheses.every(({ form }, i) => {
      const example = shown(questionOf(subject, [form]), group.hypotheses[i].example)
      const counterexample = shown(questionOf(subject, [], [form]), group.hypotheses[i].counterexample)
      return group.hypotheses[i].verdict === (any === 'none' ? 'vacuous' : verdictOf({ example, counterexample }))
    })
  } catch (error) {
    if (error instanceof InputError || error instanceof Rejection) return false
    throw error
  }
}

function knowledgeFrom({ machine }: Case, histories, question: Question, proof, index) {
  if (index === null) return 'unknown'
  if (proof?.kind === 'history') {
    const { initial, events } = proof
    const same = histories.find((path) => isDeepStrictEqual(historyOf(machine, path), { initial, events }))
    if (same && fits(question, same.moments)) return same
  } else if (proof) {
    const { system } = searchFor(machine, proof.any_length ? { ...question, maxSteps: null } : question)
    if (isValidProof(system, readLemmas(system, cellNames(machine, system), proof.lemmas))) return 'none'
  }
  throw new Rejection('no proof')
}
