const form = document.querySelector("form");
const result = document.querySelector("iframe");
const status = document.querySelector("#status");

form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});

// With nothing typed, the example is meant.
form.noValidate = true;
form.addEventListener("submit", () => {
  form.elements.text.value ||= form.elements.text.placeholder;
  status.textContent = "Working…";
});

result.addEventListener("load", () => {
  result.hidden &&= !status.textContent;
  status.textContent = "";
});
