import type { Options } from 'storybook/internal/types'
import type { Configuration } from 'webpack'
import { rspackVirtualFiles } from '../loaders/rspack-virtual-files'
import { configExtender } from './webpack'

/** The part of Rsbuild's configuration that matters here. */
interface RsbuildConfig {
  tools?: { rspack?: unknown }
}

/** Rspack takes webpack's loaders, but Rsbuild's builder runs no addon's `webpackFinal`. */
export async function rsbuildFinal(config: RsbuildConfig, options: Options): Promise<RsbuildConfig> {
  const withStories = await configExtender(options)
  const ours = (rspack: Configuration) =>
    withStories({ ...rspack, plugins: [...new Set([...(rspack.plugins ?? []), rspackVirtualFiles])] })
  return { ...config, tools: { ...config.tools, rspack: [config.tools?.rspack ?? [], ours].flat() } }
}
