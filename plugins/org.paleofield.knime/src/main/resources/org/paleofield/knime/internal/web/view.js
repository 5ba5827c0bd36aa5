"use strict";
const chooser = document.querySelector("select");
const sections = [...document.querySelectorAll("section")];
const drawn = new Map();

/** Resolves when the picture of a section, or the reason that there is none, is in place. */
function draw(section) {
  const image = section.querySelector("img");
  if (image && !drawn.has(section)) {
    const note = section.insertBefore(document.createElement("p"), image);
    note.textContent = "Drawing…";
    drawn.set(section, load(image).then(() => note.remove(), (fault) => {
      note.textContent = "This cannot be shown. " + fault.message;
      image.remove();
    }));
  }
  return drawn.get(section);
}

/** As a data address, so that a report can keep it. */
async function load(image) {
  const blob = await (await fetch(image.dataset.file + "-screen.png")).blob();
  if (!(await blob.slice(1, 4).text()).startsWith("PNG")) {
    throw new Error(await blob.text());
  }
  image.src = await new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result);
    reader.readAsDataURL(new Blob([blob], { type: "image/png" }));
  });
}

function turn() {
  const shown = sections[chooser.selectedIndex];
  sections.forEach((section) => (section.hidden = section !== shown));
  const image = shown.querySelector("img");
  document.querySelector("#save").hidden = !image;
  for (const link of image ? document.querySelectorAll("#save a") : []) {
    const ending = "." + link.textContent.toLowerCase();
    link.hidden = !image.dataset.formats.includes(link.textContent);
    link.href = image.dataset.file + ending;
    link.download = image.alt + ending;
  }
  const frame = shown.querySelector("iframe");
  // The explorer opens with the verdict itself.
  document.querySelector("header")?.toggleAttribute("hidden", Boolean(frame));
  if (frame && !frame.src) {
    frame.src = frame.dataset.file;
  }
  draw(shown);
}

/** Calls a method of the KNIME page around this one. */
function ask(method, ...params) {
  const requestId = "paleofield-" + method;
  return new Promise((resolve) => {
    addEventListener("message", ({ source, data }) => {
      if (source === parent && data?.type === "UIExtensionResponse" && data.requestId === requestId) {
        resolve(data.payload);
      }
    });
    parent.postMessage({ type: "UIExtensionRequest", requestId, payload: { method, params } }, "*");
  });
}

/** A report gets the verdict with its reasons, and the first picture or else the first page. It has none of our styles. */
async function report() {
  const section = sections.find((each) => each.querySelector("img")) ?? sections[0];
  const content = document.createElement("div");
  content.append(...[...document.querySelectorAll("header strong, header ul")].map((part) => part.cloneNode(true)));
  // The report gives the content the box that this page has.
  const room = Math.max(200, innerHeight - document.body.appendChild(content).offsetHeight - 40);
  content.remove();
  if (section) {
    await draw(section);
    content.append(...section.cloneNode(true).children);
  }
  for (const image of content.querySelectorAll("img")) {
    image.style.cssText = `display: block; max-width: 100%; max-height: ${room}px`;
  }
  ask("setReportingContent", content.outerHTML);
}

if (chooser) {
  chooser.addEventListener("change", turn);
  turn();
}
ask("getConfig").then((config) => {
  parent.postMessage({ type: "UIExtensionReady" }, "*");
  if (config?.renderingConfig?.type === "REPORT") {
    report();
  }
});
