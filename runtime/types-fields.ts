import type { VueRenderer } from '@storybook/vue3'
import type { Args, ComponentAnnotations } from 'storybook/internal/types'
import type { ComponentArgs } from './types-args'

/** What Stories, Chapter, Story and `defineMeta` all take. */
export type Fields<C = unknown> = Omit<
  ComponentAnnotations<VueRenderer, ComponentArgs<C> & Args>,
  'component'
> & { component?: C }
