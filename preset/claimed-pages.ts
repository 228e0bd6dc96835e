import type { Indexer, IndexInput } from 'storybook/internal/types'
import type { Claim } from '../compiler/index-entries'

/** Remembers what indexers found, since no indexer can see the index. */
export class ClaimedPages {
  private readonly files = new Map<string, Promise<Claim | undefined>>()

  /** The same indexer, with its results noted. */
  watch(indexer: Indexer): Indexer {
    const createIndex: Indexer['createIndex'] = (path, options) => {
      const entries = indexer.createIndex(path, options)
      const claimOf = (found: IndexInput[]) =>
        found[0] && {
          component: found[0].metaId ?? found[0].title ?? options.makeTitle(),
          tags: found.map(({ tags = [] }) => tags),
        }
      this.files.set(
        path,
        Promise.resolve(entries)
          .then(claimOf)
          .catch(() => undefined),
      )
      return entries
    }
    return { ...indexer, createIndex }
  }

  /** Those of the files whose indexing has begun. Asked as a file's own begins, no two files wait for each other. */
  before(path: string): () => Promise<Claim[]> {
    const others = [...this.files].filter(([file]) => file !== path).map(([, claim]) => claim)
    return async () => (await Promise.all(others)).filter((claim) => claim !== undefined)
  }
}
