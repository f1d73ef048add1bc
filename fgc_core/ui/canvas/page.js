// A switch that keeps the focus after a mouse click would take the arrow keys from the stepper.
addEventListener("click", (event) => {
  const group = event.detail && event.target.closest?.("[data-testid=stButtonGroup]");
  if (group) setTimeout(() => group.contains(document.activeElement) && document.activeElement.blur());
}, true);
