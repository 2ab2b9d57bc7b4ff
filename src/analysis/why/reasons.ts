import type { Evidence, Hypothesis } from '../../case/statement.js'
import type { Machine } from '../../machine/machine.js'
import type { Reconstruction } from '../findings.js'
import { type Inquiry, Stops } from '../inquiry.js'
import { type Contrary, contraryOf, isMonotone, leastBasis } from '../minimal/basis.js'
import { boundSentence } from '../wording.js'
import { Chain, evidenceNames } from './chain.js'
import { clockOffsets } from './clock-offsets.js'
import { exclusionOf, orderExclusion } from './exclusions.js'
import type { Argument, Clash, Link, Reason, Reasons } from './findings.js'
import { LandmarkSearch } from './landmarks.js'
import { orderChain } from './order.js'
import { type Premise, premiseOf } from './premises.js'
import { Reasoner } from './reasoner.js'
import { recordsBehind } from './records.js'
import { Telling } from './telling.js'

interface Settled {
  readonly hypothesis: Hypothesis
  readonly verdict: Reason['verdict']
}

/** Why each necessary or refuted hypothesis is so, or why no history fits. `null` where there is nothing to explain. */
export async function reasonsFor(inquiry: Inquiry, found: Reconstruction): Promise<Reasons | null> {
  const settled = inquiry.case.hypotheses.flatMap((hypothesis, i): Settled[] => {
    const { verdict } = found.hypotheses[i]
    return verdict === 'necessary' || verdict === 'refuted' ? [{ hypothesis, verdict }] : []
  })
  if (settled.length === 0 && found.conflict.length === 0) return null
  const explainer = new Explainer(inquiry)
  const hypotheses = await explainer.reasons(settled)
  const conflict = inquiry.case.evidence.filter(({ id }) => found.conflict.includes(id))
  const clash = conflict.length > 0 ? await explainer.clash(conflict) : null
  return { hypotheses, clash, stopped_by: explainer.stops.first }
}

class Explainer {
  readonly stops = new Stops()
  readonly #reasoner: Reasoner

  constructor(private readonly inquiry: Inquiry) {
    this.#reasoner = new Reasoner(inquiry)
  }

  /** What every verdict rests on is settled before any chain is sought, so that a limit takes the lesser part. */
  async reasons(settled: readonly Settled[]): Promise<Reason[]> {
    const bases: (Evidence[] | null)[] = []
    for (const { hypothesis, verdict } of settled) {
      const least = (): Promise<Evidence[]> =>
        leastBasis(this.inquiry, this.inquiry.case.evidence, contraryOf(hypothesis, verdict))
      bases.push(await this.stops.attempt(least, null))
    }
    const reasons: Reason[] = []
    for (const [i, { hypothesis, verdict }] of settled.entries()) {
      const outcome = `the claim is ${verdict === 'necessary'} in every history`
      reasons.push({
        id: hypothesis.id,
        verdict,
        ...(await this.#argue(bases[i], contraryOf(hypothesis, verdict), outcome)),
      })
    }
    return reasons
  }

  async clash(conflict: readonly Evidence[]): Promise<Clash> {
    const argument = await this.#argue(conflict, { satisfies: [], violates: [] }, 'no history fits')
    return { ...argument, offsets: await this.stops.attempt(() => clockOffsets(this.inquiry, conflict), null) }
  }

  async #argue(basis: readonly Evidence[] | null, contrary: Contrary, outcome: string): Promise<Argument> {
    const { machine, maxSteps } = this.inquiry.case
    if (!basis)
      return { rests_on: null, records: [], chain: [], conclusion: `By the evidence, ${outcome}.`, glossary: [] }
    const holdsWith = (evidence: readonly Evidence[]): Promise<boolean> =>
      this.#reasoner.isImpossible(evidence, contrary.satisfies, contrary.violates)
    const atAnyLength = maxSteps === null || (await this.stops.attempt(() => holdsWith(basis), false))
    const chain = atAnyLength ? await this.stops.attempt(() => this.#chain(basis, contrary), []) : []
    const cited = atAnyLength && isMonotone(contrary)
    const records = cited ? await this.stops.attempt(() => recordsBehind(basis, holdsWith), []) : []
    const ground =
      basis.length > 0 ? `By the machine's rules and ${evidenceNames(basis)},` : "By the machine's rules alone,"
    const bound = atAnyLength || maxSteps === null ? '' : ` ${boundSentence(maxSteps)}`
    const link = chain.some(({ kind }) => kind === 'supposition') ? 'So the supposition fails, and' : 'So'
    const conclusion = `${chain.length > 0 ? link : ground} ${outcome}.${bound}`
    return { rests_on: basis.map(({ id }) => id), records, chain, conclusion, glossary: glossaryOf(machine, chain) }
  }

  /** The evidence and the contrary cannot all hold. A chain leads from some of them to what another rules out. */
  async #chain(basis: readonly Evidence[], contrary: Contrary): Promise<Link[]> {
    const reasoner = this.#reasoner
    const { conditions } = reasoner
    const [supposed]: (Premise | undefined)[] = [
      ...contrary.satisfies.map((form) => premiseOf(conditions, form, true)),
      ...contrary.violates.map((form) => premiseOf(conditions, form, false)),
    ]
    const given = basis.map((evidence) => premiseOf(conditions, evidence.form, true, evidence))
    const [denied] = contrary.violates
    if (denied?.kind === 'in_order')
      return (await orderChain(reasoner, denied.steps, given))?.checked(reasoner, contrary) ?? []
    const premises = supposed ? [supposed, ...given] : given.toSorted((a, b) => b.bans.length - a.bans.length)
    for (const target of premises) {
      const others = premises.filter((premise) => premise !== target)
      const collision = await new LandmarkSearch(reasoner, others, target).run()
      if (!collision) continue
      const telling = new Telling(
        reasoner,
        others.flatMap(({ evidence }) => evidence ?? []),
      )
      await telling.tell(collision, target)
      return telling.chain.checked(reasoner, contrary)
    }
    const chain = supposed && (await this.#exclusion(basis, supposed, contrary))
    return chain ? chain.checked(reasoner, contrary) : []
  }

  /** Failing that, the part of the contrary that the evidence rules out. */
  async #exclusion(
    basis: readonly Evidence[],
    supposed: Premise,
    { satisfies: [form] }: Contrary,
  ): Promise<Chain | undefined> {
    const reasoner = this.#reasoner
    const chain = new Chain()
    if (form?.kind === 'in_order') {
      for (const draft of await orderExclusion(reasoner, form.steps, basis)) chain.add(draft)
      return chain
    }
    for (const { holds } of supposed.sightings) {
      if (!(await reasoner.isNever(holds, basis))) continue
      chain.add(await exclusionOf(reasoner, reasoner.vocabulary.fact(holds), basis))
      return chain
    }
    return undefined
  }
}

/** A doc comment with a parameter in braces has been used as a sentence already. */
function glossaryOf({ declarations }: Machine, chain: readonly Link[]): Argument['glossary'] {
  const quotes = chain.flatMap(({ text }) => text.match(/`[^`]*`/g) ?? [])
  const used = new Set(quotes.flatMap((quote) => quote.replace(/\[[^\]]*\]/g, '').match(/[\p{L}\p{N}_.]+/gu) ?? []))
  return declarations.flatMap(({ name, doc }) =>
    doc && used.has(name) && !/\{\w+\}/.test(doc) ? { name, meaning: doc } : [],
  )
}
