/* global document, location, requestAnimationFrame, window */

function focusSection() {
  const id = decodeURIComponent(location.hash.slice(1));
  if (id) document.getElementById(id)?.focus({ preventScroll: true });
}

/** Moves the focus to the section that a link or a search result leads to, as a browser would. */
export function focusFollowsLinks(router) {
  // The closing search box and the new page each take the focus first.
  const afterThem = () => void requestAnimationFrame(() => setTimeout(focusSection));
  router.onAfterRouteChange = afterThem;
  window.addEventListener('hashchange', afterThem);
}
