// What we know of Vue's functions and compiler macros.

/** What a call does with its arguments. */
export type VueEffect =
  /** Puts them into a new ref. */
  | 'holds'
  /** Keeps them as the getter and setter of a new ref. */
  | 'computes'
  /** Returns the same object, or a proxy of it. */
  | 'returns'
  /** Returns something through which their parts can be read or written. */
  | 'views'
  /** Calls them later. */
  | 'schedules'
  /** Hands them to the components below. */
  | 'provides'
  /** Nothing that other code could notice. */
  | 'declares'
  /** Only reads them, and returns what belongs to other code. */
  | 'receives'

export interface VueFunction {
  /** A function without one counts as unknown code. */
  effect?: VueEffect
  /** `refs` is a plain object whose members are refs. */
  gives?: 'ref' | 'refs' | 'reactive'
  /** It makes state, or works only while a component is being set up. */
  needsMount?: boolean
  isMacro?: boolean
  /** Vue moves its arguments out of `<script setup>`, so they cannot read a name that is declared there. */
  isHoisted?: boolean
  /** It says what the component is, and the template may rely on that with no name in the script. */
  describesComponent?: boolean
}

const MACRO = { needsMount: true, isMacro: true }

const ROWS: [names: string, facts: VueFunction][] = [
  ['ref shallowRef useTemplateRef', { effect: 'holds', gives: 'ref', needsMount: true }],
  ['computed', { effect: 'computes', gives: 'ref', needsMount: true }],
  ['customRef', { gives: 'ref', needsMount: true }],
  ['toRef', { effect: 'views', gives: 'ref', needsMount: true }],
  ['toRefs', { effect: 'views', gives: 'refs', needsMount: true }],
  ['reactive shallowReactive', { effect: 'returns', gives: 'reactive', needsMount: true }],
  ['readonly shallowReadonly markRaw toRaw defineComponent defineAsyncComponent', { effect: 'returns' }],
  ['unref toValue h mergeProps isRef isReactive isReadonly isProxy isVNode', { effect: 'views' }],
  ['watch watchEffect watchPostEffect watchSyncEffect', { effect: 'schedules', needsMount: true }],
  ['onBeforeMount onMounted onBeforeUpdate onUpdated', { effect: 'schedules', needsMount: true }],
  ['onBeforeUnmount onUnmounted onActivated onDeactivated', { effect: 'schedules', needsMount: true }],
  ['onErrorCaptured onScopeDispose', { effect: 'schedules', needsMount: true }],
  ['nextTick', { effect: 'schedules' }],
  ['provide', { effect: 'provides', needsMount: true }],
  ['inject getCurrentInstance useAttrs useSlots', { effect: 'receives', needsMount: true }],
  ['useId useCssModule', { effect: 'declares', needsMount: true }],
  ['effectScope resolveComponent resolveDirective', { needsMount: true }],
  ['defineProps defineEmits', { ...MACRO, effect: 'receives', isHoisted: true, describesComponent: true }],
  ['defineModel withDefaults', { ...MACRO, effect: 'receives', isHoisted: true }],
  ['defineSlots', { ...MACRO, effect: 'receives', describesComponent: true }],
  ['defineOptions', { ...MACRO, effect: 'declares', isHoisted: true, describesComponent: true }],
  ['defineExpose', { ...MACRO, effect: 'declares' }],
]

const BY_NAME = new Map(
  ROWS.flatMap(([names, facts]) => names.split(' ').map((name) => [name, facts] as const)),
)

/** The facts about one of Vue's exports or macros. Any other name has none. */
export const vueFunction = (name = ''): VueFunction => BY_NAME.get(name) ?? {}

/** Whether a call only makes a value from its arguments, so that nothing misses it when no code reads that value. */
export const onlyMakesValue = ({ effect }: VueFunction): boolean =>
  effect === 'holds' || effect === 'computes' || effect === 'returns'
