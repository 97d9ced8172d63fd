// A page that is opened from `file://` may load scripts and fetch nothing, so data comes as a script that sets a global.

export const SIDEBAR_FILE = 'mldoc-sidebar.js';
export const SIDEBAR_GLOBAL = 'mldocSidebar';

/** Its URL is from the root of the site. */
export type SidebarItem = readonly [
  title: string,
  url: string,
  isName: 0 | 1,
  children?: readonly SidebarItem[],
];

/** In ASCII, since a manual's own template may declare any character set. */
export function asciiJson(data: unknown): string {
  return JSON.stringify(data).replace(
    /[\u007f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
