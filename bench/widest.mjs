// A reporter that prints the most tests that ran at once.
const running = new Set();
let widest = 0;

export default {
  onEvent(event) {
    if (event.type === "testStart") widest = Math.max(widest, running.add(event.index).size);
    if (event.type === "testStop") running.delete(event.index);
    if (event.type === "runEnd") console.error(`widest: ${widest}`);
  },
};
