// Some scripts take cubic time to analyse exactly. Work is counted in steps, so that every machine gives one answer.

class Exhausted extends Error {}

let active: Budget | undefined

/** Counts steps against the budget whose `attempt` is running. */
export function spend(steps: number): void {
  if (active && (active.spent += steps) > active.limit) throw new Exhausted()
}

export class Budget {
  spent = 0

  constructor(readonly limit: number) {}

  get isExhausted(): boolean {
    return this.spent > this.limit
  }

  /** The result of `work`, or `undefined` if the budget ran out, now or earlier. */
  attempt<Result>(work: () => Result): Result | undefined {
    if (this.isExhausted) return
    activate(this)
    try {
      return work()
    } catch (error) {
      if (!(error instanceof Exhausted)) throw error
    } finally {
      activate(undefined)
    }
  }
}

function activate(budget: Budget | undefined): void {
  active = budget
}
