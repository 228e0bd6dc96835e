/* eslint-disable @typescript-eslint/no-explicit-any -- Storybook's own args are `any`, which keeps an untyped story free of errors. */
import type { Args } from 'storybook/internal/types'
import type { VNodeChild, VNodeProps } from 'vue'

type PropsOf<C> = C extends new (...args: any) => { $props: infer Props }
  ? NonNullable<Props>
  : C extends (props: infer Props, ...rest: any) => any
    ? NonNullable<Props>
    : Args

type SlotsOf<C> = C extends new (...args: any) => { $slots: infer Slots }
  ? NonNullable<Slots>
  : C extends (props: any, context: infer Context, ...rest: any) => any
    ? NonNullable<Context> extends { slots: infer Slots }
      ? NonNullable<Slots>
      : unknown
    : unknown

/** Args are written to, as by `v-model="args.x"`, so props lose their `readonly`. */
type PropArgs<Props> = { -readonly [Name in keyof Props as Exclude<Name, keyof VNodeProps>]: Props[Name] }

/** Where a slot and a prop share a name, the arg is the prop. */
type SlotArgs<Slots, PropName> = {
  -readonly [
    Name in keyof Slots as string extends Name ? never : Exclude<Name, PropName | number | symbol>
  ]?: Slots[Name] | VNodeChild
}

/** Shows an intersection as one object in hovers and errors. */
export type Flat<T> = { [Name in keyof T]: T[Name] } & {}

/** The args of a component: its props, its listeners (`onClose`) and its slots. Any args, if its type is unknown. */
export type ComponentArgs<C> = unknown extends C
  ? Args
  : C extends unknown
    ? Flat<
        PropArgs<PropsOf<C>> &
          SlotArgs<SlotsOf<C>, string extends keyof PropsOf<C> ? never : keyof PropsOf<C>>
      >
    : never
