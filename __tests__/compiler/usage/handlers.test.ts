import { blockOf, storyUsage } from './print'

test.each([
  ['"open = true; save(args.user.id)"', '"open = true; save(user.id)"'],
  ['"save(args.step + 1);"', '"save(3);"'],
  ['" open = true; save(args.user.id) "', '" open = true; save(user.id) "'],
  ['"() => { open = true; save(args.user.id) }"', '"() => { open = true; save(user.id) }"'],
  [`'save("a"); save(args.user.id)'`, '"save(&quot;a&quot;); save(user.id)"'],
])('a handler with a semicolon keeps one pair of quotes: %s', (written, printed) => {
  const file = `<template><Story v-slot="{ args }"><a @click=${written} /></Story></template>`
  expect(blockOf('template', storyUsage(file, { args: { user: { id: 7 }, step: 2 } }))).toBe(
    `  <a @click=${printed} />`,
  )
})
