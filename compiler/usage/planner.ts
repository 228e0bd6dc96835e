import type { CompileOptions } from '../../contract/compile-options'
import type { ParsedFile, SfcParts } from '../js/scripts'
import { rangeOf } from '../sfc/parse-sfc'
import type { SourceRequest } from '../sfc/source-request'
import { ELEMENT } from '../sfc/template'
import { indentAt } from '../text/indentation'
import type { FilePlanning } from './file-planning'
import { Graph } from './graph'
import { ImportPlanner } from './script/imports'
import { Spans } from './spans'

export type Planner = FilePlanning & { imports: ImportPlanner }
export type SfcPlanner = Omit<Planner, 'scripts'> & SfcParts

export function createPlanner(
  file: ParsedFile,
  options: CompileOptions,
  spans: Spans,
  indent = '  ',
): Planner {
  const { source, scripts } = file
  const ends = scripts.all.flatMap(({ program }) =>
    program.body.filter(({ type }) => /^(Import|Variable)Declaration$/.test(type)),
  )
  const semicolon = ends.length > 0 && ends.every(({ end }) => source.text[end! - 1] === ';') ? ';' : ''
  const shared = { source, scripts, options, graph: new Graph(), spans, indent, semicolon }
  return { ...shared, imports: new ImportPlanner(shared) }
}

/** `request` is the `<include-source>` block, if spans point into the file as the panel shows it. */
export function createSfcPlanner(
  file: SfcParts,
  options: CompileOptions,
  request?: SourceRequest,
): SfcPlanner {
  const { source, descriptor, scripts } = file
  const first = descriptor.template?.ast?.children.find(({ type }) => type === ELEMENT)
  const indent = (first && !source.origin && indentAt(source.text, rangeOf(first).start)) || undefined
  return { ...createPlanner(file, options, new Spans(source, { request }), indent), descriptor, scripts }
}
