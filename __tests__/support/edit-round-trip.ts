import { bodyNodes, describeNodes, operate } from './rendering'
import { mismatches, type Pasted, type Sample } from './round-trip'
import type { Tab } from './tab'

/** Starts an edit of the open story as the panel does, changes nothing, and operates the canvas. */
function operateEdit(tab: Tab, storyId: string): Promise<Pasted> {
  return tab.page.evaluate<Pasted>(`(async (storyId) => {
    const editing = window.__VUE_SFC_EDITING__
    const root = document.querySelector('#storybook-root')
    const pause = () => new Promise((resolve) => setTimeout(resolve))
    await editing.load()
    const { text } = await editing.startOf(storyId)
    let reported
    editing.show(storyId, { text, original: text }, (problems) => (reported = problems))
    while (!reported) await pause()
    await pause()
    const renderings = await (${operate})(() => (${bodyNodes})(root), ${describeNodes})
    const finished = new Promise((resolve) => window.__STORYBOOK_ADDONS_CHANNEL__.once('storyFinished', resolve))
    editing.reset(storyId)
    await finished
    return { renderings, problems: reported.filter((it) => it.severity !== 'note').map((it) => it.message) }
  })(${JSON.stringify(storyId)})`)
}

/** Edits the story of each sample, with its initial args. Returns those whose edit behaves otherwise, or has a problem. */
export async function editMismatches(tab: Tab, samples: Sample[]): Promise<string[]> {
  const edits: Pasted[] = []
  for (const { story } of samples) edits.push(await operateEdit(await tab.show(story.id), story.id))
  return mismatches(samples, edits)
}
