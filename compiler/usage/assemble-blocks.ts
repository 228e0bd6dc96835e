import type { FilePlan } from '../../contract/usage-plan'
import { outerRange, rangeOf } from '../sfc/parse-sfc'
import { BLOCK_NAME } from '../sfc/source-request'
import { portableVueOptions } from '../sfc/vue-options'
import type { Planner, SfcPlanner } from './planner'
import { always, type PlannedBlock, type PlannedScripts } from './script/script-blocks'
import { configuredSpies } from './script/spies'

/** What the plan of any file has: its graph, and how new code is written there. */
export const graphAndStyleOf = (planner: Planner) => ({
  names: planner.graph.names,
  needs: planner.graph.needs,
  indent: planner.indent,
  semicolon: planner.semicolon,
  isTyped: planner.scripts.isTyped || undefined,
  configuredSpies: configuredSpies(planner),
  vue: portableVueOptions(),
})

/** Puts the blocks of Usage together, in the order of the file. Call it once the graph is complete. */
export function assembleFile(
  planner: SfcPlanner,
  { blocks: scripts, ref, registered }: PlannedScripts,
  others: PlannedBlock[],
  rules: number[][],
): FilePlan {
  const { source, descriptor, spans } = planner
  const template = {
    at: descriptor.template ? rangeOf(descriptor.template).start : 0,
    code: always(['<template>\n', { part: 'markup' }, '\n</template>']),
  }
  // A block such as `<i18n>` may be what the markup reads.
  const custom = descriptor.customBlocks
    .filter(({ type }) => type !== 'docs' && type !== BLOCK_NAME)
    .map((block) => ({ at: rangeOf(block).start, code: always(spans.code(outerRange(source, block))) }))
  // An SFC that was generated from a prose page has no order of blocks that the user chose.
  const blocks = [...scripts, template, ...others, ...custom]
  if (!source.origin) blocks.sort((a, b) => a.at - b.at)
  const code = [{ items: blocks.map(({ code }) => code), join: '\n\n' }]
  return { ...graphAndStyleOf(planner), code, rules, ref, registered }
}
