/** The numbers below `size`, in sets that can be joined. */
export class DisjointSets {
  readonly #parent: Int32Array

  constructor(size: number) {
    this.#parent = new Int32Array(size).map((_, member) => member)
  }

  /** The same for all members of one set. */
  leaderOf(member: number): number {
    const parent = this.#parent
    let leader = member
    for (; parent[leader] !== leader; leader = parent[leader]) parent[leader] = parent[parent[leader]]
    return leader
  }

  join(members: readonly number[]): void {
    for (let i = 1; i < members.length; i++) this.#parent[this.leaderOf(members[i])] = this.leaderOf(members[0])
  }
}
