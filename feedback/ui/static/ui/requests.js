// What every request shares: the CSRF token going out, and for htmx, a message if it fails.
const failure = document.getElementById("failure");
const FAILURES = {
  401: "signed-out",
  403: "signed-out",
  404: "gone",
  409: "conflict",
  413: "too-large",
  423: "archived",
  429: "too-many",
  502: "offline",
  503: "offline",
  504: "offline",
};

// Signing in again in another tab changes the token, so the page's own copy may be stale.
function currentToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
}

function showFailure(kind) {
  for (const text of failure.querySelectorAll("[data-failure]")) {
    text.hidden = text.dataset.failure !== kind;
  }
  failure.hidden = false;
}

document.addEventListener("submit", (event) => {
  const field = event.target.elements.csrfmiddlewaretoken;
  if (field) field.value = currentToken() ?? field.value;
});
document.addEventListener("htmx:configRequest", (event) => {
  const token = currentToken();
  if (!token) return;
  event.detail.headers["X-CSRFToken"] = token;
  event.detail.formData.delete("csrfmiddlewaretoken");
});
document.addEventListener("htmx:beforeRequest", () => (failure.hidden = true));
document.addEventListener("htmx:sendError", () => showFailure("offline"));
document.addEventListener("htmx:timeout", () => showFailure("offline"));
document.addEventListener("htmx:responseError", (event) => {
  showFailure(FAILURES[event.detail.xhr.status] ?? "other");
});
failure.querySelector("button").addEventListener("click", () => (failure.hidden = true));
