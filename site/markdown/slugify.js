/** GitHub's anchor for a heading, so that a link is the same with and without the site. */
export const slugify = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');
