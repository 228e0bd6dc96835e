import { LRUCache } from 'lru-cache'

/** Syntax trees take about a hundred times the space of their text. */
const MAX_CHARACTERS = 500_000

/** The last parse of each file, for as many files as fit. */
export class ParseCache<Parsed> {
  readonly files = new LRUCache<string, { text: string; options?: string; parsed: Parsed }>({
    maxSize: MAX_CHARACTERS,
    // lru-cache refuses a size of 0, and would not keep a file above the limit, which gains the most from the cache.
    sizeCalculation: ({ text }) => Math.min(text.length || 1, MAX_CHARACTERS),
  })

  /** Calls `parse` unless the file had this text and these options the last time. */
  get(key: string, text: string, parse: () => Parsed, options?: string): Parsed {
    const cached = this.files.get(key)
    if (cached?.text === text && cached.options === options) return cached.parsed
    const parsed = parse()
    this.files.set(key, { text, options, parsed })
    return parsed
  }
}
