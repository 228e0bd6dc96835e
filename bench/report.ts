export interface Row {
  measure: string
  against: string
  /** A ratio for each round, or one size or count. */
  results: number[]
  /** The two medians behind a ratio. */
  detail: string
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2
}

/** Compares two series, round by round. */
export function ratio(measure: string, against: string, pair: [number[], number[]], unit: string): Row {
  const [ours, theirs] = pair
  const figure = (values: number[]) => Number(median(values).toPrecision(3))
  const results = ours.map((value, round) => value / theirs[round]!)
  return { measure, against, results, detail: `${figure(ours)} / ${figure(theirs)} ${unit}` }
}

const rounded = (_: string, value: unknown) =>
  typeof value === 'number' ? Number(value.toPrecision(4)) : value

/** Runs each task once a round. Every other round goes backwards, so that no task always follows the same one. */
export async function inTurn<Results>(
  rounds: number,
  tasks: { [Name in keyof Results]: () => Results[Name] | Promise<Results[Name]> },
) {
  const names = Object.keys(tasks) as (keyof Results & string)[]
  const results = Object.fromEntries(names.map((name) => [name, []])) as unknown as {
    [Name in keyof Results]: Results[Name][]
  }
  for (let round = 0; round < rounds; round++) {
    for (const name of round % 2 ? names.toReversed() : names) {
      const result = await tasks[name]()
      results[name].push(result)
      console.error(`round ${round + 1}, ${name}: ${JSON.stringify(result, rounded)}`)
    }
  }
  return results
}

export function table(rows: Row[]): string {
  const lines = rows.map(({ measure, against, results, detail }) => {
    const result = median(results)
    const figure = (value: number) => value.toFixed(against ? 2 : Number.isInteger(value) ? 0 : 1)
    const spread = results.length > 1 ? `${figure(Math.min(...results))}–${figure(Math.max(...results))}` : ''
    return `| ${[measure, against, figure(result), spread, detail].join(' | ')} |`
  })
  const head = ['| measure | against | result | rounds | medians |', '|---|---|---|---|---|']
  return [...head, ...lines].join('\n')
}
