import type { DirectiveNode, ElementNode, RootNode, TemplateChildNode } from '@vue/compiler-dom'
import { camelize, capitalize } from '@vue/shared'
import { exportWordsOf } from '../../compiler/model/names'
import { TAGS } from '../../contract/public-names'
import { EMPTY_SHAPE, mergeShapes, type ArgsShape, type ArgsShapeReader } from './args-shape'
import type { ScriptBlocks } from './scripts'

export interface StoryTag {
  tag: string
  /** Where the element starts in the template. */
  offset: number
  end: number
  shape: ArgsShape
  /** The nearest of our tags around it. */
  parent?: StoryTag
  /** The tag's part of an export name, if its id or title is plain text. */
  name?: string
}

/** Every Stories, Chapter and Story tag of a template with the shape of its args, in the order of the file. */
export function storyTags(
  root: RootNode,
  file: ArgsShape,
  scripts: ScriptBlocks,
  reader: ArgsShapeReader,
): StoryTag[] {
  const found: StoryTag[] = []

  function ownShape(element: ElementNode): ArgsShape {
    const fields = element.props
      .filter((prop): prop is DirectiveNode => 'modifiers' in prop && prop.name === 'bind')
      .map(({ arg, exp }) => {
        const name = arg ? camelize(arg.loc.source) : 'meta'
        const code = exp && exp.loc.source !== arg?.loc.source ? exp.loc.source : name
        return { name, value: scripts.parse(code) }
      })
    // A single prop wins over `:meta`, and `:story` wins over `:component`.
    const rank = (name: string) => Number(name === 'story') - Number(name === 'meta')
    fields.sort((a, b) => rank(a.name) - rank(b.name))
    return mergeShapes(...fields.map(({ name, value }) => (value ? reader.field(name, value) : EMPTY_SHAPE)))
  }

  function visit(node: RootNode | TemplateChildNode, parent?: StoryTag): void {
    let inner = parent
    const tag = 'tag' in node && TAGS.find((tag) => tag === scripts.exportOf(capitalize(camelize(node.tag))))
    if (tag) {
      const element = node as ElementNode
      const { start, end } = element.loc
      const shape = mergeShapes(parent?.shape ?? file, ownShape(element))
      inner = { tag, offset: start.offset, end: end.offset, shape, parent, name: writtenName(element) }
      found.push(inner)
    }
    const children = 'branches' in node ? node.branches : 'children' in node ? node.children : []
    for (const child of children) if (typeof child === 'object') visit(child as TemplateChildNode, inner)
  }

  visit(root)
  return found
}

function writtenName({ props }: ElementNode): string | undefined {
  const text = (name: string) =>
    props.flatMap((prop) => (prop.name === name && 'value' in prop ? (prop.value?.content ?? []) : []))[0]
  const id = text('id')
  const title = text('title') ?? text('name') ?? id
  return title && exportWordsOf({ id, title })
}
