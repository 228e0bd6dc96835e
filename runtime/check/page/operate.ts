const MAX_CLICKS = 5
const MAX_FIELDS = 3

const FIELDS = `textarea, select, input:not([type=button], [type=submit], [type=reset], [type=image], [type=checkbox],
  [type=radio], [type=file], [type=hidden])`
const CLICKABLES = `button, a[href], summary, input[type=button], input[type=submit], input[type=checkbox],
  input[type=radio], [role=button], [role=tab], [role=switch], [role=checkbox], [role=option], [role=menuitem]`

const TYPED: Record<string, string> = {
  number: '7',
  range: '7',
  date: '2024-02-03',
  time: '04:05',
  color: '#123456',
  email: 'typed@example.com',
}

/** Vue keeps an element's listeners under this symbol, which it does not export. */
function hasClickListener(element: Element): boolean {
  const key = Object.getOwnPropertySymbols(element).find((it) => it.description === '_vei')
  return Object.keys((key && Reflect.get(element, key)) ?? {}).some((it) => it.startsWith('onClick'))
}

/** Returns a function that operates the next control among some elements, and says what it did. Fields come first. */
export function operator(): (elements: Element[]) => string | undefined {
  let [typed, clicked] = [0, 0]
  return (elements) => {
    const usable = elements.filter((it) => !it.matches(':disabled'))
    const field = usable.filter((it) => it.matches(FIELDS) && !it.matches('[readonly]'))[typed]
    if (field && typed < MAX_FIELDS) return (typed++, type(field as HTMLInputElement))
    const target = usable.filter((it) => it.matches(CLICKABLES) || hasClickListener(it))[clicked]
    if (target && clicked < MAX_CLICKS) return (clicked++, click(target as HTMLElement))
  }
}

const EVENT = { bubbles: true, cancelable: true, composed: true }

function type(field: HTMLInputElement | HTMLSelectElement): string {
  field.focus()
  const isList = field instanceof HTMLSelectElement
  if (isList) field.selectedIndex = (field.selectedIndex + 1) % field.length
  else field.value = TYPED[field.type] ?? 'Typed in'
  field.dispatchEvent(new InputEvent('input', { ...EVENT, inputType: 'insertText' }))
  field.dispatchEvent(new Event('change', EVENT))
  return `after ${isList ? 'a choice' : 'typing'} in <${field.localName}>`
}

function click(target: HTMLElement): string {
  const label = target.textContent!.replace(/\s+/g, ' ').trim().slice(0, 30)
  const fire = (...names: string[]) =>
    names.forEach((name) =>
      target.dispatchEvent(
        new PointerEvent(name, { ...EVENT, view: window, pointerId: 1, pointerType: 'mouse' }),
      ),
    )
  fire('pointerdown', 'mousedown')
  target.focus()
  fire('pointerup', 'mouseup', 'click')
  return `after a click on <${target.localName}>${label && ` “${label}”`}`
}

/** A link, a form or a script would otherwise put another page into the frame. */
export function stayOnPage(): void {
  Reflect.get(globalThis, 'navigation').addEventListener(
    'navigate',
    (event: Event & { destination: { sameDocument: boolean } }) =>
      event.destination.sameDocument || event.preventDefault(),
  )
}
