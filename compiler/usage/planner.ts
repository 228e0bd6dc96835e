import type { SFCDescriptor } from 'vue/compiler-sfc'
import type { CompileOptions } from '../stories/model'
import type { Scripts } from '../sfc/scripts'
import { rangeOf } from '../sfc/parse-sfc'
import { readSourceRequest } from '../sfc/source-request'
import type { SourceText } from '../text/source-text'
import { ELEMENT } from '../sfc/template'
import { Graph } from './graph'
import { indentAt, Spans } from './spans'

/** What every step of planning one file shares. */
export interface Planner {
  source: SourceText
  descriptor: SFCDescriptor
  scripts: Scripts
  options: CompileOptions
  graph: Graph
  spans: Spans
  /** One level of the file's indentation. */
  indent: string
}

export function createPlanner(
  file: Pick<Planner, 'source' | 'descriptor' | 'scripts'>,
  options: CompileOptions,
  isShown: boolean,
): Planner {
  const { source, descriptor, scripts } = file
  const first = descriptor.template?.ast?.children.find(({ type }) => type === ELEMENT)
  const indent = (first && !source.origin && indentAt(source, rangeOf(first).start)) || '  '
  const spans = new Spans(source, readSourceRequest(source, descriptor), isShown)
  return { source, descriptor, scripts, options, graph: new Graph(), spans, indent }
}

export const isTyped = ({ scripts }: Planner) => scripts.all.some(({ block }) => block.lang?.startsWith('ts'))
