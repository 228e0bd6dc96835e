import type TS from 'typescript'
import type { ScriptBlocks } from './scripts'

/** What decides the type of a story's args. Every string is the text of a type. */
export interface ArgsShape {
  component?: string
  /** The names that argTypes declare. */
  declared: string[]
  /** The names that args give a value. */
  given: string[]
  /** The member `setup` of the nearest object of fields that has one. */
  setup?: TS.Node
}

export const EMPTY_SHAPE: ArgsShape = { declared: [], given: [] }
/** The shape of an expression that cannot be read: it may hold anything, so nothing is an error. */
export const OPEN_SHAPE: ArgsShape = { component: 'unknown', declared: ['string'], given: ['string'] }

/** Merges shapes from the outermost tag to the innermost, whose component wins. */
export function mergeShapes(...shapes: ArgsShape[]): ArgsShape {
  return {
    component: shapes.findLast((shape) => shape.component)?.component,
    declared: shapes.flatMap((shape) => shape.declared),
    given: shapes.flatMap((shape) => shape.given),
    setup: shapes.findLast((shape) => shape.setup)?.setup,
  }
}

export const union = (types: string[]) => [...new Set(types)].join(' | ') || 'never'

/** Reads shapes from the fields of tags and macros. */
export class ArgsShapeReader {
  private readonly ts: typeof TS
  /** Half-written code can spread a constant into itself, which must not send us round in circles. */
  private readonly beingRead = new Set<TS.Node>()

  constructor(private readonly scripts: ScriptBlocks) {
    this.ts = scripts.ts
  }

  field(name: string, value: TS.Expression): ArgsShape {
    switch (name) {
      case 'meta':
        return this.meta(value)
      case 'component':
        return { ...EMPTY_SHAPE, component: this.typeOf(value) ?? 'unknown' }
      // An SFC story also takes args that it does not declare, in `$attrs`.
      case 'story':
        return { ...EMPTY_SHAPE, component: this.typeOf(value) ?? 'unknown', declared: ['string'] }
      case 'argTypes':
        return { ...EMPTY_SHAPE, declared: this.names(value) }
      case 'args':
        return { ...EMPTY_SHAPE, given: this.names(value) }
      default:
        return EMPTY_SHAPE
    }
  }

  /** The component and the extra args that a macro call names in its type arguments. */
  typeArguments(call: TS.CallExpression): ArgsShape {
    const [component, extra] = call.typeArguments?.map((it) => this.scripts.textOf(it)) ?? []
    const declared = extra ? [`([(${extra})] extends [PropertyKey] ? (${extra}) : keyof (${extra}))`] : []
    return { ...EMPTY_SHAPE, component, declared }
  }

  private meta(expression: TS.Expression): ArgsShape {
    const { value, macro } = this.resolve(expression)
    const fields = this.members(
      value,
      (name, field, member) => {
        if (name === 'setup') return { ...EMPTY_SHAPE, setup: member }
        return name === undefined ? OPEN_SHAPE : field ? this.field(name, field) : EMPTY_SHAPE
      },
      (spread) => this.meta(spread),
    )
    const shape = fields ? mergeShapes(...fields) : this.metaOfType(this.typeOf(value))
    return macro ? mergeShapes(shape, this.typeArguments(macro)) : shape
  }

  private metaOfType(type: string | undefined): ArgsShape {
    if (!type) return OPEN_SHAPE
    const field = (name: string) =>
      `(${type} extends { ${name}?: infer Field } ? NonNullable<Field> : unknown)`
    return {
      component: field('component'),
      declared: [`keyof ${field('argTypes')}`],
      given: [`keyof ${field('args')}`],
    }
  }

  private names(expression: TS.Expression): string[] {
    const { value } = this.resolve(expression)
    const names = this.members(
      value,
      (name) => [name === undefined ? 'string' : JSON.stringify(name)],
      (spread) => this.names(spread),
    )
    const type = this.typeOf(value)
    return names?.flat() ?? [type ? `keyof NonNullable<${type}>` : 'string']
  }

  /** Maps the members of an object literal. A computed key has no name, and a method no value. */
  private members<T>(
    object: TS.Expression,
    property: (name: string | undefined, value: TS.Expression | undefined, member: TS.Node) => T,
    spread: (value: TS.Expression) => T,
  ): T[] | undefined {
    const { ts } = this
    if (!ts.isObjectLiteralExpression(object) || this.beingRead.has(object)) return
    this.beingRead.add(object)
    const members = object.properties.map((member) => {
      if (ts.isSpreadAssignment(member)) return spread(member.expression)
      const name = ts.isComputedPropertyName(member.name) ? undefined : this.scripts.nameText(member.name)
      if (ts.isShorthandPropertyAssignment(member)) return property(name, member.name, member)
      return property(name, ts.isPropertyAssignment(member) ? member.initializer : undefined, member)
    })
    this.beingRead.delete(object)
    return members
  }

  /** Follows casts, macro calls and the file's constants to an object literal, whose type would hide its keys. */
  private resolve(expression: TS.Expression): { value: TS.Expression; macro?: TS.CallExpression } {
    const { ts, scripts } = this
    const seen = new Set<TS.Node>()
    let macro: TS.CallExpression | undefined
    for (let node: TS.Expression | undefined = expression; node && !seen.has(node);) {
      seen.add(node)
      if (ts.isObjectLiteralExpression(node)) return { value: node, macro }
      if (ts.isIdentifier(node)) node = scripts.initializerOf(scripts.nameText(node))
      else if (ts.isCallExpression(node) && scripts.macroOf(node)) [macro, node] = [node, node.arguments[0]]
      else node = this.insideWrapper(node)
    }
    return { value: expression, macro }
  }

  private insideWrapper(node: TS.Expression): TS.Expression | undefined {
    const { ts } = this
    const wraps =
      ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isSatisfiesExpression(node)
    return wraps ? node.expression : undefined
  }

  /** `typeof a.b`, for the expressions that a type can name. */
  private typeOf(node: TS.Expression): string | undefined {
    const { ts } = this
    if (ts.isParenthesizedExpression(node)) return this.typeOf(node.expression)
    // A name that is yet to be typed is empty.
    if (ts.isIdentifier(node)) return ts.idText(node) ? `typeof ${ts.idText(node)}` : undefined
    if (!ts.isPropertyAccessExpression(node) || !ts.idText(node.name)) return
    const owner = this.typeOf(node.expression)
    return owner && `${owner}.${ts.idText(node.name)}`
  }
}
