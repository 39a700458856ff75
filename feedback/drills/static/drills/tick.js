// Ticking a student's sentence takes effect at once.
document.addEventListener("change", ({ target }) => target.closest(".own-sentence")?.submit());
