import type { TransformOptions } from '@jest/transform'
import { DEFAULT_STORY_SETTINGS } from '../../host/builder'
import { markComponent, sourceBlock } from '../../host/component-modules'
import { delegateFor } from './delegate'
import { builderOf, type Transformation } from './transformation'

/** Has the project's own transform compile a component, and gives the component its source if it asks for that. */
export function componentTransformation(
  text: string,
  path: string,
  isIncluded: boolean,
  options: TransformOptions,
): Transformation {
  const delegate = delegateFor(path, options)
  const marked = markComponent(options.config.rootDir, path, text, isIncluded)?.text
  // Vue's transform for Jest skips a block that it does not know, so we call the block's function ourselves.
  const block =
    marked && path.endsWith('.vue') && sourceBlock(builderOf(options), path, DEFAULT_STORY_SETTINGS.compile)
  const epilogue = block ? `\n;(${block.attach})(module.exports.default ?? module.exports)\n` : ''
  return {
    cacheInputs: () => [delegate.cacheKey(marked ?? text, path), epilogue],
    run() {
      const result = delegate.process(marked ?? text, path)
      return { ...result, code: result.code + epilogue }
    },
  }
}
