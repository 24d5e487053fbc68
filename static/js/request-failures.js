// htmx is silent when a request fails. Say so, in the words that base.html provides.
const notice = document.getElementById("request-failure");
const REASONS = { 0: "unreachable", 403: "refused", 404: "missing", 502: "unreachable", 504: "unreachable" };
let failedPoll = false;

function show({ detail }) {
  notice.querySelector("p").textContent = notice.dataset[REASONS[detail.xhr.status] ?? "failed"];
  failedPoll = detail.requestConfig.verb === "get";
  notice.togglePopover(true);
}

for (const name of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  document.addEventListener(name, show);
}

// A poll that succeeds must not hide the news that a change was lost.
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.successful && (failedPoll || detail.requestConfig.verb !== "get")) notice.togglePopover(false);
});
