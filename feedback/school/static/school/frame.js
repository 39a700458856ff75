// In a platform's frame, or in our own window: hands the teacher's choice back to the platform.
const form = document.getElementById("answer");
const opener = document.getElementById("opener");
const ASKING_MS = 1500;

async function waitForChoice() {
  const reply = await fetch(opener.dataset.answerUrl).catch(() => null);
  const answer = reply?.ok ? await reply.json() : {};
  if (!answer.jwt) {
    if (!answer.isOver) setTimeout(waitForChoice, ASKING_MS);
    return;
  }
  form.action = answer.url;
  form.elements.JWT.value = answer.jwt;
  form.submit();
}

opener?.addEventListener("submit", waitForChoice, { once: true });
if ("sendNow" in form.dataset) form.submit();
