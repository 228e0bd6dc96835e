import type { Statement } from '@babel/types'
import type { Root } from 'mdast'
import { rangeOfNode } from '../../sfc/parse-script'
import { PACKAGE } from '../../../contract/public-names'
import type { SourceText } from '../../text/source-text'
import { namesDeclaredBy } from '../../sfc/top-level'
import { PageModule } from '../module'
import { placeOf, type JsxElement } from '../tree'
import { BLOCKS, importedBlocks, isBlocksPath, isRetired, unknownBlock } from './blocks'

/** What the names of an MDX page stand for. */
export class MdxNames {
  readonly module: PageModule
  /** The doc blocks that the page imports, by their local names. */
  readonly blocks = new Map<string, string>()

  constructor(
    private readonly source: SourceText,
    tree: Root,
  ) {
    this.module = new PageModule(source)
    for (const node of tree.children) {
      if (node.type !== 'mdxjsEsm' || !node.position) continue
      for (const statement of this.module.add(placeOf(node), 'jsx').statements) {
        if (statement.type !== 'ImportDeclaration') this.assertNotDeclared(statement)
        if (statement.type !== 'ImportDeclaration' || !isBlocksPath(statement.source.value)) continue
        for (const [local, name] of importedBlocks(source, statement)) this.blocks.set(local, name)
      }
    }
  }

  /** MDX reads each run of exports by itself, and so misses a name that two of them declare. */
  private assertNotDeclared(statement: Statement): void {
    const name = namesDeclaredBy(statement).find((name) => this.module.owners.get(name) !== statement)
    if (!name) return
    const { line } = this.source.position(this.module.owners.get(name)!.start!)
    const problem = `${name} is already declared, on line ${line}.`
    throw this.source.error('SYNTAX_ERROR', rangeOfNode(statement), problem, 'Rename one of them.')
  }

  /** The doc block that a tag stands for, if any: `Blocks.Canvas` and an unbound `Canvas` both give `Canvas`. */
  blockOf(name: string | null): string | undefined {
    const [root = '', member] = name?.split('.') ?? []
    const imported = this.blocks.get(root)
    if (member !== undefined) return imported === '*' ? member : undefined
    const isFree = !this.module.binds(root) || this.module.originOf(root) === PACKAGE
    return imported ?? (isFree && BLOCKS.includes(root) ? root : undefined)
  }

  /** Throws for a tag that React could not render. */
  assertRenderable(element: JsxElement): void {
    const name = element.name ?? ''
    const { start } = placeOf(element)
    const at = { start, end: start + 1 + name.length }
    if (isRetired(name) && !this.module.binds(name)) throw unknownBlock(this.source, at, name)
    if (!/^[A-Z]/.test(name) || !this.module.originOf(name)?.endsWith('.vue')) return
    const problem = `${name} is a Vue component, and the page around the stories is React.`
    throw this.source.error('MISPLACED_TAG', at, problem, 'Put it inside a story.')
  }
}

/** Whether a `<Story>` shows a story that is written elsewhere. */
export function isEmbed({ attributes, children }: JsxElement, hasMarkup: boolean): boolean {
  const valueOf = (name: string) => attributes.find((it) => it.type === 'mdxJsxAttribute' && it.name === name)
  if (hasMarkup || children.length > 0 || valueOf('story')) return false
  const id = valueOf('id')
  const isWholeId = id && (typeof id.value !== 'string' || id.value.includes('--'))
  return !!(valueOf('of') ?? (isWholeId || (id && !valueOf('name') && !valueOf('title'))))
}
