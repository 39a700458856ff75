// What every htmx request shares: the CSRF token going out, and a message if it fails.
const failure = document.getElementById("failure");

function showFailure(kind) {
  for (const text of failure.querySelectorAll("[data-failure]")) {
    text.hidden = text.dataset.failure !== kind;
  }
  failure.hidden = false;
}

document.addEventListener("htmx:configRequest", (event) => {
  // Signing in again in another tab changes the token, so the page's own copy may be stale.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (!token) return;
  event.detail.headers["X-CSRFToken"] = token;
  event.detail.formData.delete("csrfmiddlewaretoken");
});
document.addEventListener("htmx:beforeRequest", () => (failure.hidden = true));
document.addEventListener("htmx:sendError", () => showFailure("offline"));
document.addEventListener("htmx:timeout", () => showFailure("offline"));
document.addEventListener("htmx:responseError", (event) => {
  showFailure([401, 403].includes(event.detail.xhr.status) ? "signed-out" : "other");
});
failure.querySelector("button").addEventListener("click", () => (failure.hidden = true));
