// A switch that keeps the focus after a mouse click would take the arrow keys from the stepper.
document.addEventListener("click", (event) => {
  if (event.detail && event.target.closest?.("[data-testid=stButtonGroup]")) document.activeElement.blur();
});
