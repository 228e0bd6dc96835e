import type { Function as FunctionNode, Node } from '@babel/types'
import { isVoidTag } from '@vue/shared'
import { attributeValue, textMarkup } from '../../../../contract/markup-code'
import { MUSTACHES } from '../../../../contract/vue-options'
import { plainMembers } from '../../../js/object-literals'
import { isFunction, memberKey, withoutCasts } from '../../../js/parse-script'
import { returnedExpression } from '../../../js/returned-expression'
import { Scripts } from '../../../js/scripts'
import { namesInPattern } from '../../../js/top-level'
import { draws, makesVnode, readVnode, type VnodeCode, type VnodeProp } from '../../../js/vnodes'
import { projectVueOptions } from '../../../sfc/vue-options'
import { noTemplate, type TemplateCode } from './template-code'
import { attributesOf } from './vnode-attributes'

const [INDENT, LINE_WIDTH] = ['  ', 72]

const indented = (text: string) => text.replace(/^(?=.)/gm, INDENT)
const isTag = (part: string) => part.startsWith('<')

/**
 * Writes what `h()` or JSX draws as a template, or refuses.
 * `h('ul', rows.map((row) => h('li', row.name)))` becomes `<ul><li v-for="row in rows">{{ row.name }}</li></ul>`.
 */
export class VnodeMarkup {
  constructor(private readonly code: TemplateCode) {}

  /** `locals` are the names that the markup gets from around it. */
  of(node: Node, locals: string[] = []): string {
    return this.joined(this.parts(node, locals)) || '<!-- nothing -->'
  }

  /** The parameters of a function, for `v-for` or `v-slot`, and what it returns. */
  callback(fn: FunctionNode): { parameters: string; names: string[]; result: Node } {
    const { text } = this.code.writer.file.source
    const parameters = fn.params.map((it) =>
      text.slice(it.start!, Object(it).typeAnnotation?.start ?? it.end!),
    )
    // A default may read any name.
    if (fn.async || parameters.some((it) => /[="]|^\.\.\./.test(it))) noTemplate()
    const result = returnedExpression(fn) ?? noTemplate()
    return {
      parameters: parameters.join(', ').replace(/\s+/g, ' '),
      names: fn.params.flatMap(namesInPattern),
      result,
    }
  }

  /** Vue drops a line break between two tags. Beside text it would be a space. */
  private joined(parts: string[]): string {
    const isSpace = (at: number) => parts[at] === ' '
    const shown = parts.map((it, at) =>
      isSpace(at) && (at === 0 || at === parts.length - 1) ? "{{ ' ' }}" : it,
    )
    return shown.join(parts.every(isTag) && projectVueOptions().whitespace !== 'preserve' ? '\n' : '')
  }

  /** The tags, texts and interpolations for a child. */
  private parts(given: Node, locals: string[]): string[] {
    const { scripts } = this.code.writer.file
    const node = withoutCasts(given)
    if (isNothing(node)) return []
    if (node.type === 'JSXText') return textParts(jsxText(node.value))
    if (node.type === 'StringLiteral' || node.type === 'NumericLiteral') return textParts(String(node.value))
    if (node.type === 'JSXExpressionContainer') return this.parts(node.expression, locals)
    if (node.type === 'SpreadElement')
      return draws(scripts, node) ? this.parts(node.argument, locals) : noTemplate()
    if (node.type === 'ArrayExpression')
      return node.elements.flatMap((it) => (it ? this.parts(it, locals) : []))
    if (makesVnode(scripts, node)) return this.element(readVnode(scripts, node) ?? noTemplate(), locals)
    if (isChoice(scripts, node)) return this.branches(node, locals, 'v-if')

    const [fn, other] =
      node.type === 'CallExpression' && memberKey(node.callee) === 'map' ? node.arguments : []
    if (!fn) {
      const code = this.code.isText(node, locals) ? this.code.expression(node, locals, 'text') : noTemplate()
      return [/}}|&[\w#]/.test(code) ? noTemplate() : `{{ ${code} }}`]
    }
    if (other || !isFunction(fn) || fn.params.length > 2) return noTemplate()
    const { parameters, names, result } = this.callback(fn)
    const list = this.code.expression(Object(node).callee.object, locals, 'items')
    const item = fn.params[1] ? `(${parameters})` : parameters || '_'
    return [
      this.withDirective(`v-for=${attributeValue(`${item} in ${list}`)}`, result, [...locals, ...names]),
    ]
  }

  private branches(given: Node, locals: string[], directive: 'v-if' | 'v-else-if'): string[] {
    const node = withoutCasts(given)
    const branch = (test: Node, content: Node) =>
      this.withDirective(
        `${directive}=${attributeValue(this.code.expression(test, locals, 'isShown'))}`,
        content,
        locals,
      )
    if (node.type === 'ConditionalExpression')
      return [branch(node.test, node.consequent), ...this.branches(node.alternate, locals, 'v-else-if')]
    if (node.type === 'LogicalExpression' && node.operator === '&&')
      return this.code.mayBeZero(node.left, locals) ? noTemplate() : [branch(node.left, node.right)]
    if (directive === 'v-if') return noTemplate()
    return isNothing(node) ? [] : [this.withDirective('v-else', node, locals)]
  }

  private withDirective(directive: string, given: Node, locals: string[]): string {
    const { scripts } = this.code.writer.file
    const node = withoutCasts(given)
    const vnode = makesVnode(scripts, node) ? readVnode(scripts, node) : undefined
    if (vnode?.type) return this.element(vnode, locals, [directive])[0]!
    return this.tag('template', [directive], this.parts(node, locals))
  }

  private element(vnode: VnodeCode, locals: string[], directives: string[] = []): string[] {
    const { type, children } = vnode
    const content = () => children.flatMap((it) => this.parts(it, locals))
    if (!type) return content()
    const slots = vnode.props.find(({ key }) => vnode.isJsx && /^v-?slots$/i.test(key ?? ''))
    const attributes = attributesOf(
      this.code,
      { ...vnode, props: vnode.props.filter((it) => it !== slots) },
      locals,
    )
    if (typeof type === 'string') {
      const parts = content()
      // These mean something else in a template, or keep the white space that we add.
      if (
        /^(template|slot|script|style)$/.test(type) ||
        (/^(pre|textarea)$/.test(type) && parts.some(isTag)) ||
        (isVoidTag(type) && parts[0])
      )
        noTemplate()
      return [this.tag(type, [...directives, ...attributes], parts)]
    }
    const name = this.code.tag(type, locals)
    const is = name
      ? []
      : [
          `:is=${attributeValue(this.code.expression(type, locals, 'component', type.type === 'CallExpression'))}`,
        ]
    return [
      this.tag(
        name ?? 'component',
        [...is, ...directives, ...attributes],
        this.slots(children, slots, locals),
      ),
    ]
  }

  /** A component's children are its default slot, a function for that, or an object of such functions. */
  private slots(children: Node[], attribute: VnodeProp | undefined, locals: string[]): string[] {
    const written = children.filter((it) => it.type !== 'JSXText' || jsxText(it.value))
    const [only] =
      written.length === 1
        ? written.map((it) => withoutCasts(it.type === 'JSXExpressionContainer' ? it.expression : it))
        : []
    const slotsIn = (node: Node) => (node.type === 'ObjectExpression' && plainMembers(node)) || noTemplate()
    const own =
      only?.type === 'ObjectExpression'
        ? slotsIn(only)
        : only && isFunction(only)
          ? [{ key: 'default', value: only }]
          : undefined
    const slots = [
      ...(own ?? []),
      ...(attribute ? slotsIn(withoutCasts(attribute.value ?? noTemplate())) : []),
    ]
    const named = slots.flatMap(({ key = '', value }) => {
      const fn = withoutCasts(value!)
      if (!/^[\w:-]+$/.test(key) || !isFunction(fn)) return noTemplate()
      const { parameters, names, result } = this.callback(fn)
      const parts = this.parts(result, [...locals, ...names])
      if (key === 'default' && !parameters && slots.length === 1 && own) return parts
      return this.tag('template', [`#${key}${parameters && `="${parameters}"`}`], parts)
    })
    return [...(own ? [] : written.flatMap((it) => this.parts(it, locals))), ...named]
  }

  private tag(name: string, attributes: string[], parts: string[]): string {
    const line = [`<${name}`, ...attributes].join(' ')
    const isShort = line.length <= LINE_WIDTH || attributes.length < 2
    const open = isShort ? line : `<${name}\n${indented(attributes.join('\n'))}\n`
    if (parts.length === 0) return `${open}${isShort ? ' ' : ''}/>`
    const content = this.joined(parts)
    const isBlock = parts.every(isTag) && projectVueOptions().whitespace !== 'preserve'
    return `${open}>${isBlock ? `\n${indented(content)}\n` : content}</${name}>`
  }
}

const isNothing = (node: Node) =>
  /^(NullLiteral|BooleanLiteral|JSXEmptyExpression)$/.test(node.type) || Object(node).name === 'undefined'

/** Whether a child may be a tag, or nothing at all. An interpolation would show `false`, and would fill a slot. */
const isChoice = (scripts: Scripts, node: Node): boolean =>
  node.type === 'ConditionalExpression'
    ? draws(scripts, node) ||
      [node.consequent, node.alternate].some((it) => isNothing(it) || isChoice(scripts, it))
    : node.type === 'LogicalExpression' && (node.operator === '&&' || draws(scripts, node))

/** JSX drops the white space around a line break, and puts a space between lines that have text. */
const jsxText = (text: string): string =>
  text.includes('\n')
    ? text
        .split(/[ \t]*\n[ \t]*/)
        .filter(Boolean)
        .join(' ')
    : text

function textParts(text: string): string[] {
  const [, before = '', words = '', after = ''] = /^( ?)([^]*?)( ?)$/.exec(text)!
  return text ? [words ? before + textMarkup(words, MUSTACHES) + after : ' '] : []
}
