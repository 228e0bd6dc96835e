// A loader hands over what a plan is made from as an asset at the plan's address. webpack keeps a module's assets in
// its caches, so they arrive here even in a build that runs no loader.
import type { Compiler, LoaderContext } from 'webpack'
import { PLAN_FOLDER, type PlanLink } from '../contract/plan-link'
import type { PlanInput } from '../host/plan-input'
import { addressOf, isOffered, offerPlan, planFilesFor, planJson } from '../host/plans'

export function linkPlan(loader: LoaderContext<unknown>, input: PlanInput): PlanLink {
  // Under thread-loader, a loader has no assets.
  if (!loader.emitFile) return planJson(input)
  const address = addressOf(input)
  loader.emitFile(address, JSON.stringify(input))
  return address
}

/** Takes those assets out again. A static build gets the plans in their place. */
export function handlePlanFiles(compiler: Compiler, isDevServer: boolean): void {
  const { Compilation, sources } = compiler.webpack
  // By this stage, the minifier has dropped unused code.
  const tap = { name: 'VueSfcPlanFiles', stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE }
  compiler.hooks.thisCompilation.tap(tap.name, (compilation) => {
    compilation.hooks.processAssets.tap(tap, (assets) => {
      const textOf = (name: string) => assets[name]!.source().toString()
      const names = Object.keys(assets)
      for (const address of names.filter((name) => name.startsWith(`${PLAN_FOLDER}/`))) {
        if (!isOffered(address)) offerPlan(JSON.parse(textOf(address)), address)
        compilation.deleteAsset(address)
      }
      if (isDevServer) return
      const scripts = names.filter((name) => /\.[cm]?js($|\?)/.test(name)).map(textOf)
      for (const { address, text } of planFilesFor(scripts))
        compilation.emitAsset(address, new sources.RawSource(text))
    })
  })
}
