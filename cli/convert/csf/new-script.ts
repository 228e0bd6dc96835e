import type { Node } from '@babel/types'
import { capitalize } from '@vue/shared'
import { isSideEffectFree } from '../../../compiler/js/changes'
import type { Unit } from '../../../compiler/js/scripts'
import { StateFinder } from '../../../compiler/js/state'
import { PACKAGE, TAGS } from '../../../contract/public-names'
import type { CsfModule } from '../../../compiler/formats/csf/module'
import { isIdentifier } from '../../../compiler/js/renaming'
import { pascalWords } from '../../../compiler/model/names'
import type { Range, SourceText } from '../../../compiler/text/source-text'
import { codeOf, paragraphs, styleOf, type Style } from '../code'
import { leave } from '../conversion'
import { namesUsedIn, type WantedImport } from '../imports'
import type { OldStories } from './old-stories'

/** The names that a story file gives its markup. */
const OWN_NAMES = [...TAGS, 'args', 'state', 'context']

/** The code that a conversion adds to the script, and the names that are free for it. */
export class NewScript {
  readonly style: Style
  /** The names that mean something in the file's code or markup. */
  readonly taken: Set<string>
  /** The statements that stories have added. A later story with the same statement shares it. */
  readonly statements = new Set<string>()
  /** The same for setup functions, components and directives: the code of each by its name. */
  readonly declared = new Map<string, string>()
  private readonly state: StateFinder
  private readonly words: Set<string>
  private readonly blocks: string[] = []
  private readonly fromVue: string[] = []
  private readonly types: string[] = []

  constructor(
    readonly module: CsfModule,
    readonly old: OldStories,
    /** The package from which the project can import Storybook's types. */
    private readonly framework = '@storybook/vue3',
  ) {
    const { source, scripts } = module
    this.style = styleOf(source.text)
    this.state = new StateFinder(scripts)
    const own = [...namesUsedIn(scripts), ...scripts.imports.keys(), ...scripts.declarations.keys()]
    this.taken = new Set([...own.filter((it) => !this.isStory(it)), ...OWN_NAMES])
    this.words = new Set(source.text.match(/[\w$]+/g))
  }

  get code(): string {
    return paragraphs(this.blocks)
  }

  get imports(): WantedImport[] {
    const renderer = [...this.module.scripts.imports.values()].find(({ from }) =>
      from.startsWith('@storybook/vue3'),
    )
    return [
      { from: renderer?.from ?? this.framework, names: this.types, isType: true },
      { from: PACKAGE, names: ['defineMeta', 'Stories', 'Story'] },
      { from: 'vue', names: this.fromVue },
    ]
  }

  /** A story's own name is gone from the new script. */
  isStory(name: string): boolean {
    return !!this.old.named(name)
  }

  /** Whether the new script has a value of this name from the old file. */
  keeps(name: string): boolean {
    return this.module.scripts.binds(name) && !this.isStory(name)
  }

  /** Throws if markup has a name that its story does not give it, and an SFC would find one of `names` for that. */
  assertFindsNothing(names: string[], markup: SourceText, at: Range, fix: string): void {
    const found = names.find((it) => this.keeps(it) || OWN_NAMES.includes(it))
    const problem = `The story gives its markup no “${found}”, and in an SFC it would be the file’s own “${found}”.`
    if (found) leave(markup, at, problem, fix)
  }

  /** Whether a part of the old file is a constant, a function or a type that is the same for each story. */
  isPlainDeclaration(unit: Unit): boolean {
    return (
      /^(?!Export)\w+Declaration$|^EmptyStatement$/.test(unit.statement.type) &&
      !this.state.reasonFor(unit) &&
      isSideEffectFree(this.module.scripts, unit.node)
    )
  }

  add(code: string): void {
    if (code) this.blocks.push(code)
  }

  /** The name under which the script can use an export of Vue. */
  vue(name: string): string {
    const { scripts, source } = this.module
    const imported = [...scripts.imports].find(
      ([, it]) => it.from === 'vue' && it.imported === name && !it.isType,
    )
    if (imported) return imported[0]
    if (scripts.binds(name))
      leave(
        source,
        source.text.indexOf(name),
        `The new script needs Vue’s ${name}(), and this file has a “${name}” of its own.`,
        'Rename it.',
      )
    this.fromVue.push(name)
    this.taken.add(name)
    return name
  }

  /** The annotation that a parameter needs in TypeScript. */
  typed(name: 'Args' | 'StoryContext'): string {
    if (!this.module.scripts.isTyped) return ''
    const found = this.module.scripts.imports.get(name)
    const isOurs = found ? found.from.startsWith('@storybook/') : !this.words.has(name)
    if (isOurs) this.types.push(name)
    return `: ${isOurs ? name : `import('${this.framework}').${name}`}`
  }

  /** A name that nothing in the file has: `withIconArgs` for "WithIcon" and "args", or else `withIconArgs2`. */
  newName(...words: string[]): string {
    const joined = words
      .map((it) => capitalize(pascalWords(it)))
      .join('')
      .replace(/[^\w$]/g, '')
    const lowered = joined.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (it) => it.toLowerCase())
    const base = isIdentifier(lowered) ? lowered : `story${joined}`
    let name = base
    for (let count = 2; this.taken.has(name) || this.words.has(name) || this.declared.has(name); count++)
      name = base + count
    this.taken.add(name)
    return name
  }

  /** Declares a component or a directive that has no fit name yet, as `const vFocus = focus`. */
  declareAsset(wanted: string, value: Node): string {
    const { source } = this.module
    if (value.type === 'ObjectMethod')
      leave(source, value, `“${wanted}” is written as a method.`, 'Declare it at the top of the file.')
    const code = codeOf(source.text, value)
    let name = wanted
    const isUnfit = () => this.keeps(name) || OWN_NAMES.includes(name)
    for (let count = 2; isUnfit() || (this.declared.get(name) ?? code) !== code; count++)
      name = wanted + count
    if (!this.declared.has(name)) this.add(`const ${name} = ${code}${this.style.semicolon}`)
    this.declared.set(name, code)
    this.taken.add(name)
    return name
  }
}
