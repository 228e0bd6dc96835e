// Reads the meta and the stories of a CSF file, for Usage, the components manifest and `migrate`.
import type { Node, Statement } from '@babel/types'
import { uniqBy } from 'lodash'
import { FIELD_CONSTANT } from '../../../contract/generated-names'
import { exportsIn } from '../../js/exports'
import { chainOf, isAssigned } from '../../js/member-chain'
import { keyOf, memberKey, withoutCasts } from '../../js/parse-script'
import type { Scripts, Unit } from '../../js/scripts'
import { storybookExport } from '../../js/spies'
import { constantBehind } from './component-object'
import { FieldReader, methodCall, partFor, type StoryExport, type StoryValue } from './story-fields'

const STORY_FIELD = /^(args|argTypes|parameters|decorators|play|render|loaders|storyName|tags|globals|story)$/
/** The export that gives the order of the stories. */
const ORDER = '__namedExportsOrder'
const MAX_DEPTH = 16

const ofModules = new WeakMap<Scripts, StoryExports>()

/** The meta and the stories of a CSF file. */
export function storyExportsOf({ scripts }: { scripts: Scripts }): StoryExports {
  if (!ofModules.has(scripts)) ofModules.set(scripts, new StoryExports({ scripts }))
  return ofModules.get(scripts)!
}

export class StoryExports {
  /** The default export, or the call of `preview.meta`. */
  readonly meta?: StoryExport
  /** By export name, in the order of their declarations. */
  readonly stories = new Map<string, StoryExport>()
  /** The call of `preview.meta`, in a file with CSF factories. */
  readonly factory?: Unit
  /** The statements that do nothing but declare the meta and the stories, set their fields, or export them. */
  readonly statements = new Set<Statement>()
  /** All that is there for Storybook, and that no story needs: also `Template.args = …` and `Primary.test(…)`. */
  readonly units = new Set<Unit>()
  /** The statements that change a story's args in place. `member` is an object with the one arg that such a statement sets. */
  private readonly argWriters: { story: StoryExport; statement: Statement; member?: Node }[] = []
  private readonly scripts: Scripts
  private readonly reader: FieldReader

  /** A helper or a page has no stories, but may have such `units`. */
  constructor({ scripts }: { scripts: Scripts }, isStoryFile = true) {
    this.scripts = scripts
    const exports = isStoryFile ? exportsOf(scripts) : []
    this.factory = isStoryFile ? scripts.units.find((it) => callsMeta(scripts, it)) : undefined
    this.reader = new FieldReader(scripts, !!this.factory)
    const meta = this.factory ?? exports.find(([name]) => name === 'default')?.[1]
    const names = new Map<Unit, string[]>(meta ? [[meta, ['default']]] : [])
    for (const [name, unit] of exports)
      if (this.isStory(name, unit, meta)) names.set(unit, [...(names.get(unit) ?? []), name])

    for (const unit of scripts.units) {
      for (const name of names.get(unit) ?? []) {
        const story = this.declare(name, unit)
        if (name === 'default') this.meta = story
        else this.stories.set(name, story)
      }
      this.readAssignment(unit)
      this.readArgWriter(unit)
    }
    for (const unit of scripts.units) {
      if (isStoryFile && this.onlyExports(unit)) this.statements.add(unit.statement)
      // On a page, each field of a story is a constant with such a name.
      if (unit.node.type === 'ExportDefaultDeclaration' || unit.names[0]?.startsWith(FIELD_CONSTANT))
        this.units.add(unit)
    }
    const isForStorybook = ({ name }: { name: string }) =>
      this.units.has(scripts.declarations.get(name)!) || storybookExport(scripts, name)
    for (const unit of scripts.units)
      if (unit.names.length === 0 && unit.references.some(isForStorybook)) this.units.add(unit)
  }

  /** The meta, then the stories. */
  get all(): StoryExport[] {
    return [...(this.meta ? [this.meta] : []), ...this.stories.values()]
  }

  /** The story or the meta that the file's code means by a name. */
  named(localName: string): StoryExport | undefined {
    return this.reader.locals.get(localName)
  }

  /** Whether an identifier names a story only to spread it, bind it or set a field, which the story's parts show. */
  isResolved(node: Node): boolean {
    return this.reader.resolved.has(node)
  }

  /** Whether a statement is like `Primary.args.size = 2`, which `argsOf` takes into account. */
  setsOneArg(statement: Statement): boolean {
    return this.argWriters.some((it) => it.statement === statement && it.member)
  }

  /** From a story's declaration to the last of the statements right after it that set its fields. */
  rangeOf({ statements }: StoryExport): { start: number; end: number } {
    const { units } = this.scripts
    const first = statements.length > 1 ? units.findLastIndex((it) => it.statement === statements[0]) : -1
    const last = statements.findLast((it, at) => at === 0 || it === units[first + at]?.statement)!
    return { start: statements[0]!.start!, end: last.end! }
  }

  /**
   * The values that make up the args of a story or a meta, the weakest first. A node that is no object is unknown.
   * `{ ...Base.args, size: 2 }` gives the args of `Base`, and `{ size: 2 }`.
   */
  argsOf(story: StoryValue, offset?: number, depth = 0): Node[] {
    const part = partFor(story, 'args', offset)
    const inherited = story.base ? this.argsOf(story.base, offset, depth) : []
    if (part?.kind !== 'field') return part ? [...inherited, part.node] : inherited
    const spelledOut = (given: Node): Node[] => {
      const node = withoutCasts(given)
      if (node.type === 'MemberExpression' && memberKey(node) === 'args' && depth < MAX_DEPTH) {
        const other = this.reader.read(node.object, part.owner)
        return this.argsOf(other, this.isResolved(node.object) ? node.start! : undefined, depth + 1)
      }
      if (node.type !== 'ObjectExpression') return [node]
      return node.properties.flatMap((it) =>
        it.type === 'SpreadElement' ? spelledOut(it.argument) : [{ ...node, properties: [it] }],
      )
    }
    return [...inherited, ...spelledOut(part.node), ...this.laterArgs(story, part.statement.end!, offset)]
  }

  /** What later statements do to a story's args. `Primary.args.size = 2` gives `{ size: 2 }`, and any other an unknown node. */
  private laterArgs({ parts }: StoryValue, start: number, end = Infinity): Node[] {
    return this.argWriters.flatMap(({ story, statement, member }) =>
      story.parts === parts && statement.start! >= start && statement.end! <= end
        ? (member ?? statement)
        : [],
    )
  }

  private readArgWriter(unit: Unit): void {
    const { node, statement } = unit
    if (node.type !== 'ExpressionStatement' || this.statements.has(statement)) return
    const write =
      node.expression.type === 'AssignmentExpression' && node.expression.operator === '='
        ? node.expression
        : undefined
    for (const reference of unit.references) {
      const [story, chain] = [this.named(reference.name), chainOf(reference)]
      const [, args, arg, deeper] = chain
      if (!story || args?.key !== 'args' || reference.isDeferred) continue
      const isCalled = chain.at(-1)!.parent?.type === 'CallExpression'
      if (!isCalled && !(arg && isAssigned(reference))) continue
      // After a change inside an arg, only the story has its value.
      const value = deeper ? arg!.node : write?.left === arg?.node && write?.right
      const key = value && arg?.key !== undefined && { type: 'StringLiteral', value: arg.key }
      const member = key && { type: 'ObjectExpression', properties: [{ type: 'ObjectProperty', key, value }] }
      this.argWriters.push({ story, statement, member: (member || undefined) as Node | undefined })
    }
  }

  /** Decides as Storybook's indexer does, which reads `includeStories` and `excludeStories` only as literals of the meta. */
  private isStory(name: string, unit: Unit, meta?: Unit): boolean {
    const isFactory = /^(story|extend)$/.test(methodCall(withoutCasts(valueIn(unit))).method ?? '')
    if (name === 'default' || name === ORDER || (this.factory && !isFactory)) return false
    const code = meta && withoutCasts(valueIn(meta))
    const written = code?.type === 'CallExpression' ? code.arguments[0] : code
    const object = written && constantBehind(this.scripts, written)
    const members = object?.type === 'ObjectExpression' ? object.properties : []
    function lists(option: string): boolean | undefined {
      const { value } =
        members.filter((it) => it.type === 'ObjectProperty').findLast((it) => keyOf(it) === option) ?? {}
      if (value?.type === 'RegExpLiteral') return RegExp(value.pattern, value.flags).test(name)
      if (value?.type === 'StringLiteral') return matchesPattern(name, value.value)
      if (value?.type === 'ArrayExpression')
        return value.elements.some((it) => it?.type === 'StringLiteral' && it.value === name)
    }
    return lists('includeStories') !== false && !lists('excludeStories')
  }

  private declare(exportName: string, unit: Unit): StoryExport {
    const { statement, node, names } = unit
    const [code, localName] = [valueIn(unit), names[0]]
    const annotation = node.type === 'VariableDeclarator' && Object(node.id).typeAnnotation?.typeAnnotation
    const isCast = code.type === 'TSSatisfiesExpression' || code.type === 'TSAsExpression'
    const type = annotation || (isCast ? code.typeAnnotation : undefined)
    const story: StoryExport = { exportName, localName, parts: [], statements: [statement], type }
    const isNew = localName && !this.named(localName)
    Object.assign(story, this.reader.read(localName && !isNew ? Object(node).id : code, story))
    if (isNew) this.reader.locals.set(localName, story)
    this.statements.add(statement)
    this.units.add(unit)
    return story
  }

  private readAssignment(unit: Unit): void {
    const { expression } = unit.node.type === 'ExpressionStatement' ? unit.node : {}
    if (expression?.type !== 'AssignmentExpression' || expression.left.type !== 'MemberExpression') return
    const [target, field] = [withoutCasts(expression.left.object), memberKey(expression.left)]
    if (field === undefined) return
    if (expression.operator === '=' && this.reader.assign(target, field, expression.right, unit.statement))
      this.statements.add(unit.statement)
    // `form.parameters = …` of a plain object may be data that a story shows.
    const owner = target.type === 'Identifier' ? this.scripts.declarations.get(target.name) : undefined
    const isData =
      /^(Object|Array|New)Expression$/.test(owner?.constantValue?.type ?? '') &&
      owner!.statement.type !== 'ExportNamedDeclaration'
    if (owner && !isData && STORY_FIELD.test(field)) this.units.add(unit)
  }

  /** Whether a statement only exports stories or the meta, or gives their order. */
  private onlyExports({ statement, names }: Unit): boolean {
    if (statement.type === 'ExportDefaultDeclaration' || names.includes(ORDER)) return true
    if (statement.type !== 'ExportNamedDeclaration' || statement.declaration) return false
    return exportsIn(statement).every(({ name }) => name === 'default' || this.stories.has(name))
  }
}

/** What a declaration or a default export gives its name. */
export const valueIn = ({ node }: Unit): Node =>
  node.type === 'ExportDefaultDeclaration'
    ? node.declaration
    : (node.type === 'VariableDeclarator' && node.init) || node

/** Whether a constant is set to `preview.meta(…)` or `preview.type().meta(…)`, with the preview from its own file. */
function callsMeta({ imports }: Scripts, { constantValue }: Unit): boolean {
  const { method, object } = constantValue ? methodCall(withoutCasts(constantValue)) : {}
  const root = method === 'meta' ? (methodCall(object!).object ?? object) : undefined
  return root?.type === 'Identifier' && /\/preview(\.\w+)?$/.test(imports.get(root.name)?.from ?? '')
}

/** Storybook reports a text that is no regular expression. */
function matchesPattern(name: string, pattern: string): boolean | undefined {
  try {
    return RegExp(pattern).test(name)
  } catch {
    return
  }
}

/** The exports that the file declares itself, as a function or as a variable with a plain name. */
function exportsOf({ units, declarations }: Scripts): [exportName: string, declaration: Unit][] {
  const isPlain = ({ node }: Unit) =>
    node.type === 'FunctionDeclaration' ||
    (node.type === 'VariableDeclarator' && node.id.type === 'Identifier')
  return uniqBy(units, 'statement').flatMap((unit) =>
    exportsIn(unit.statement).flatMap(({ name, local = '', from, value }): [string, Unit][] => {
      const declared = declarations.get(value ? Object(withoutCasts(value)).name : local)
      if (value) return [[name, declared ?? unit]]
      return declared && !from && isPlain(declared) ? [[name, declared]] : []
    }),
  )
}
