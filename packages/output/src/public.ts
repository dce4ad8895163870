// The `tagline/output` import. Every name here is a promise to users.
export type { Column } from "./columns.js";
export { startPager } from "./pager/start-pager.js";
export { formats } from "./plugin.js";
export { progress, type Progress, type ProgressOptions } from "./progress.js";
export { show, type ShowOptions } from "./show.js";
export { styles, type Styles } from "./styles.js";
