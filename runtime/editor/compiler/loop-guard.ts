const PATIENCE_MILLISECONDS = 2000

let busySince: number | undefined

/**
 * Runs in each round of an edit's loops. A half-typed `for (let i = 0; i < 9; )` would otherwise freeze the tab, and
 * take the edit with it.
 */
export function guardLoop(): void {
  if (busySince === undefined) {
    busySince = Date.now()
    setTimeout(() => (busySince = undefined))
  } else if (Date.now() - busySince > PATIENCE_MILLISECONDS) {
    // The last good edit is mounted next, before the timer can run.
    busySince = undefined
    throw new RangeError('This loop has run for two seconds, and was stopped.')
  }
}
