// Plays the slides in DATA (figures/_deck.py). Their panels were escaped when they were written.
const MOST_PRINTED = 3; // views of a slide; of more, the handout has the one that it opens on
const $ = (id) => document.getElementById(id);
const dark = matchMedia("(prefers-color-scheme: dark)").matches;
const view = new FGC.View($("graph"));
const at = { slide: 0, view: 0, answered: false };
document.body.classList.toggle("fgc-dark", dark);

function sceneOf({ scene }) {
  const items = (places) => places.map((place) => JSON.parse(DATA.pool[place]));
  return { ...scene, nodes: items(scene.nodes), edges: items(scene.edges) };
}

const viewOf = (slide, place, answered) => (slide.question && !answered ? slide.question : slide.views[place]);

function writeWords(panel, slide, title, answered) {
  FGC.make(panel, "p", "fgc-lead", title);
  panel.insertAdjacentHTML("beforeend", slide.caption + (slide.question && !answered ? "" : slide.answer));
}

function writeView(panel, shown, more = "") {
  FGC.make(panel, "p", "fgc-small", shown.problem + more);
  panel.insertAdjacentHTML("beforeend", shown.panel);
}

function show(change) {
  Object.assign(at, change);
  const [panel, slide] = [$("words"), DATA.slides[at.slide]];
  const shown = viewOf(slide, at.view, at.answered);
  panel.replaceChildren();
  writeWords(panel, slide, slide.title, at.answered);
  if (shown !== slide.question && slide.views.length > 1) {
    const tabs = FGC.make(panel, "div", "fgc-tabs");
    slide.views.forEach(({ label }, i) => (FGC.button(tabs, label, "", () => show({ view: i })).ariaSelected = i === at.view));
  }
  writeView(panel, shown);
  view.show(sceneOf(shown), dark, shown.frame);
  $("count").textContent = `${at.slide + 1} of ${DATA.slides.length}`;
  $("next").textContent = DATA.slides[at.slide].question && !at.answered ? "Show the answer" : "Next →";
}

function move(way) {
  const slide = DATA.slides[at.slide + way];
  if (way > 0 && DATA.slides[at.slide].question && !at.answered) show({ answered: true });
  else if (DATA.slides[at.slide].views[at.view + way]) show({ view: at.view + way });
  else if (slide) show({ slide: at.slide + way, view: slide.opens_on, answered: false });
}

function makeHandout() {
  $("handout").replaceChildren($("handout").firstChild);
  const answered = $("answers").checked;
  DATA.slides.forEach((slide, number) => {
    const whole = slide.views.length <= MOST_PRINTED && (answered || !slide.question);
    const places = whole ? [...slide.views.keys()] : [slide.opens_on];
    for (const place of places) {
      const section = FGC.make($("handout"), "section", "");
      const picture = new FGC.View(FGC.make(section, "div", ""), 280);
      const panel = FGC.make(section, "div", "fgc-panel");
      if (place === places[0]) writeWords(panel, slide, `${number + 1}. ${slide.title}`, answered);
      const shown = viewOf(slide, place, answered);
      writeView(panel, shown, slide.views.length > 1 ? `; ${shown.label}` : "");
      picture.density = 3;
      picture.show(sceneOf(shown), false, `handout ${number}`);
      FGC.paint(picture);
    }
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
