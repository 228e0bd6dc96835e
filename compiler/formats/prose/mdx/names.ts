import type { ImportDeclaration, Statement } from '@babel/types'
import type { Root } from 'mdast'
import { rangeOfNode } from '../../../js/parse-script'
import type { VueSfcError } from '../../../../contract/error'
import { importedName } from '../../../../contract/import-code'
import { PACKAGE } from '../../../../contract/public-names'
import type { SourceText } from '../../../text/source-text'
import { namesDeclaredBy } from '../../../js/top-level'
import { asIgnored } from '../ignored'
import { PageModule } from '../module'
import { attributeOf, placeOf, type JsxElement } from '../tree'
import { BLOCKS, existsAsBlock, isBlocksPath, unknownBlockError } from './blocks'

/** The blocks that Storybook 6 knew by their names alone, wherever a page had them from. */
const STORY_BLOCKS = ['Meta', 'Story', 'Canvas', 'Preview']

/** What the names of an MDX page stand for. */
export class MdxNames {
  readonly module: PageModule
  /** The doc blocks that the page imports, by their local names. */
  readonly blocks = new Map<string, string>()
  /** The same for imported blocks that Storybook does not have. */
  readonly missingBlocks = new Map<string, string>()
  /** The blocks that the page imports through a module of the project. */
  private readonly reexportedBlocks = new Set<string>()
  readonly warnings: VueSfcError[] = []

  constructor(
    private readonly source: SourceText,
    tree: Root,
  ) {
    this.module = new PageModule(source)
    for (const node of tree.children) {
      if (node.type !== 'mdxjsEsm' || !node.position) continue
      for (const statement of this.module.add(placeOf(node), 'jsx').statements) {
        if (statement.type !== 'ImportDeclaration') this.assertNotDeclared(statement)
        else if (isBlocksPath(statement.source.value)) this.addBlocks(statement)
        else this.addReexportedBlocks(statement)
      }
    }
  }

  /** A page that imports a doc block is read as Storybook 6 read it, since such a page had to. */
  get isStorybook6Page(): boolean {
    return this.blocks.size + this.reexportedBlocks.size > 0
  }

  /** Throws for something that Storybook 6 ignored. On one of its pages we ignore it too, with a warning. */
  throwOrWarn(error: VueSfcError): void {
    if (!this.isStorybook6Page) throw error
    this.warnings.push(asIgnored(error))
  }

  private addBlocks({ specifiers }: ImportDeclaration): void {
    for (const specifier of specifiers) {
      const name = importedName(specifier)
      this.blocks.set(specifier.local.name, name)
      if (name === '*' || existsAsBlock(name)) continue
      this.missingBlocks.set(specifier.local.name, name)
      this.warnings.push(unknownBlockError(this.source, rangeOfNode(specifier), name))
    }
  }

  /** A module that gives the page its `Meta` passes on the doc blocks. It may wrap them, so we say that we skip it. */
  private addReexportedBlocks({ specifiers, source: from }: ImportDeclaration): void {
    const names = specifiers
      .filter((it) => importedName(it) === it.local.name && STORY_BLOCKS.includes(it.local.name))
      .map(({ local }) => local.name)
    if (!names.includes('Meta') || from.value === PACKAGE) return
    for (const name of names) this.reexportedBlocks.add(name)
    const problem = `The page uses Storybook's own ${names.join(', ')}, and not what this module exports under those names.`
    const fix = "Import them from '@storybook/addon-docs/blocks'."
    this.warnings.push(this.source.error('UNKNOWN_BLOCK', rangeOfNode(from), problem, fix))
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
    if (this.missingBlocks.has(root)) return
    const isFree =
      !this.module.binds(root) || this.reexportedBlocks.has(root) || this.module.originOf(root) === PACKAGE
    return imported ?? (isFree && BLOCKS.includes(root) ? root : undefined)
  }
}

/** Whether a `<Story>` shows a story that is written elsewhere. */
export function isEmbed(element: JsxElement, hasMarkup: boolean): boolean {
  if (hasMarkup || element.children.length > 0 || attributeOf(element, 'story')) return false
  const id = attributeOf(element, 'id')
  const isWholeId = id && (typeof id.value !== 'string' || id.value.includes('--'))
  return !!(attributeOf(element, 'of') ?? (isWholeId || (id && !attributeOf(element, 'name', 'title'))))
}
