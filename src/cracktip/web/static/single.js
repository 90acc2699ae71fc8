// The results of one case, which follow the form: first the numbers, then the pictures and steps.

import { drawForm, set, showError } from "./form.js";
import { $, ask, element, Refusal } from "./helpers.js";
import { address, request, state, values } from "./state.js";

const MARKS = { pass: "✓", caution: "⚠", fail: "✗" };
let edition = 0;
let running = false;

/** One calculation at a time: edits made meanwhile are answered together by the next. */
export async function refresh() {
  edition += 1;
  for (const part of ["#summary", "#computed"]) $(part).classList.add("waiting");
  if (running) return;
  running = true;
  try {
    for (let shown = -1; shown !== edition; ) await compute((shown = edition));
  } finally {
    running = false;
  }
}

async function compute(mine) {
  const asked = request();
  try {
    const numbers = await ask("/page/numbers", asked);
    if (mine !== edition) return;
    showNumbers(numbers);
    const working = await ask("/page/working", asked);
    if (mine !== edition) return;
    $("#pictures").innerHTML = working.pictures;
    $("#steps").innerHTML = working.steps;
    $("#computed").className = "";
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (mine !== edition) return;
    showRefusal(error);
  }
  $("#computed").inert = $("#computed").className === "stale";
  history.replaceState(null, "", address());
}

function showAnswer(text) {
  for (const box of document.querySelectorAll(".answer-box")) box.value = text;
}

function showNumbers({ summary, details, data, headline, answer }) {
  state.data = data;
  $("#summary").innerHTML = summary;
  $("#summary").className = "";
  $("#details").innerHTML = details;
  $("#strip").textContent = `${MARKS[data.verdict]} ${data.verdict.toUpperCase()}  ${headline}`;
  showError(null);
  showAnswer(answer);
  showFit(data);
}

function showRefusal(error) {
  state.data = null;
  const words = element("p", {}, element("strong", {}, "? NOT COMPUTED"), " ", error.message);
  $("#summary").replaceChildren(element("div", { className: "verdict none" }, words));
  $("#summary").className = "";
  $("#computed").className = "stale";
  $("#strip").textContent = `? ${error.message}`;
  $("#fit").hidden ||= !values().fit_range;
  showError(error);
  showAnswer("");
}

const sliders = [...document.querySelectorAll("#fit input")];
const readouts = [...document.querySelectorAll("#fit output")];
let fit = { peak: 0, unit: "" };
const fitText = (value) => `${Number(value.toPrecision(4))} ${fit.unit}`;

function showFit({ results, units }) {
  fit = { peak: results.P_max ?? results.ultimate_strength, unit: units.fit_from };
  $("#fit").hidden = !(fit.peak && typeof results.fit_from === "number");
  if ($("#fit").hidden) return;
  [results.fit_from, results.fit_to].forEach((value, at) => {
    readouts[at].value = fitText(value);
    if (document.activeElement !== sliders[at]) sliders[at].value = (100 * value) / fit.peak;
  });
}

for (const slider of sliders) {
  slider.oninput = () => set("fit_range", sliders.map((one) => fitText((one.value * fit.peak) / 100)));
  slider.onchange = drawForm;
}
$("#fit button").onclick = () => set("fit_range", "", "reshaped");
