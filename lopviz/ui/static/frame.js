// What the frame needs beyond Streamlit's own. server/supplements.py loads this.

// After a restart, a class has a new join code. Streamlit would only say "status 401". A reload
// brings the form that asks for the code, and then comes back to this address.
const JOIN_HEADER = "x-lopviz-join"; // server/authentication.py sets it
const plainFetch = window.fetch.bind(window);
let reloading = false;
window.fetch = async (...request) => {
  const response = await plainFetch(...request);
  if (response.headers.has(JOIN_HEADER) && !reloading) {
    reloading = true;
    location.reload();
  }
  return response;
};

// On a phone, Streamlit's menu of pages is a list whose items are not its children, which misleads
// a screen reader. Without those roles it is a navigation area with links.
const FALSE_LIST = "[data-testid=stSidebarNav] :is(ul, li):not([role])";

function mendRoles() {
  for (const part of document.querySelectorAll(FALSE_LIST)) part.setAttribute("role", "none");
}

new MutationObserver(mendRoles).observe(document.body, { childList: true, subtree: true });

// Streamlit closes that menu after a choice only if the browser calls itself a phone. On a tablet
// or in a narrow window, it would stay over the page.
function closeMenu() {
  const isClosed = document.querySelector("[data-testid=stExpandSidebarButton]");
  if (isClosed) return;
  const button = document.querySelector("[data-testid=stSidebarCollapseButton] button");
  if (button instanceof HTMLElement) button.click();
}

addEventListener("click", ({ target }) => {
  if (target instanceof Element && target.closest("[data-testid=stSidebarNavLink]")) {
    setTimeout(closeMenu);
  }
});
