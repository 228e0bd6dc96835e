import type { Node, ObjectExpression, ObjectProperty, Program } from '@babel/types'
import { isFunction, keyOf, parseModule, withoutCasts } from '../../js/parse-script'
import { Scripts } from '../../js/scripts'
import { pathsTo } from '../../js/search'
import type { SourceText } from '../../text/source-text'
import type { ComponentObject } from './component-object'

/** A JavaScript or TypeScript module that has stories, or parts of them. */
export interface CsfModule {
  source: SourceText
  /** `js`, `jsx`, `ts` or `tsx`. */
  lang: string
  program: Program
  /** The module's imports and top-level statements, read as if it were a `<script setup>`. */
  scripts: Scripts
  /** Each object literal that has a `template`, in the order of the file. */
  objects: ComponentObject[]
}

/** Parses a module. A syntax error is thrown as SYNTAX_ERROR. */
export function readCsfModule(source: SourceText, lang = langOf(source.path)): CsfModule {
  const program = parseModule(source, { start: 0, end: source.text.length }, lang)
  const scripts = new Scripts([{ program, lang, isSetup: true }])
  return { source, lang, program, scripts, objects: componentObjectsIn(program) }
}

const langOf = (path: string) => /\.[cm]?([jt]sx?)$/.exec(path)?.[1] ?? 'js'

function componentObjectsIn(program: Program): ComponentObject[] {
  const isTemplate = (it: Node): it is ObjectProperty =>
    it.type === 'ObjectProperty' && keyOf(it) === 'template'
  const paths = pathsTo(program, (it) => it.type === 'ObjectExpression' && it.properties.some(isTemplate))
  return paths.flatMap((path) => {
    const node = path.at(-1) as ObjectExpression
    const template = withoutCasts(node.properties.findLast(isTemplate)!.value)
    const isData = isFunction(template) || template.type === 'ObjectExpression'
    return isData ? [] : { node, template, ancestors: path.slice(1, -1) }
  })
}
