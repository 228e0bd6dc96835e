// Names in the generated SFC.

/** The export that holds `FileFields`. */
export const FIELDS_EXPORT = '__storyFields'
/** The component that renders the one of its slots which leads to the mounted story. */
export const PICK_TAG = 'VueSfcPick'
/** The second parameter of a body's slot: the props and slots that args give a wired element. */
export const WIRED = 'vueSfcWired'
/** The field for a page's story whose body is JavaScript. It holds `[value, components for its template]`. */
export const VALUE_FIELD = 'vueSfcValue'
/** The start of the name of each constant that holds a field of a page's story. */
export const FIELD_CONSTANT = 'vueSfcField'
/** The key under which an SFC in a fence injects the names of its page. */
export const PAGE_BINDINGS = 'vue-sfc/page'
/** The key under which `<script setup>` injects the function that runs the mounted story's `setup` field. */
export const RUN_SETUP = 'vue-sfc/run-setup'
