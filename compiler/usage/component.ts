import type { SFCDescriptor } from 'vue/compiler-sfc'
import type { CompileOptions } from '../model'
import type { Scripts } from '../script/scripts'
import type { SourceText } from '../source-text'

export function planComponent(
  source: SourceText,
  descriptor: SFCDescriptor,
  scripts: Scripts,
  options: CompileOptions,
): unknown {
  return void [source, descriptor, scripts, options]
}
