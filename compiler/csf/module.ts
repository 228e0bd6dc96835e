import type { Node, Program } from '@babel/types'
import { walk, type SFCDescriptor, type SFCScriptBlock } from 'vue/compiler-sfc'
import { isFunction, keyOf, withoutCasts } from '../sfc/parse-script'
import { Scripts } from '../sfc/scripts'
import type { SourceText } from '../text/source-text'
import type { ComponentObject } from './component-object'

/** A JavaScript or TypeScript module that has stories, or parts of them. */
export interface CsfModule {
  source: SourceText
  /** `js`, `jsx`, `ts` or `tsx`. */
  lang: string
  program: Program
  /** The module's imports and top-level statements, read as if it were a `<script setup>`. */
  scripts: Scripts
  descriptor: SFCDescriptor
  /** Each object literal that has a `template`, in the order of the file. */
  objects: ComponentObject[]
}

/** Parses a module. A syntax error is thrown as SYNTAX_ERROR. */
export function readCsfModule(source: SourceText, lang = langOf(source.path)): CsfModule {
  const loc = { start: { offset: 0 }, end: { offset: source.text.length } }
  const scriptSetup = { type: 'script', content: source.text, attrs: {}, lang, loc } as SFCScriptBlock
  const descriptor = { scriptSetup, styles: [], customBlocks: [] } as unknown as SFCDescriptor
  const scripts = new Scripts(source, descriptor)
  const { program } = scripts.setup!
  return { source, lang, program, scripts, descriptor, objects: componentObjectsIn(program) }
}

const langOf = (path: string) => /\.[cm]?([jt]sx?)$/.exec(path)?.[1] ?? 'js'

function componentObjectsIn(program: Program): ComponentObject[] {
  const objects: ComponentObject[] = []
  const ancestors: Node[] = []
  walk(program, {
    enter(node: Node) {
      if (node.type === 'ObjectExpression') {
        const member = node.properties.findLast(
          (it) => it.type === 'ObjectProperty' && keyOf(it) === 'template',
        )
        const template = member?.type === 'ObjectProperty' ? withoutCasts(member.value) : undefined
        if (template && !isFunction(template) && template.type !== 'ObjectExpression')
          objects.push({ node, template, ancestors: ancestors.slice(1) })
      }
      ancestors.push(node)
    },
    leave: () => void ancestors.pop(),
  })
  return objects
}
