import type { Node } from '@babel/types'
import type { ElementNode, TemplateChildNode } from '@vue/compiler-dom'
import type { SFCDescriptor, SFCParseOptions } from 'vue/compiler-sfc'
import type { Problem } from '../../../contract/editing'
import { compileProblem, EditError, positionIn } from './problems'
import { traceMistake } from './trace-mistake'
import type { VueCompiler } from './types'

export const NO_TEMPLATE = 'There is nothing to show. Write markup inside <template> and </template>.'
const NO_JSX = 'An edit cannot hold JSX. Write that markup in the template, or with h().'

/** Reads the blocks of an edit, or throws its first mistake. A component can use itself by the name of its file. */
export function parseEdit(compiler: VueCompiler, text: string, options: SFCParseOptions): SFCDescriptor {
  const read = (text: string) => compiler.parse(text, options)
  const parsed = read(text)
  const { descriptor } = parsed
  const { template, script, scriptSetup } = descriptor
  for (const { lang = 'js', src, type, loc } of [template, script, scriptSetup].filter((it) => it !== null)) {
    const at = { line: loc.start.line }
    if (src) throw new EditError(`An edit cannot load a ${type} from another file. Write it here.`, at)
    // A `lang` whose quote is not closed is no language.
    if (/^\w+$/.test(lang) && !['js', 'jsx', 'ts', 'tsx', 'html'].includes(lang))
      throw new EditError(`An edit cannot be in ${lang}. Write HTML, and JavaScript or TypeScript.`, at)
  }

  const mistake = syntaxMistake(compiler, parsed)
  if (mistake) throw traceMistake(text, mistake, (text) => !syntaxMistake(compiler, read(text)))
  // A plain `<script>` may have a render function, which only running it can tell.
  if (!template && (scriptSetup || !script)) {
    const missing = new EditError(NO_TEMPLATE, { line: descriptor.customBlocks[0]?.loc.start.line })
    throw traceMistake(text, missing, (text) => !!read(text).descriptor.template)
  }
  if (parsed.errors[0]) throw parsed.errors[0]
  assertTagsAreSound(template?.ast?.children ?? [])
  return descriptor
}

/** Those that Vue gives to Babel. */
const TYPESCRIPT_PLUGINS = ['typescript', 'decorators-legacy', 'explicitResourceManagement'] as const

/** The first mistake that a parser finds in the markup, in a script or in a `v-bind()` of the CSS. */
function syntaxMistake(
  { babelParse, walk }: VueCompiler,
  { descriptor, errors }: ReturnType<VueCompiler['parse']>,
): EditError | undefined {
  const { source, script, scriptSetup, styles, cssVars } = descriptor
  const inMarkup = errors.find((it) => 'loc' in it && it.loc)
  if (inMarkup) {
    const { message, line, column } = compileProblem(inMarkup)
    return new EditError(message, { line, column })
  }
  const scripts = [script, scriptSetup].filter((it) => it !== null)
  const pieces = [
    ...scripts.map(({ content, loc }) => ({ code: content, start: loc.start.offset })),
    ...cssVars.map((it) => ({ code: `(${it})`, start: source.indexOf(it, styles[0]!.loc.start.offset) - 1 })),
  ]
  const isTypeScript = scripts.some(({ lang }) => lang?.startsWith('ts'))
  // The Usage of a `.tsx` file has that language, also where it has no JSX.
  const jsx = scripts.some(({ lang }) => lang?.endsWith('x')) ? (['jsx'] as const) : []
  for (const { code, start } of pieces) {
    try {
      const { program } = babelParse(code, {
        sourceType: 'module',
        plugins: ['importAttributes', ...jsx, ...(isTypeScript ? TYPESCRIPT_PLUGINS : [])],
      })
      let tag: Node | undefined
      walk(program, { enter: (it: Node) => void (it.type.startsWith('JSX') && (tag ??= it)) })
      if (tag) return new EditError(NO_JSX, positionIn(source, start + tag.start!))
    } catch (thrown) {
      return new EditError(compileProblem(thrown).message, positionIn(source, start + Object(thrown).pos))
    }
  }
}

const isElement = (node: TemplateChildNode): node is ElementNode => 'tag' in node
/** `ElementTypes.COMPONENT`. This folder cannot import it. */
const COMPONENT_TAG = 1

/** Vue's parser lets these mistakes pass. They end in an error about Vue's internals, or the browser's, with no line. */
function assertTagsAreSound(children: TemplateChildNode[], parent?: ElementNode): void {
  for (const node of children.filter(isElement)) {
    for (const prop of node.props) {
      const { line, column } = prop.loc.start
      if (prop.name.startsWith('<'))
        throw new EditError('This tag is not closed. Add the missing >', { line: node.loc.start.line })
      if (/["'“”‘’]/.test(prop.name))
        throw new EditError('This quote belongs to no value. Write an attribute as name="value".', {
          line,
          column,
        })
      if (
        'modifiers' in prop &&
        prop.name === 'slot' &&
        node.tag === 'template' &&
        parent?.tagType !== COMPONENT_TAG
      )
        throw new EditError("A slot's <template> must be directly inside a component. Move it there.", {
          line,
        })
    }
    assertTagsAreSound(node.children, node)
  }
}

/** Vue takes a tag outside `<template>` for a custom block, and drops it in silence. */
export function strayBlocks({ customBlocks }: SFCDescriptor, original: SFCDescriptor): Problem[] {
  return customBlocks
    .filter(({ type }) => !original.customBlocks.some((it) => it.type === type))
    .map(({ type, loc }) => ({
      severity: 'warning',
      message: `<${type}> is outside <template>, so it is not shown. Move it inside.`,
      line: loc.start.line,
    }))
}
