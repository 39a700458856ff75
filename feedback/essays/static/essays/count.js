// The number of characters, against the assignment's range and the site's limit.
export function keepCount(editor) {
  const count = document.getElementById("count");
  const verdict = document.getElementById("length-verdict");
  const tooLong = document.getElementById("too-long");
  const fewest = Number(verdict.dataset.fewest);
  const most = Number(verdict.dataset.most);

  function judge(length) {
    if (length < fewest) return ["short", fewest - length];
    if (most && length > most) return ["long", length - most];
    return [length && (fewest || most) ? "good" : "none", 0];
  }

  function show() {
    // Spreading counts 𠮷 as one character, where `length` counts two.
    const length = [...editor.value.replace(/\s/g, "")].length;
    const [state, gap] = judge(length);
    count.textContent = length;
    verdict.dataset.state = state;
    verdict.textContent = verdict.dataset[state]?.replace("{n}", gap) ?? "";
    tooLong.hidden = [...editor.value].length <= Number(tooLong.dataset.longest);
  }

  editor.addEventListener("input", show);
  show();
}
