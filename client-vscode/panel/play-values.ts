// Showing and asking for the values of a play.
import type { PlayValue } from "../src/protocol";
import { button, html } from "./dom";

/** A rounded value has its exact form in its tooltip. */
export function valueText(value: PlayValue): HTMLElement {
  return html("span", isRounded(value) ? { title: `Exactly ${value.value}` } : {}, value.display ?? value.value);
}

const isRounded = ({ display }: PlayValue) => display?.startsWith("≈") ?? false;

export function valueList(values: PlayValue[]): HTMLElement {
  const parts = values.flatMap((value, index) => [`${index > 0 ? ", " : ""}${value.name} = `, valueText(value)]);
  return html("code", {}, ...parts);
}

/** A field for each value. A number that is left empty is left out. */
export function valuesForm(
  id: string,
  values: PlayValue[],
  action: string,
  submit: (values: Record<string, string>) => void,
): HTMLElement {
  const fields = values.map((value, index) => ({ name: value.name, ...fieldFor(value, `${id}-${index}`) }));
  const send = () => {
    const filled = fields.filter((field) => field.read() !== "");
    submit(Object.fromEntries(filled.map((field) => [field.name, field.read()])));
  };
  const labels = fields.map(({ name, element }) => html("label", {}, name, element));
  const form = html("div", { class: "row" }, ...labels, button(action, send, { id, class: "primary" }));
  form.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && event.target instanceof HTMLInputElement) send();
  });
  return form;
}

function fieldFor(field: PlayValue, id: string): { element: HTMLElement; read: () => string } {
  const { type, options } = field;
  const value = isRounded(field) ? field.value : (field.display ?? field.value);
  if (options) {
    const list = html("select", { id }, ...options.map((option) => html("option", { value: option }, option)));
    list.value = value;
    return { element: list, read: () => list.value };
  }
  if (type === "bool") {
    const box = html("input", { id, type: "checkbox" });
    box.checked = value === "true";
    return { element: box, read: () => String(box.checked) };
  }
  const text = html("input", { id, type: "text", value, placeholder: type });
  return { element: text, read: () => text.value.trim() };
}
