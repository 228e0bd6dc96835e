import type { DirectiveNode, TemplateChildNode } from '@vue/compiler-core'
import type { SfcScripts } from '../js/scripts'
import { rangeOf } from '../sfc/parse-sfc'
import { directive, namesBoundBy, templateReferences } from '../sfc/template'
import type { SourceText } from '../text/source-text'
import { isUnbound } from './lifting'
import type { OutlineNode } from './outline'

/** Throws where markup reads `args` or `context` and nothing binds them. Vue itself would only warn, at run time. */
export function assertArgsAreBound(source: SourceText, scripts: SfcScripts, outline: OutlineNode[]): void {
  if (scripts.plain?.block.src) return
  const free = ['args', 'context'].filter((name) => isUnbound(scripts, name))

  function assertNotRead(nodes: TemplateChildNode[], unbound: string[], isBody: boolean): void {
    // Searching the text first spares most markup the walk over its expressions.
    const suspects = nodes.filter((node) =>
      unbound.some((name) => source.slice(rangeOf(node)).includes(name)),
    )
    const read = templateReferences(source, suspects).find(({ name }) => unbound.includes(name))
    if (!read) return
    const fix = isBody
      ? `Bind it on the story: v-slot="{ ${read.name} }".`
      : 'Only a story’s body can bind it. Move this markup inside the story, or use a decorator.'
    throw source.error('UNBOUND_ARGS', read.range, `Nothing binds "${read.name}" here.`, fix)
  }

  const without = (unbound: string[], ...binders: (DirectiveNode | undefined)[]) =>
    unbound.filter((name) => !binders.flatMap(namesBoundBy).includes(name))

  function visit(node: OutlineNode, unbound: string[]): void {
    if ('node' in node) return assertNotRead([node.node], unbound, false)
    if (node.kind === 'wrapper') assertNotRead([{ ...node.element, children: [] }], unbound, false)
    const inside = without(unbound, directive(node.element, 'slot'), directive(node.element, 'for'))
    if ('children' in node) for (const child of node.children) visit(child, inside)
    else if (node.body) assertNotRead(node.body.nodes, without(inside, node.body.slot), true)
  }

  for (const node of outline) visit(node, free)
}
