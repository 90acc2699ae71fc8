// What the user has typed. A value whose field is out of sight is kept, but not sent.

import { ask, Refusal } from "./helpers.js";

export const state = {
  catalogue: null,
  analysis: "",
  units: "si",
  typed: {}, // by analysis, then by key
  files: {}, // from a file's name to its upload's token
  form: { fields: [], exports: {} },
  strays: [], // keys of an opened case that have no field; they are sent, so that the server names them
  data: null,
};

export const values = () => (state.typed[state.analysis] ??= {});
export const isEmpty = (value) => value === undefined || value === "" || value === null || value.length === 0;

/** The kind and the two values of a distribution, as typed. */
export function distribution(value) {
  const found = typeof value === "string" && value.match(/^(\w+)\((.*?)(?:; ?|, )(.*)\)$/);
  return found && state.catalogue.distributions.includes(found[1]) ? found.slice(1) : null;
}

export function applies(field) {
  const typed = values();
  if (field.name === "family") return typed.solve === "material";
  if (field.group !== "Sampling" && field.name !== "min_reliability") return true;
  return state.form.fields.some((other) => other.varies && /^\s*[a-z]+\s*\(/i.test(typed[other.name] ?? ""));
}

export function currentCase() {
  const typed = values();
  const names = [...state.form.fields.filter(applies).map((field) => field.name), ...state.strays];
  const sent = names.filter((name) => !isEmpty(typed[name]) && (name !== typed.solve || distribution(typed[name])));
  return Object.fromEntries([["analysis", state.analysis], ...sent.map((name) => [name, typed[name]])]);
}

export const request = (more = {}) => ({ case: currentCase(), units: state.units, files: state.files, ...more });

export async function upload(file) {
  if (file.size > state.catalogue.largest_upload) {
    throw new Refusal({ error: `${file.name} is too large. ${state.catalogue.limits}` });
  }
  state.files[file.name] = (await ask(`/page/upload?name=${encodeURIComponent(file.name)}`, file)).token;
  return file.name;
}

export function address() {
  const shown = currentCase();
  const files = Object.entries(state.files).filter(([name, token]) => token === "example" && shown.file === name);
  return `#${encodeURIComponent(JSON.stringify({ case: shown, units: state.units, files: Object.fromEntries(files) }))}`;
}
