import { pascalWords } from '../../compiler/model/names'

/** Other tools let examples share a title. A story's id comes from its title, so a second "Large" becomes "Large 2". */
export class StoryTitles {
  private readonly ids = new Set<string>()

  get count(): number {
    return this.ids.size
  }

  take(wanted: string): string {
    const idOf = (title: string) => pascalWords(title).toLowerCase()
    // "docs" is the id of the file's docs page.
    const isTaken = (title: string) => this.ids.has(idOf(title)) || idOf(title) === 'docs'
    let title = wanted
    for (let count = 2; isTaken(title); count++) title = `${wanted} ${count}`
    this.ids.add(idOf(title))
    return title
  }
}
