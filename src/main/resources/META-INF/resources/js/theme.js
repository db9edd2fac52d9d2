const KEY = "hedgerow-theme";

/** Follows the system's theme until the user picks one. Charts listen for `themechange`. */
export function startTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const toggle = document.getElementById("theme");
  let chosen = remembered();
  const isDark = () => (chosen ? chosen === "dark" : system.matches);
  const apply = () => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle?.setAttribute("aria-pressed", String(isDark()));
    dispatchEvent(new Event("themechange"));
  };
  system.addEventListener("change", apply);
  toggle?.addEventListener("click", () => {
    chosen = remembered(isDark() ? "light" : "dark");
    apply();
  });
  apply();
}

/**
 * Stores the theme if one is given. A browser may refuse storage, and the choice then lasts for this visit.
 * @param {string} [theme]
 */
function remembered(theme) {
  try {
    if (theme) localStorage.setItem(KEY, theme);
    return localStorage.getItem(KEY);
  } catch {
    return theme ?? null;
  }
}
