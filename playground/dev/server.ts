import type { Answers } from "../../js/cli/dev/answers.js";

export type { Choice, Failure, Scenario, Subject, View } from "../../js/cli/dev/answers.js";

/** Puts a question to `proviso dev`. One that fails is rejected with a `Failure`. */
export async function ask<Name extends keyof Answers>(
  name: Name,
  ...args: Parameters<Answers[Name]>
): Promise<ReturnType<Answers[Name]>> {
  const response = await fetch(`/.proviso/ask/${name}`, { method: "POST", body: JSON.stringify(args) });
  const answer = await response.json();
  if (!response.ok) throw answer;
  return answer;
}

/** Calls `onChange` on connecting, which may follow changes that were missed, and after each change to the files. */
export function follow(onChange: () => void, onConnection: (isUp: boolean) => void): void {
  let events: EventSource | undefined;
  const connect = () => {
    events?.close();
    events = new EventSource("/.proviso/changes");
    events.onmessage = onChange;
    events.onopen = () => onConnection(true);
    events.onerror = () => onConnection(false);
  };
  // A browser keeps only six connections to a server, so tabs that are out of sight give theirs up.
  document.onvisibilitychange = () => (document.hidden ? events?.close() : connect());
  connect();
}
