import type { HypothesisFinding, Reconstruction } from '../../analysis/findings.js'
import { timePhrase } from '../../analysis/timeline/wording.js'
import type { Argument, CitedRecord, Clash, Link } from '../../analysis/why/findings.js'
import { COUNTS_ARE_NOT_ODDS } from '../../analysis/wording.js'
import { counted, grouped, someOf } from '../../base/wording.js'
import { sharesOf } from '../../export/verdict-wording.js'
import type { Findings } from '../../findings/all-findings.js'
import type { Cell, Text } from '../document.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { code, joined, prose, sentence, words } from '../text.js'
import { say } from '../wording.js'
import type { Examples } from './examples.js'
import { cautions, consistencySentence, verdictAnswer } from './verdicts.js'

const MOST_SUBJECTS = 20
const MOST_RECORDS = 12

export function writeFindings(outline: Outline, material: Material, examples: Examples): void {
  const { findings, examiner } = material
  const { reconstruction: found, reasons, answers } = findings
  outline.section('findings')
  outline.paragraph(consistencySentence(found), totalSentence(findings), ...cautions(found))
  if (findings.cut_short.some(({ analysis }) => analysis === 'reasons')) outline.say('findings.reasons_cut')
  writeSubjects(outline, found)
  if (reasons?.clash) writeClash(outline, reasons.clash)
  for (const [position, finding] of found.hypotheses.entries()) {
    outline.add(verdictAnswer(finding, position, found))
    writeGrounds(outline, finding, findings, examples)
  }
  for (const [i, { question, sentences }] of answers.entries()) {
    outline.subheading(joined([say('common.question', { number: i + 1 }), sentence(question)], ': '))
    outline.paragraph(...sentences.map(sentence))
  }
  examples.write(outline, material)
  outline.subheading(say('findings.opinion_heading'))
  outline.say('findings.opinion_opening')
  outline.form(['findings.opinion', examiner.opinion])
}

/** A count too long to read is given by its length. */
export function countPhrase(count: string): Text {
  if (count === 'infinite') return say('common.infinite')
  return count.length > 30 ? say('common.huge', { digits: count.length }) : words(grouped(count))
}

function totalSentence({ counts }: Findings): Text {
  if (!counts?.count || counts.count === '0') return []
  const key = counts.count === 'infinite' ? 'findings.total_infinite' : 'findings.total'
  return joined([say(key, { count: countPhrase(counts.count) }), words(COUNTS_ARE_NOT_ODDS)])
}

function writeSubjects(outline: Outline, { subjects }: Reconstruction): void {
  if (!subjects) return
  const { total, inconsistent, undecided } = subjects
  outline.paragraph(
    say('findings.subjects', { subjects: counted(total, 'subject') }),
    undecided.length > 0 ? say('findings.subjects_undecided', { keys: someOf(undecided.map(({ key }) => key)) }) : [],
    inconsistent.length > 0 ? say('findings.subjects_inconsistent') : [],
  )
  const rows = inconsistent.map(({ key, schema, lines }) =>
    [key, schema, someOf(lines.map(String), 12)].map((text) => [words(text, undefined, 200)]),
  )
  outline.table('findings.subjects_head', [0.25, 0.25, 0.5], rows, MOST_SUBJECTS)
}

function writeClash(outline: Outline, clash: Clash): void {
  outline.subheading(say('findings.clash'))
  writeArgument(outline, clash)
  outline.list(say('findings.clashing_records'), clash.records.map(recordText), MOST_RECORDS)
  outline.list(say('findings.offsets'), clash.offsets?.map(({ text }) => sentence(text)) ?? [])
}

function recordText({ evidence, file, line, time: stamp, event }: CitedRecord): Text {
  const place = say('common.place', { file: file ?? evidence, line })
  return joined([place, stamp ? words(`${timePhrase(stamp)} UTC`) : [], code(event, 200)], ', ')
}

function writeGrounds(outline: Outline, finding: HypothesisFinding, findings: Findings, examples: Examples): void {
  const { id, statement, example, counterexample, failing_clauses: clauses = [] } = finding
  const basis = findings.audit?.marked ? findings.audit.verdicts.find((each) => each.id === id)?.rests_on : undefined
  outline.paragraph(
    say('findings.tested_as', { statement: code(statement, 500) }),
    example ? say('findings.true_in', { history: examples.nameOf(example) }) : [],
    counterexample ? say('findings.false_in', { history: examples.nameOf(counterexample) }) : [],
    basis
      ? say(basis.length > 0 ? 'findings.needs_assumptions' : 'findings.needs_none', { ids: quotedIds(basis) })
      : [],
  )
  const failing = clauses.map((clause) => code(clause, 200))
  outline.list(say('findings.failing_clauses'), failing, 8)
  const rows = sharesOf(finding).map(([kind, keys]) => [
    [say(`common.${kind}`)],
    [words(grouped(keys.length))],
    [words(someOf(keys))],
  ])
  outline.table('findings.shares_head', [0.18, 0.14, 0.68], rows)
  const reason = findings.reasons?.hypotheses.find((each) => each.id === id)
  if (!reason) return
  writeArgument(outline, reason)
  outline.list(say('findings.enough_records'), reason.records.map(recordText), MOST_RECORDS)
}

function quotedIds(ids: readonly string[]): string {
  return someOf(ids.map((id) => `“${id}”`))
}

function writeArgument(outline: Outline, { rests_on: restsOn, chain, conclusion, glossary }: Argument): void {
  const basis =
    restsOn && say(restsOn.length > 0 ? 'findings.rests_on' : 'findings.rests_on_model', { ids: quotedIds(restsOn) })
  if (chain.length === 0) {
    outline.paragraph(sentence(conclusion))
    return
  }
  outline.paragraph(basis ?? [], say('findings.chain'))
  const rows = [...chain.map(linkRow), [[], [sentence(conclusion)], [say('findings.conclusion')]]]
  outline.table('findings.chain_head', [0.07, 0.68, 0.25], rows, Infinity)
  const meanings = glossary.map(({ name, meaning }) => joined([code(name), prose(meaning)], ': '))
  outline.list(say('findings.glossary'), meanings)
}

function linkRow({ kind, text, from, evidence, records }: Link, position: number): Cell[] {
  const lines = records.map(({ file, evidence: id, line }) => `${file ?? id}:${line}`)
  const steps = `${from.length > 1 ? 'steps' : 'step'} ${someOf(from.map(String))}`
  const sources = [
    ...(from.length > 0 ? [steps] : []),
    ...[evidence, lines].filter(({ length }) => length > 0).map((names) => someOf(names)),
  ]
  return [
    [words(String(position + 1))],
    [sentence(text)],
    [say(`findings.link_${kind}`), ...sources.map((source) => words(source, 'quiet'))],
  ]
}
