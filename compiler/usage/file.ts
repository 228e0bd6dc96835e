import type { FilePlan } from '../../contract/usage-plan'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { BLOCK_NAME } from '../sfc/source-request'
import type { Planner } from './planner'
import { semicolonOf, whole, type Block, type PlannedScripts } from './script-blocks'

/** Puts the blocks of Usage together, in the order of the file. Call it once the graph is complete. */
export function assembleFile(
  planner: Planner,
  { blocks: scripts, ref, registered }: PlannedScripts,
  others: Block[],
  rules: number[][],
): FilePlan {
  const { source, descriptor, spans, graph, indent } = planner
  const template = {
    at: descriptor.template ? rangeOf(descriptor.template).start : 0,
    code: whole(['<template>\n', { part: 'markup' }, '\n</template>']),
  }
  // A block such as `<i18n>` may be what the markup reads.
  const custom = descriptor.customBlocks
    .filter(({ type }) => type !== 'docs' && type !== BLOCK_NAME)
    .map((block) => ({ at: rangeOf(block).start, code: whole(spans.code(outerRange(source, block))) }))
  // A translated page has no order of its own to keep.
  const blocks = source.origin
    ? [...scripts, template, ...others, ...custom]
    : [...scripts, template, ...others, ...custom].sort((a, b) => a.at - b.at)
  return {
    text: spans.carried,
    code: [{ items: blocks.map(({ code }) => code), join: '\n\n' }],
    names: graph.names,
    needs: graph.needs,
    rules,
    ref,
    registered,
    indent,
    semicolon: semicolonOf(planner),
  }
}
