// A text box on the canvas, for a name or a cost.
import { make } from "../dom.js";
import { clamp } from "./geometry.js";

/**
 * @param {import("./view.js").View} view @param {string} label @param {Point} at @param {string} value
 * @param {(text: string) => string | undefined} accept gives the reason if it refuses the text
 * @param {(refusal?: string) => void} onLeave called if the box loses the focus
 */
export function ask({ stage, glass }, label, at, value, accept, onLeave) {
  const box = make(stage, "div", "fgc-field");
  box.style.left = `${clamp(stage.clientWidth / 2 + at.x - 55, 0, stage.clientWidth - 130)}px`;
  box.style.top = `${clamp(stage.clientHeight / 2 + at.y - 15, 0, stage.clientHeight - 130)}px`;
  const input = make(box, "input", "", { value, ariaLabel: label });
  const refusal = make(box, "div", "fgc-wrong");
  const submit = () => (input.value === value ? undefined : accept(input.value.trim()));
  function close() {
    input.onblur = null;
    box.remove();
  }
  input.onkeydown = (event) => {
    event.stopPropagation();
    if (event.key === "Enter") refusal.textContent = submit() ?? "";
    if (event.key !== "Escape" && (event.key !== "Enter" || refusal.textContent)) return;
    close();
    glass.focus();
  };
  input.onblur = () => {
    const refused = submit();
    close();
    onLeave(refused);
  };
  input.focus();
  input.select();
}
