import type { WrittenProof } from '../verify/certificate.js'

/** A certificate's proofs, each once. */
export class ProofList {
  readonly proofs: WrittenProof[] = []
  readonly #indices = new Map<string, number>()

  /** Gives the index by which it is cited. */
  keep(proof: WrittenProof): number {
    const text = JSON.stringify(proof)
    const index = this.#indices.get(text) ?? this.proofs.push(proof) - 1
    this.#indices.set(text, index)
    return index
  }
}
