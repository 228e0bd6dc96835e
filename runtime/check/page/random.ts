let state = 0
let isMirrored = false

/** A linear congruential generator. Only its high bits are good, and only those count in a fraction. */
function random(): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0
  return (isMirrored ? ~state >>> 0 : state) / 2 ** 32
}

/** Starts the numbers anew. A story and its Usage then draw the same ones, however many each has drawn before. */
export function seedRandom(seed: number): void {
  state = Math.imul(seed + 1, 0x9e3779b9)
}

/** Runs our own code, such as the compiler of styles, without using up the page's numbers. */
export function withoutDrawing<Result>(work: () => Result): Result {
  const before = state
  try {
    return work()
  } finally {
    state = before
  }
}

/** Makes each tossed coin fall on its other side. */
export function mirrorRandom(): void {
  isMirrored = true
}

export function takeOverRandom(): void {
  const below = (limit: number) => Math.floor(random() * limit)
  Math.random = random
  crypto.getRandomValues = (array) => {
    const bytes = new Uint8Array(array!.buffer, array!.byteOffset, array!.byteLength)
    bytes.set(bytes.map(() => below(256)))
    return array
  }
  crypto.randomUUID = () =>
    'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => below(16).toString(16)) as never
}
