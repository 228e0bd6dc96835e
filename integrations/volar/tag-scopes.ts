import type { DirectiveNode, ElementNode, RootNode, TemplateChildNode } from '@vue/compiler-dom'
import { nameOf } from '../../compiler/stories/names'
import { TAGS } from '../../contract/public-names'
import { camelize, pascalize } from '../../compiler/sfc/template'
import { EMPTY_SCOPE, mergeScopes, type Scope, type ScopeReader } from './scope'
import type { Scripts } from './scripts'

export interface TagScope {
  tag: string
  /** Where the element starts in the template. */
  offset: number
  end: number
  scope: Scope
  /** What it adds to an export name, if its id or title is plain text. */
  name?: string
}

/** The scope of every Stories, Chapter and Story in a template, in the order of the file. */
export function tagScopes(root: RootNode, file: Scope, scripts: Scripts, reader: ScopeReader): TagScope[] {
  const found: TagScope[] = []

  function ownScope(element: ElementNode): Scope {
    const fields = element.props
      .filter((prop): prop is DirectiveNode => 'modifiers' in prop && prop.name === 'bind')
      .map(({ arg, exp }) => {
        const name = arg ? camelize(arg.loc.source) : 'meta'
        return {
          name,
          value: scripts.parse(exp && exp.loc.source !== arg?.loc.source ? exp.loc.source : name),
        }
      })
    // A single prop wins over `:meta`, and an SFC to render over the component.
    const rank = (name: string) => Number(name === 'story') - Number(name === 'meta')
    fields.sort((a, b) => rank(a.name) - rank(b.name))
    return mergeScopes(...fields.map(({ name, value }) => (value ? reader.field(name, value) : EMPTY_SCOPE)))
  }

  function visit(node: RootNode | TemplateChildNode, outer: Scope): void {
    let scope = outer
    const tag = 'tag' in node && TAGS.find((tag) => tag === scripts.exportOf(pascalize(node.tag)))
    if (tag) {
      scope = mergeScopes(outer, ownScope(node as ElementNode))
      found.push({
        tag,
        offset: node.loc.start.offset,
        end: node.loc.end.offset,
        scope,
        name: writtenName(node as ElementNode),
      })
    }
    const children = 'branches' in node ? node.branches : 'children' in node ? node.children : []
    for (const child of children) if (typeof child === 'object') visit(child as TemplateChildNode, scope)
  }

  visit(root, file)
  return found
}

function writtenName({ props }: ElementNode): string | undefined {
  const text = (name: string) =>
    props.flatMap((prop) => (prop.name === name && 'value' in prop ? (prop.value?.content ?? []) : []))[0]
  const id = text('id')
  const title = text('title') ?? text('name') ?? id
  return title && nameOf({ id, title })
}
