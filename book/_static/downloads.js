// Make every download save a file. A page opened from disk may not save another file, so the
// build puts a script beside each one, which hands its content to asrsSave.
"use strict";

function asrsSave(name, encoded) {
  const bytes = Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  asrsElement("a", { href, download: name }).click();
}

document.addEventListener("click", (event) => {
  const link = event.target.closest('a[download], a[href^="_sources/"]');
  if (link?.protocol === "file:") {
    event.preventDefault();
    document.head.append(asrsElement("script", { src: `${link.href}.js` }));
  } else if (link?.protocol.startsWith("http")) {
    Object.assign(link, { download: "", target: "" });
  }
});
