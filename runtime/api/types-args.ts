/* eslint-disable @typescript-eslint/no-explicit-any -- Storybook's own args are `any`, which keeps an untyped story free of errors. */
import type { Args } from 'storybook/internal/types'
import type { VNodeChild, VNodeProps } from 'vue'

type WithoutIndex<T> = { [Name in keyof T as string extends Name ? never : Name]: T[Name] }

/** Volar gives a generic component's props an index of `unknown`, for attributes. An index of `any` is the user's. */
type WithoutAttributes<Props> = string extends keyof Props
  ? 0 extends 1 & Props[string & keyof Props]
    ? Props
    : WithoutIndex<Props>
  : Props

type PropsOf<C> = C extends new (...args: any) => { $props: infer Props }
  ? NonNullable<Props>
  : C extends (props: infer Props, ...rest: any) => any
    ? WithoutAttributes<NonNullable<Props>>
    : Args

type SlotsOf<C> = C extends new (...args: any) => { $slots: infer Slots }
  ? NonNullable<Slots>
  : C extends (props: any, context: infer Context, ...rest: any) => any
    ? NonNullable<Context> extends { slots: infer Slots }
      ? NonNullable<Slots>
      : unknown
    : unknown

type AnyFunction = (...parameters: any[]) => any

/** Whether `C` has type parameters left open. Inference replaces them by their constraints, which makes another type. */
type IsGeneric<C> = C extends (...parameters: infer Parameters) => infer Result
  ? ((...parameters: Parameters) => Result) & Pick<C, keyof C> extends C
    ? false
    : true
  : false

/** Widens a generic component's prop. Under `Row extends { id }`, `keyof Row` is inferred as `'id'`, yet may be any key. */
type Loose<T> = unknown extends T
  ? any
  : T extends string
    ? string extends T
      ? T
      : any
    : T extends AnyFunction
      ? AnyFunction
      : T extends readonly unknown[]
        ? { [Index in keyof T]: Loose<T[Index]> }
        : T extends object
          ? { [Name in keyof T]: Loose<T[Name]> } & Record<string, any>
          : T

type ForAnyTypeArguments<C, Own> = IsGeneric<C> extends true ? { [Name in keyof Own]: Loose<Own[Name]> } : Own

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
        ForAnyTypeArguments<C, PropArgs<PropsOf<C>>> &
          SlotArgs<
            ForAnyTypeArguments<C, SlotsOf<C>>,
            string extends keyof PropsOf<C> ? never : keyof PropsOf<C>
          >
      >
    : never

/** Args that are not the component's: a union of their names, or an object type. */
type ExtraArgs<Extra> = [Extra] extends [PropertyKey] ? { [Name in Extra]?: any } : Extra

/** The args of `C`, and the extra ones that argTypes declare. With `string` for `Extra`, any name is allowed. */
export type DeclaredArgs<C, Extra> = [Extra] extends [never]
  ? ComponentArgs<C>
  : ComponentArgs<C> & ExtraArgs<Exclude<Extra, keyof ComponentArgs<C>>>

/** Accepts any value, as `any` does. It also types a function's parameters, which avoids "implicitly any" errors. */
type Anything =
  ((...parameters: any[]) => unknown) | Anything[] | OpenObject | NonNullable<unknown> | null | undefined
type OpenObject = { [name: string]: Anything }

/** Args as they are written: each is optional. `object` lets in an interface, which has no index signature. */
export type WrittenArgs<Declared> = string extends keyof Declared
  ? Partial<WithoutIndex<Declared>> & (OpenObject | object)
  : Partial<Declared>

/**
 * Args as a story reads them: an optional prop that the file gives a value is not `undefined`. Where no arg is known
 * they are `any`, so that `v-bind="args"` satisfies a required prop.
 */
export type ReceivedArgs<Declared, Given> = Declared extends unknown
  ? [keyof WithoutIndex<Declared>, string] extends [never, keyof Declared]
    ? any
    : Flat<Declared & { [Name in keyof Declared as Name & Given]-?: Declared[Name] }>
  : never
