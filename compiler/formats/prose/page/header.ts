import type { MdxjsEsm } from 'mdast-util-mdx'
import { createProcessor } from '../mdx-compiler'
import type { PageHost } from './host'

/** The variable that holds the doc blocks in a page's module. */
export const BLOCKS_NAME = 'vueSfcBlocks'

const quote = JSON.stringify

/** The imports and exports that we put before a page's own code. */
export class PageHeader {
  private readonly lines: string[] = []
  /** The variable for each asset, by its specifier. */
  readonly assets = new Map<string, string>()
  private readonly storyFiles: string[] = []

  constructor(private readonly host: PageHost) {}

  /** Declares `local` as the name of a doc block, or of the object with all of them if `block` is `*`. */
  addBlock(local: string, block: string): void {
    this.lines.push(`export const ${local} = ${BLOCKS_NAME}${block === '*' ? '' : `.${block}`}`)
  }

  addImports(names: string[], from: 'stories' | 'sfc'): void {
    if (names.length > 0) this.lines.push(`import { ${names.join(', ')} } from ${quote(this.host[from])}`)
  }

  /** Notes a story file that the page imports, which Storybook must have loaded before a block can show it. */
  addStoryFile(specifier: string): void {
    this.storyFiles.push(specifier)
  }

  /** Imports an image or another asset, and returns the variable that holds its URL. */
  addAsset(specifier: string): string {
    if (!this.assets.has(specifier)) this.assets.set(specifier, `vueSfcAsset${this.assets.size}`)
    return this.assets.get(specifier)!
  }

  nodes(): MdxjsEsm[] {
    const { blocks, runtime, stories } = this.host
    const code = [
      `import vueSfcReact from 'react'`,
      `import * as vueSfcHostBlocks from ${quote(blocks)}`,
      `import * as vueSfcStories from ${quote(stories)}`,
      `import { pageBlocks as vueSfcPageBlocks } from ${quote(runtime)}`,
      `export { openPages } from ${quote(runtime)}`,
      `export const vueSfcStoryFiles = ${quote(this.storyFiles)}`,
      `export const ${BLOCKS_NAME} = vueSfcPageBlocks(vueSfcReact, vueSfcHostBlocks, vueSfcStories)`,
      ...Array.from(this.assets, ([specifier, name]) => `import ${name} from ${quote(specifier)}`),
      ...this.lines,
    ]
    return createProcessor().parse(code.join('\n')).children as MdxjsEsm[]
  }
}
