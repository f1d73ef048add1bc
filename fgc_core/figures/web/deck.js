// Plays the slides in DATA (figures/_deck.py). Their panels were escaped when they were written.
const $ = (id) => document.getElementById(id);
const dark = matchMedia("(prefers-color-scheme: dark)").matches;
const view = new FGC.View($("graph"));
const at = { slide: 0, view: 0, answered: false };
document.body.classList.toggle("fgc-dark", dark);

function sceneOf({ scene }) {
  const items = (places) => places.map((place) => JSON.parse(DATA.pool[place]));
  return { ...scene, nodes: items(scene.nodes), edges: items(scene.edges) };
}

// Writes a slide's words, and returns the view that goes with them.
function write(panel, number, place, answered, live) {
  const slide = DATA.slides[number];
  const asking = slide.question && !answered;
  const shown = asking ? slide.question : slide.views[place];
  const add = (html) => panel.insertAdjacentHTML("beforeend", html);
  FGC.make(panel, "p", "fgc-lead", live ? slide.title : `${number + 1}. ${slide.title}`);
  add(slide.caption);
  if (!asking) add(slide.answer);
  if (live && !asking && slide.views.length > 1) {
    const tabs = FGC.make(panel, "div", "fgc-tabs");
    slide.views.forEach(({ label }, i) => (FGC.button(tabs, label, "", () => show({ view: i })).ariaSelected = i === place));
  }
  FGC.make(panel, "p", "fgc-small", shown.problem + (live || slide.views.length < 2 ? "" : `; ${shown.label}`));
  add(shown.panel);
  return shown;
}

function show(change) {
  Object.assign(at, change);
  $("words").replaceChildren();
  const shown = write($("words"), at.slide, at.view, at.answered, true);
  view.show(sceneOf(shown), dark, shown.frame);
  $("count").textContent = `${at.slide + 1} of ${DATA.slides.length}`;
  $("next").textContent = DATA.slides[at.slide].question && !at.answered ? "Show the answer" : "Next →";
}

function move(way) {
  const slide = DATA.slides[at.slide + way];
  if (way > 0 && DATA.slides[at.slide].question && !at.answered) show({ answered: true });
  else if (slide) show({ slide: at.slide + way, view: slide.opens_on, answered: false });
}

function makeHandout() {
  $("handout").replaceChildren($("handout").firstChild);
  DATA.slides.forEach((slide, number) => {
    const section = FGC.make($("handout"), "section", "");
    const picture = new FGC.View(FGC.make(section, "div", ""), 280);
    const shown = write(FGC.make(section, "div", "fgc-panel"), number, slide.opens_on, $("answers").checked, false);
    picture.density = 3;
    picture.show(sceneOf(shown), false, `handout ${number}`);
    FGC.paint(picture);
  });
}

$("back").onclick = () => move(-1);
$("next").onclick = () => move(1);
$("print").onclick = () => print();
addEventListener("beforeprint", makeHandout);
addEventListener("keydown", (event) => {
  const way = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1, " ": 1 }[event.key];
  if (!way || (event.key === " " && event.target === $("answers"))) return;
  event.preventDefault();
  move(way);
});
if (DATA.slides.length) show({ view: DATA.slides[0].opens_on });
