// Puts the text of a file in the editor.
const part = document.getElementById("open-file");
const editor = document.querySelector("textarea[name=text]");
const chooser = part.querySelector("input");
const notice = part.querySelector(".notice");

async function read(file) {
  if (file.size > Number(part.dataset.mostBytes)) return { error: part.dataset.tooMuch };
  const body = new FormData();
  body.set("upload", file);
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  // As with htmx, an expired login then gives 401 and not the sign-in page.
  const headers = { "X-CSRFToken": token, "HX-Request": "true" };
  try {
    const response = await fetch(part.dataset.url, { method: "POST", body, headers });
    if ([401, 403].includes(response.status)) return { error: part.dataset.signedOut };
    if (response.status === 413) return { error: part.dataset.tooMuch };
    return await response.json();
  } catch {
    return { error: part.dataset.failed };
  }
}

function replaceText(text) {
  if (editor.value.trim() && editor.value !== text && !confirm(part.dataset.replace)) return;
  editor.value = text;
  editor.dispatchEvent(new InputEvent("input", { bubbles: true }));
  editor.focus();
}

part.querySelector("button").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", async () => {
  if (!chooser.files.length) return;
  const { text, error, note } = await read(chooser.files[0]);
  chooser.value = "";
  notice.textContent = error ?? note ?? "";
  notice.className = `notice ${error ? "error" : "warning"}`;
  notice.hidden = !notice.textContent;
  if (!error) replaceText(text);
});
