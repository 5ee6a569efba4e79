// Shrinks a photo on the phone, so that it goes quickly. Whatever cannot be shrunk here is sent as it is.

const LONGER_SIDE = 2600;
const SMALL_ENOUGH = 1e6;

async function shrunk(file) {
  if (file.size < SMALL_ENOUGH) return file;
  try {
    const picture = await createImageBitmap(file);
    const scale = Math.min(1, LONGER_SIDE / Math.max(picture.width, picture.height));
    const [width, height] = [picture.width, picture.height].map((side) => Math.round(side * scale));
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const pen = Object.assign(canvas.getContext("2d"), { imageSmoothingQuality: "high", fillStyle: "#fff" });
    pen.fillRect(0, 0, width, height);
    pen.drawImage(picture, 0, 0, width, height);
    const jpeg = await new Promise((done) => canvas.toBlob(done, "image/jpeg", 0.85));
    const chosen = new DataTransfer();
    chosen.items.add(new File([jpeg], "photo.jpg", { type: jpeg.type }));
    form.elements.photo.files = chosen.files;
    return jpeg;
  } catch {
    return file;
  }
}

const form = document.getElementById("upload");
const [button, status] = ["button", "[role=status]"].map((part) => form.querySelector(part));
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  button.disabled = true;
  Object.assign(status, { textContent: form.dataset.sending, className: "hint" });
  const { size } = await shrunk(form.elements.photo.files[0]);
  button.disabled = false;
  if (size <= Number(form.dataset.mostBytes)) form.submit();
  else Object.assign(status, { textContent: form.dataset.tooLarge, className: "notice bad" });
});

for (const notice of document.querySelectorAll(".replaced")) {
  const back = Object.assign(notice.querySelector("button"), { hidden: false });
  back.onclick = () => {
    const { elements } = document.getElementById("answers");
    elements[notice.dataset.box].value = notice.querySelector(".typed").textContent;
    document.getElementsByName(notice.dataset.box)[0].dispatchEvent(new Event("input", { bubbles: true }));
    notice.hidden = true;
  };
}
