import { h } from 'vue'
import { renderFunctionOf } from '../render/mount'

const ALERT_STYLE =
  'margin: 0; padding: 1em; white-space: pre-wrap; text-align: left; color: #900; background: #fff3f0'

/** The render function for the stories of a broken file. */
export const renderError = (message: string) =>
  renderFunctionOf({
    isAsync: () => false,
    source: () => undefined,
    setup: () => () => h('pre', { role: 'alert', style: ALERT_STYLE }, message),
  })
