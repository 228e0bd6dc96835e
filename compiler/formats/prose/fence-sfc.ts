import type { Statement } from '@babel/types'
import { CssSyntaxError, parse as parseCss } from 'postcss'
import type { SFCDescriptor, SFCStyleBlock } from 'vue/compiler-sfc'
import type { CompileOptions } from '../../../contract/compile-options'
import type { ComponentSource } from '../../../contract/component-source'
import type { VueSfcError } from '../../../contract/error'
import { PAGE_BINDINGS } from '../../../contract/generated-names'
import { escapeScriptEnd } from '../../../contract/script-end-tag'
import { describeSfc } from '../../emit/component-source'
import { rangeOfNode } from '../../js/parse-script'
import { Scripts, type SfcScripts } from '../../js/scripts'
import { withoutExport } from '../../js/top-level'
import { parseSfc, rangeOf } from '../../sfc/parse-sfc'
import { readSourceRequest } from '../../sfc/source-request'
import { COMPONENT_TAG, elementsIn, tagNameRange, templateReferences } from '../../sfc/template'
import { assetNames, bindingsForTag } from '../../sfc/template-names'
import { edited, insertion } from '../../text/edits'
import { SourceText } from '../../text/source-text'
import { TextBuilder } from '../../text/text-builder'
import { versionOf } from '../../text/version'
import type { PageModule } from './module'
import type { Fenced } from './tree'

/** A whole SFC in a fence. */
export class FenceSfc {
  /** The names that the SFC uses and the page's module code declares. */
  readonly borrowed: string[]
  readonly source: SourceText
  readonly descriptor: SFCDescriptor
  readonly scripts: SfcScripts

  constructor(
    private readonly module: PageModule,
    content: Fenced,
  ) {
    const source = (this.source = new TextBuilder(module.source).copy(content, content.edits).build())
    const { descriptor, error } = parseSfc(source)
    if (error) throw error
    const request = readSourceRequest(source, descriptor)
    if (request) {
      const problem = 'A story in a fence shows its source by itself.'
      throw source.error('MISPLACED_TAG', request.at, problem, 'Remove this block.')
    }
    if (!descriptor.template && !descriptor.script && !descriptor.scriptSetup) {
      throw source.error(
        'NOTHING_TO_RENDER',
        0,
        'This SFC has no template and no script.',
        'Add a <template>.',
      )
    }
    for (const style of descriptor.styles) assertValidCss(source, style)
    this.descriptor = descriptor
    this.scripts = Scripts.ofSfc(source, descriptor)
    this.borrowed = this.findBorrowed()
  }

  /** The SFC for the host to compile. Blank lines lead it, so that the host's errors have the page's line numbers. */
  compiled(): SourceText {
    const { source, borrowed } = this
    const { setup, plain } = this.scripts
    const injection = `import { inject as vueSfcInject } from 'vue'; const { ${borrowed.join(', ')} } = vueSfcInject('${PAGE_BINDINGS}')();`
    // Any edit changes the script. Vue's update of a template alone would not reach the story that is mounted next.
    const code = `${borrowed.length > 0 ? injection : ''}void '${versionOf(source.text)}';`
    const end = source.text.length
    const script = (setup ?? plain)?.block
    const at = script ? rangeOf(script).start : end
    const edit = insertion(at, script ? code : `<script setup>${code}</script>`)
    return new TextBuilder(source)
      .write('\n'.repeat(source.position(0).line - 1), 0)
      .copy({ start: 0, end }, script?.src ? [] : [edit])
      .build()
  }

  /** A warning for each tag that names one of the page's components, in an SFC that the page's names do not reach. */
  warnings(): VueSfcError[] {
    const { source, descriptor, module } = this
    const { plain, setup } = this.scripts
    if (!plain || setup) return []
    // A script that mentions the name may register it.
    const words = new Set(plain.block.content.match(/[\w$-]+/g))
    return elementsIn(descriptor.template?.ast?.children ?? []).flatMap((element) => {
      const names = element.tagType === COMPONENT_TAG ? bindingsForTag(element.tag) : []
      const name = names.find((it) => module.binds(it))
      if (!name || [element.tag, ...names].some((it) => words.has(it))) return []
      const problem = `${name} belongs to the page, whose names do not reach an SFC with only a plain <script>.`
      const fix = 'Import it in that script and list it in components, or use <script setup>.'
      return source.error('INVALID_STORY', tagNameRange(element), problem, fix)
    })
  }

  /** The source that the SFC would have as a file of its own. */
  describe(name: string, options: CompileOptions): ComponentSource {
    const file = new SourceText(`${this.source.path}.${name}.vue`, this.standalone())
    const { hasUsage: _, ...described } = describeSfc(file, () => file, { ...options, isEditable: false })
    return { ...described, files: [{ ...described.files[0]!, name: `${name}.vue` }] }
  }

  /** The SFC's text, with the imports and declarations that it borrows from the page written in. */
  private standalone(): string {
    const { source, module, borrowed } = this
    if (borrowed.length === 0) return source.text
    const statements = module.statementsFor(borrowed)
    const isImport = ({ type }: Statement) => type === 'ImportDeclaration'
    const implied = borrowed.flatMap((name) => module.impliedImport(name) ?? [])
    const imports = [...implied, ...statements.filter(isImport).map((it) => this.unexported(it))].join('\n')
    const declarations = statements.flatMap((it) => (isImport(it) ? [] : this.unexported(it))).join('\n')
    const lang = module.isTypeScript ? ' lang="ts"' : ''
    const { setup, all } = this.scripts
    if (!setup) {
      return `<script setup${lang}>\n${[imports, declarations].filter(Boolean).join('\n\n')}\n</script>\n\n${source.text}`
    }

    const { body } = setup.program
    const firstOwn = body.findIndex((it) => !isImport(it))
    const lastImport = (firstOwn < 0 ? body : body.slice(0, firstOwn)).at(-1)
    const added = `${imports && `\n${imports}`}${declarations && `\n\n${declarations}`}`
    const at = lastImport?.end ?? rangeOf(setup.block).start
    const edits = [
      ...all.flatMap(({ block }) => (block.lang ? [] : insertion(rangeOf(block).start - 1, lang))),
      insertion(at, source.text[at] === '\n' ? added : `${added}\n`),
    ]
    return edited(source.text, edits)
  }

  private unexported(statement: Statement): string {
    return escapeScriptEnd(this.module.source.slice(rangeOfNode(withoutExport(statement))))
  }

  private findBorrowed(): string[] {
    const { source, descriptor, module, scripts } = this
    const isBorrowed = (name: string) => module.binds(name) && !scripts.binds(name)
    const inScripts = scripts.units.flatMap(({ script, references }) =>
      references.filter(({ name }) => isBorrowed(name)).map((reference) => ({ ...reference, script })),
    )
    const early = inScripts.find(({ script }) => !script.isSetup)
    if (early) {
      const problem = `${early.name} belongs to the page, which only the template and <script setup> of a fence can see.`
      throw source.error(
        'INVALID_STORY',
        rangeOfNode(early.node),
        problem,
        'Import or declare it in this script.',
      )
    }
    // With the Options API, the component itself decides what its template sees.
    if (scripts.plain && !scripts.setup) return []

    // A name that the scripts mention anywhere may be a prop, which the page's name must not hide.
    const words = new Set(scripts.all.flatMap(({ block }) => block.content.match(/[\w$]+/g) ?? []))
    const markup = descriptor.template?.ast?.children ?? []
    const read = templateReferences(source, markup).map(({ name }) => name)
    const inTemplate = [...read.filter((name) => !words.has(name)), ...assetNames(markup)]
    return [...new Set([...inScripts.map(({ name }) => name), ...inTemplate.filter(isBorrowed)])]
  }
}

/** A host would report bad CSS by its line in the style block, so we report it first, at the page's line. */
function assertValidCss(source: SourceText, style: SFCStyleBlock): void {
  if ((style.lang ?? 'css') !== 'css') return
  try {
    parseCss(style.content, { map: false })
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error
    const { line = 1, column = 1 } = error
    const at = rangeOf(style).start + new SourceText('', style.content).lineStarts[line - 1]! + column - 1
    throw source.error('SYNTAX_ERROR', at, `${error.reason}.`, 'Correct the CSS here.')
  }
}
