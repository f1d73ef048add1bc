// The keyboard. An open dialog or a text box has the keys to itself; otherwise a key presses the
// element that lists it in `data-keys`.
{
  const LONGEST_PASTE = 5_000_000; // characters; Streamlit drops the connection on a message of 25 MB
  const PLAY_MILLISECONDS = 1500;
  const dialogIsOpen = () => Boolean(document.querySelector("[role=dialog]"));
  const takesText = (element) => element.matches?.("textarea, select, [contenteditable=true], input:not([type=range], [type=checkbox], [type=radio])");

  addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (dialogIsOpen() || takesText(target) || event.altKey) return;
    const command = event.ctrlKey || event.metaKey;
    const undoing = command && { z: event.shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
    const name = key === " " ? "Space" : key;
    // A control keeps the keys that work it, except a clicked button, and a clicked slider that steps.
    const own = target.type === "range"
      ? !(target.clicked && target.closest(".fgc-steps")) && /^Arrow/
      : !target.clicked && target.matches?.("button, [data-send]") && /^(Space|Enter)$/;
    const taker = !command && !(own && own.test(name)) && document.querySelector(`[data-keys~="${CSS.escape(name)}"]`);
    if (undoing) FGC.outbox.add({ op: undoing });
    else if (taker) FGC.send(taker);
    else if (/^(Space|Enter)$/.test(name) && target.matches?.("[data-send]:not(button, input)")) FGC.send(target);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }, true);

  let pointing = false;
  addEventListener("pointerdown", ({ target }) => (pointing = target.clicked = true), true);
  addEventListener("keydown", () => (pointing = false), true);
  addEventListener("focusin", ({ target }) => (target.clicked = pointing));

  setInterval(() => {
    const next = document.querySelector("[data-playing]");
    if (!next) return (FGC.playedAt = Date.now());
    if (Date.now() - FGC.playedAt < PLAY_MILLISECONDS || dialogIsOpen() || FGC.outbox.pending.length) return;
    FGC.playedAt = Date.now();
    FGC.send(next);
  }, 100);

  const warn = (words) => {
    document.querySelector(".fgc-refusal")?.remove();
    const warning = Object.assign(FGC.make(document.body, "p", "fgc-refusal", words), { role: "alert" });
    setTimeout(() => warning.remove(), 8_000);
  };

  // A box for numbers would drop a comma in silence, and so read 1,5 as 15.
  addEventListener("beforeinput", (event) => {
    if (event.target.type !== "number" || !event.data?.includes(",")) return;
    event.preventDefault();
    document.execCommand("insertText", false, event.data.replaceAll(",", "."));
    warn("The comma was taken as a decimal point. Write thousands without a mark.");
  }, true);

  addEventListener("paste", (event) => {
    const length = event.clipboardData.getData("text").length + (event.target.value?.length ?? 0);
    document.querySelector(".fgc-refusal")?.remove();
    if (length <= LONGEST_PASTE) return;
    event.preventDefault();
    event.stopPropagation();
    warn(`That is ${length.toLocaleString("en")} characters, and a paste can hold ${LONGEST_PASTE.toLocaleString("en")}. Save it as a file, and open the file.`);
  }, true);
}
