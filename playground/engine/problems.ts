import type { Diagnostic, Span } from "proviso";
import type { Remote } from "./remote.js";
import type { Request } from "./request.js";
import type { Failure } from "./worker.js";

/** What `check` finds, and the error that stops the render. The editors and the Problems panel both show this. */
export async function findProblems(remote: Remote, request: Request): Promise<Diagnostic[]> {
  const { mode, source, options, project } = request;
  const check = () => {
    if (project) return remote.ask("checkProject", project);
    return mode === "document" ? remote.ask("checkDocument", options) : remote.ask("check", source, options);
  };
  const [failure, found] = await Promise.all([
    remote.ask("run", request).then(
      () => undefined,
      (error: Failure) => error,
    ),
    check(),
  ]);
  return withFailure(found, failure);
}

export function withFailure(found: Diagnostic[], failure: Failure | undefined): Diagnostic[] {
  if (!failure?.span) return found;
  const error: Diagnostic = { ...failure, span: failure.span, severity: "error" };
  const echoes = found.filter((finding) => isEcho(finding, error));
  // One mistake shows once, in the words of the finding that can mend it.
  const best = echoes.find(({ fix }) => fix) ?? echoes.find(({ message }) => message === error.message) ?? error;
  return [{ ...best, severity: "error" }, ...found.filter((finding) => !echoes.includes(finding))];
}

/** Whether a finding is about the mistake that caused an error. */
function isEcho({ severity, code, span }: Diagnostic, error: Diagnostic): boolean {
  if (severity === "info" || !overlap(span, error.span)) return false;
  const isSamePlace = span.start === error.span.start && span.end === error.span.end;
  return isSamePlace || code === error.code || (code === "unknown-path" && !error.code.startsWith("limit"));
}

function overlap(a: Span, b: Span): boolean {
  return a.file === b.file && (a.start === b.start || (a.start < b.end && b.start < a.end));
}
