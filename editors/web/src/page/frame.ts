// The first script in a view's frame. It stands in for what VS Code gives a webview.

// Any window can post to this one, and only the playground may be heard.
addEventListener("message", (event) => {
  if (event.source !== parent || event.origin !== location.origin) {
    event.stopImmediatePropagation();
  }
});

Object.assign(window, {
  acquireVsCodeApi: () => ({
    postMessage: (message: unknown) => parent.postMessage(message, location.origin),
  }),
});
