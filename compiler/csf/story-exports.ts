import type { Node, ObjectExpression } from '@babel/types'
import { keyOf, withoutCasts } from '../sfc/parse-script'
import type { Unit } from '../sfc/scripts'
import { memberNamed, valueOf } from '../usage/options-api'
import { constantBehind } from './component-object'
import type { CsfModule } from './module'
import { storybookExport } from './spies'

const STORY_FIELD = /^(args|argTypes|parameters|decorators|play|render|loaders|storyName|tags|globals|story)$/
const MAX_DEPTH = 16

/** Tells the statements of a module that are there for Storybook from the code that a story may need. */
export class StoryExports {
  /** Each story's declaration, by the name that it is exported under. */
  readonly stories = new Map<string, Unit>()
  /** The declarations of the meta and the stories, and the statements that only set those up. */
  readonly units = new Set<Unit>()
  /** The default export, or the call of `preview.meta`. */
  readonly meta?: Node
  /** The statements such as `Danger.args = …`, by the name of their story. */
  private readonly assignments = new Map<string, { field: string; value: Node; unit: Unit }[]>()

  constructor(
    private readonly module: CsfModule,
    isStoryFile: boolean,
  ) {
    const { units, declarations } = module.scripts
    for (const unit of units) {
      const { node, constantValue } = unit
      const isFactory = isStoryFile && methodCalled(constantValue) === 'meta'
      if (node.type === 'ExportDefaultDeclaration' || isFactory) this.units.add(unit)
      if (isFactory) this.meta = constantValue
      if (isStoryFile && node.type === 'ExportDefaultDeclaration') {
        this.meta = withoutCasts(node.declaration)
        if (this.meta.type === 'Identifier') this.units.add(declarations.get(this.meta.name) ?? unit)
      }
      // On a page, each field of a story is a constant with such a name.
      if (unit.names[0]?.startsWith('vueSfcField')) this.units.add(unit)
      this.noteAssignment(unit)
    }
    for (const [name, unit] of isStoryFile ? exportsOf(module) : []) {
      if (name === 'default' || !this.isStory(name)) continue
      this.stories.set(name, unit)
      this.units.add(unit)
    }
    const isForStorybook = (name: string) =>
      this.units.has(declarations.get(name)!) || storybookExport(module.scripts, name)
    for (const unit of units)
      if (
        unit.names.length === 0 &&
        !this.units.has(unit) &&
        unit.references.some(({ name }) => isForStorybook(name))
      )
        this.units.add(unit)
  }

  /** From a story's declaration to the last of the statements right after it that set its fields. */
  rangeOf(story: Unit): { start: number; end: number } {
    const { units } = this.module.scripts
    const own = (this.assignments.get(story.names[0]!) ?? []).map(({ unit }) => unit)
    let last = story
    if (own.length > 0)
      for (let at = units.indexOf(story) + 1; own.includes(units[at]!); at++) last = units[at]!
    return { start: story.statement.start!, end: last.statement.end! }
  }

  /** The values that make up the args of a story or a meta, the weakest first. A node that is no object is unknown. */
  argsOf(given: Node, depth = 0): Node[] {
    const node = withoutCasts(given)
    const inner = (it: Node) => this.argsOf(it, depth + 1)
    if (depth > MAX_DEPTH) return [node]
    if (node.type === 'Identifier') {
      const assigned = this.assignments.get(node.name)?.findLast(({ field }) => field === 'args')
      if (assigned) return this.spelledOut(assigned.value, depth)
      const value = constantBehind(this.module.scripts, node)
      return value === node ? [node] : inner(value)
    }
    if (node.type === 'ObjectExpression') return this.argsIn(node, depth)
    if (node.type !== 'CallExpression') return []
    const [method, [fields]] = [methodCalled(node), node.arguments]
    if (method === 'extend') return [...inner(Object(node.callee).object), ...(fields ? inner(fields) : [])]
    if (method === 'story' || method === 'meta') return fields ? inner(fields) : []
    return method === 'bind' ? [] : [node]
  }

  private argsIn({ properties }: ObjectExpression, depth: number): Node[] {
    for (const member of properties.toReversed()) {
      if (member.type === 'ObjectProperty' && keyOf(member) === 'args')
        return this.spelledOut(member.value, depth)
      const spread = member.type === 'SpreadElement' ? this.argsOf(member.argument, depth + 1) : []
      if (spread.length > 0) return spread
    }
    return []
  }

  /** Splits `{ ...Base.args, size: 2 }` into the args of `Base`, and `{ size: 2 }`. */
  private spelledOut(given: Node, depth: number): Node[] {
    const node = withoutCasts(given)
    if (node.type === 'MemberExpression' && keyOf({ key: node.property, computed: node.computed }) === 'args')
      return this.argsOf(node.object, depth + 1)
    if (node.type !== 'ObjectExpression') return [node]
    return node.properties.flatMap((it) =>
      it.type === 'SpreadElement' ? this.spelledOut(it.argument, depth) : [{ ...node, properties: [it] }],
    )
  }

  private noteAssignment(unit: Unit): void {
    const expression = unit.node.type === 'ExpressionStatement' ? unit.node.expression : undefined
    if (expression?.type !== 'AssignmentExpression' || expression.left.type !== 'MemberExpression') return
    const { object, property, computed } = expression.left
    const field = keyOf({ key: property, computed }) ?? ''
    const owner = object.type === 'Identifier' && this.module.scripts.declarations.get(object.name)
    if (
      !owner ||
      !STORY_FIELD.test(field) ||
      (/^(Object|Array|New)Expression$/.test(owner.constantValue?.type ?? '') &&
        owner.statement.type !== 'ExportNamedDeclaration')
    )
      return
    this.assignments.set(object.name, [
      ...(this.assignments.get(object.name) ?? []),
      { field, value: expression.right, unit },
    ])
    this.units.add(unit)
  }

  /** The value of a field that is written in the meta itself. */
  metaField(name: string): Node | undefined {
    const written: Node | undefined = methodCalled(this.meta) ? Object(this.meta).arguments[0] : this.meta
    const meta = written && constantBehind(this.module.scripts, written)
    return valueOf(memberNamed(meta?.type === 'ObjectExpression' ? meta : undefined, name))
  }

  /** Applies the meta's `includeStories` and `excludeStories`, where they are literals. */
  private isStory(name: string): boolean {
    const lists = (option: string) => {
      const value = this.metaField(option)
      if (value?.type === 'RegExpLiteral') return RegExp(value.pattern, value.flags).test(name)
      if (value?.type === 'ArrayExpression')
        return value.elements.some((it) => it?.type === 'StringLiteral' && it.value === name)
    }
    return lists('includeStories') !== false && !lists('excludeStories')
  }
}

function methodCalled(given?: Node): string | undefined {
  const node = given && withoutCasts(given)
  const callee = node?.type === 'CallExpression' ? node.callee : undefined
  return callee?.type === 'MemberExpression'
    ? keyOf({ key: callee.property, computed: callee.computed })
    : undefined
}

function exportsOf({ scripts }: CsfModule): [string, Unit][] {
  return scripts.units.flatMap((unit): [string, Unit][] => {
    const { statement, names } = unit
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return []
    if (statement.declaration) return names.map((name) => [name, unit])
    return statement.specifiers.flatMap((it): [string, Unit][] => {
      const local = it.type === 'ExportSpecifier' && scripts.declarations.get(it.local.name)
      return local ? [[keyOf({ key: it.exported })!, local]] : []
    })
  })
}
