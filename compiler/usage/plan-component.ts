import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { isGloballyAllowed } from '@vue/shared'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import type { CompileOptions } from '../../contract/compile-options'
import { orRefusal, refuse } from '../../contract/refusal'
import type { ComponentPlan, Span } from '../../contract/usage-plan'
import type { SfcParts, SfcScripts } from '../js/scripts'
import { importsOf } from '../js/top-level'
import type { AliasLookup } from '../model/aliases'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { readSourceRequest } from '../sfc/source-request'
import { ATTRIBUTE, directive, ELEMENT, elementsIn, isBlank } from '../sfc/template'
import { namesInStyles } from '../sfc/template-names'
import type { SourceText } from '../text/source-text'
import { assembleFile } from './assemble-blocks'
import { keyOfProp } from './markup/attributes'
import { planMarkup } from './markup/markup'
import { createSfcPlanner, type SfcPlanner } from './planner'
import { planProps } from './script/component-props'
import { packageImportOf } from './script/package-imports'
import { always, planScripts, type PlannedBlock } from './script/script-blocks'
import { trimmed } from './spans'
import { StylePlanner } from './styles/styles'

/** Vue's compiler also leaves `require` and `arguments` alone. */
const isTemplateGlobal = (name: string) =>
  isGloballyAllowed(name) || name === 'require' || name === 'arguments'
/** Signs that a script can see attributes, or slots, that the component does not declare. */
const READS_ATTRS = /\b(useAttrs|attrs|getCurrentInstance)\b|inheritAttrs:(?!\s*false)/
/** Those of them that we cannot fill in. */
const HIDES_READS = /\bgetCurrentInstance\b|(?<!\bthis)\.\$attrs\b|inheritAttrs:(?!\s*false)/
const READS_SLOTS = /\$slots\b|\b(useSlots|slots)\b(?!\s*[<>])/

/** Plans the Usage of an SFC that is given args: the same file, with values in place of its props. */
export function planComponent(
  source: SourceText,
  descriptor: SFCDescriptor,
  scripts: SfcScripts,
  options: CompileOptions,
): ComponentPlan {
  const planner = createSfcPlanner(
    { source, descriptor, scripts },
    options,
    readSourceRequest(source, descriptor),
  )
  const { isHtml, isOpaque, slots } = placesForArgsIn({ source, descriptor, scripts })
  const needsParent = /['"`]update:/.test(source.text)
  return {
    plain: withPackageImports(planner),
    needsParent,
    readsUndeclared: readsUndeclared({ source, descriptor, scripts }),
    filled: orRefusal(() => {
      if (needsParent)
        refuse('It emits updates of its props, which only a parent can apply. Use defineModel.')
      if (!isHtml)
        refuse(
          'Args can only be written into an HTML template that is in the file. Write its template there, in HTML.',
        )
      if (isOpaque)
        refuse('Its script reads its args in a way that cannot be filled in. Declare them as props.')
      return planFilled(planner, slots ?? new Map())
    }),
  }
}

/** Whether args that an SFC does not declare can affect it, as through `$attrs`. */
export function readsUndeclared(sfc: SfcParts): boolean {
  const { isOpaque, script, slots } = placesForArgsIn(sfc)
  return isOpaque || !slots || READS_ATTRS.test(script) || sfc.source.text.includes('$attrs')
}

/** Where args can be written into an SFC. With `isOpaque`, we cannot see all that reads them. */
function placesForArgsIn({ descriptor, scripts }: SfcParts) {
  const { template } = descriptor
  const isHtml = !!template?.ast && !template.src && (template.lang ?? 'html') === 'html'
  const script = scripts.all.map(({ block }) => block.content).join('\n')
  const isOpaque = !isHtml || !!scripts.plain?.block.src || HIDES_READS.test(script)
  return { isHtml, isOpaque, script, slots: isHtml ? fillableSlots(descriptor, script) : undefined }
}

function planFilled(planner: SfcPlanner, slots: Map<ElementNode, string>): ComponentPlan['filled'] {
  const { descriptor, scripts, imports } = planner
  const { changes, aliases, models, names, object } = planProps(planner)
  const reactive = imports.vue('reactive')
  // An arg may be one of the constants above the props, where a fence has those of its page.
  const first = scripts.units.find(({ script }) => script.isSetup)
  const declaresFirst = !first?.names[0] || changes.replaced.has(first.statement) || changes.edits.has(first)
  const script = planScripts(planner, changes, declaresFirst)
  const styles = new StylePlanner(planner)
  const styleBlocks = descriptor.styles.map((it) => ({ at: rangeOf(it).start, code: styles.whole(it) }))
  const modules = descriptor.styles.map(({ module }) => module)
  const isProp = (name: string) =>
    names?.includes(name) ??
    !(scripts.binds(name) || name.startsWith('$') || isTemplateGlobal(name) || modules.includes(name))

  const props = new Set<string>()
  const aliasOf: AliasLookup = (name) => {
    if (aliases.has(name)) return aliases.get(name)
    if (name === '$attrs') return { path: ['attrs'] }
    if (models.includes(name) ? !scripts.binds(name) : name === '$props' && models.length > 0)
      return 'Its template reads a model as a prop.'
    if (name === '$props') return { path: ['args'] }
    return isProp(name) ? (props.add(name), { path: ['args', name] }) : undefined
  }
  const template = descriptor.template!
  const body = planMarkup(planner, {
    source: planner.source,
    nodes: template.ast!.children,
    range: rangeOf(template),
    aliasOf,
    slots,
    roots: rootsIn(template.ast!.children),
  })
  const inCss = namesInStyles(descriptor).filter(isProp)
  const plan = assembleFile(planner, script, [...styleBlocks, ...topLevelComments(planner)], styles.rules)
  const filled = {
    props: [...props],
    propsInCss: inCss,
    propsObject: object,
    slots: [...new Set(slots.values())],
  }
  return { ...plan, ...filled, body, reactive: plan.ref && reactive }
}

/** Vue puts the attributes that a component does not declare on its one root, which a `v-if` chain may choose. */
function rootsIn(nodes: TemplateChildNode[]): ElementNode[] {
  const shown = nodes.filter((it) => !isBlank(it))
  const isRoot = (node: TemplateChildNode, at: number): node is ElementNode =>
    node.type === ELEMENT &&
    !/^(template|slot)$/.test(node.tag) &&
    !directive(node, 'for') &&
    (at === 0 || !!directive(node, 'else-if', 'else'))
  return shown.every(isRoot) ? shown : []
}

/** The `<slot>`s that an arg's content can replace. `undefined` if code reads `$slots`, or a name is dynamic. */
function fillableSlots(descriptor: SFCDescriptor, script: string): Map<ElementNode, string> | undefined {
  const { ast, content } = descriptor.template!
  if (content.includes('$slots') || READS_SLOTS.test(script)) return
  const slots = new Map<ElementNode, string>()
  const fixed = new Set<string>()
  for (const element of elementsIn(ast!.children).filter(({ tag }) => tag === 'slot')) {
    const prop = element.props.find((it) => keyOfProp(it) === 'name')
    if (prop && prop.type !== ATTRIBUTE) return
    const name = prop?.value?.content || 'default'
    slots.set(element, name)
    if (directive(element, 'if', 'else-if', 'else', 'for')) fixed.add(name)
  }
  return new Map([...slots].filter(([, name]) => !fixed.has(name)))
}

function topLevelComments({ source, descriptor, spans }: SfcPlanner): PlannedBlock[] {
  const { template, script, scriptSetup, styles, customBlocks } = descriptor
  const ranges = [template, script, scriptSetup, ...styles, ...customBlocks]
    .flatMap((block) => (block ? [outerRange(source, block)] : []))
    .sort((a, b) => a.start - b.start)
  return [{ end: 0 }, ...ranges].map(({ end }, index) => {
    const between = trimmed(source, { start: end, end: ranges[index]?.start ?? source.text.length })
    return { at: between.start, code: always(spans.code(between)) }
  })
}

/** The whole file with `packageImports` applied: `import A from './A.vue'` becomes `import { A } from 'ui'`. */
function withPackageImports(planner: SfcPlanner): ComponentPlan['plain'] {
  const { source, scripts, spans } = planner
  const packages = new Map<string, string[]>()
  const parts: (string[] | string | Span)[] = []
  let next = 0
  const statements = scripts.all
    .flatMap(({ program }) => importsOf(program))
    .sort((a, b) => a.start! - b.start!)
  for (const statement of statements) {
    const mapped = packageImportOf(planner, statement)
    if (!mapped) continue
    const { from, specifiers } = mapped
    const [start, end] = [statement.start!, statement.end!]
    const quote = source.text[statement.source.start!]!
    const isAlone = source.text[start - 1] === '\n' && source.text[end] === '\n'
    const isFirst = !packages.has(from)
    parts.push([next, spans.offset(start) - Number(!isFirst && isAlone)])
    next = spans.offset(isFirst ? statement.source.end! : end)
    if (isFirst) parts.push('import { ', packages.set(from, []).get(from)!, ` } from ${quote}${from}${quote}`)
    packages.get(from)!.push(...specifiers.values())
  }
  if (parts.length === 0) return
  const isSpan = (part: unknown[]): part is Span => typeof part[0] === 'number'
  const pieces = parts.map((it) => (typeof it === 'string' || isSpan(it) ? it : [...new Set(it)].join(', ')))
  return [...pieces, [next, source.text.length + 1]]
}
