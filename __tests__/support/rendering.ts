// These functions run in the browser, so each stands alone.

/** The nodes that a story's body renders, without its decorators, its wrappers and a matrix's other cells. */
export function bodyNodes(container: Element): Node[] {
  interface Tree {
    type?: { name?: string }
    el: Node
    anchor?: Node
    children?: unknown
    component?: { subTree: Tree }
    suspense?: { activeBranch: Tree }
  }
  const inner = (tree: Tree) => tree.component?.subTree ?? tree.suspense?.activeBranch
  let body: Tree | undefined
  const visit = (tree: Tree) => {
    if (
      /^VueSfc(Story|Pick|Edit)$/.test(tree?.type?.name ?? '') &&
      inner(tree)!.type?.toString() !== 'Symbol(v-cmt)'
    )
      body = tree
    const below = tree && (inner(tree) ?? tree.children)
    if (below && typeof below === 'object') [below as Tree].flat().forEach(visit)
  }
  visit(Reflect.get(container, '_vnode'))
  const cell = container.querySelector('.vue-sfc-matrix > tbody > tr > td')
  if (cell || !body) return [...(cell ?? container.querySelector('.ui-theme') ?? container).childNodes]
  while (inner(body)) body = inner(body)!
  const nodes = [body.el]
  while (body.anchor && nodes.at(-1) !== body.anchor) nodes.push(nodes.at(-1)!.nextSibling!)
  return nodes
}

/** Nodes as text: elements, attributes, the state of inputs and a few styles that are not inherited. */
export function describeNodes(nodes: Node[]): string {
  function list(nodes: Node[], isBlock: boolean): string {
    const text = nodes.map(describe).join('')
    // A space at the edge of a block does not show.
    return isBlock ? text.replace(/^ | $/g, '') : text
  }
  function describe(node: Node): string {
    if (node instanceof Text) return node.data.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
    if (!(node instanceof Element)) return ''
    const attributes = [...node.attributes]
      // The variables of `v-bind()` in CSS, and the folder of an asset, depend on the build.
      .map(
        ({ name, value }) =>
          [name, value.replace(/--v?[\da-f]{8}[^;]*; ?|^static\/media\/.*\//g, '')] as const,
      )
      .filter(([name, value]) => !name.startsWith('data-v-') && (value || !/^(class|style)$/.test(name)))
      // A spread puts the default slot's arg in the story's DOM. Usage leaves it out on purpose.
      .filter(([name]) => name !== 'default')
      .map(([name, value]) => ` ${name}=${JSON.stringify(value)}`)
    const { value, checked } = node as HTMLInputElement
    const state = node.matches('input, textarea, select') ? ` .value=${value} .checked=${checked}` : ''
    const { marginLeft, paddingLeft, opacity, display } = getComputedStyle(node)
    const style = [marginLeft, paddingLeft, opacity, display].join(' ')
    const content = list([...node.childNodes], /^(div|p|section)$/.test(node.localName))
    return `<${node.localName}${attributes.sort().join('')}${state} {${style}}>${content}</${node.localName}>`
  }
  return list(nodes, true)
}

/** Types in each text field and clicks each button and box, and describes what is rendered after each. */
export async function operate(nodes: () => Node[], describe: (nodes: Node[]) => string): Promise<string[]> {
  const controls = () =>
    nodes()
      .filter((node) => node instanceof Element)
      .flatMap((element) => [element, ...element.querySelectorAll('*')])
      .filter((element) => element.matches('button, input')) as HTMLInputElement[]
  const seen = [describe(nodes())]
  for (let index = 0; index < Math.min(controls().length, 6); index++) {
    // Vue keeps a bubbling event from a listener that was added in the event's own millisecond.
    for (const renderedAt = Date.now(); Date.now() === renderedAt; )
      await new Promise((resolve) => setTimeout(resolve))
    const control = controls()[index]!
    if (control.matches('button, [type=checkbox]')) control.click()
    else {
      control.value = 'Typed in'
      control.dispatchEvent(new Event('input', { bubbles: true }))
    }
    await new Promise((resolve) => setTimeout(resolve))
    seen.push(describe(nodes()))
  }
  return seen
}
