import { oneData, onOneTemplate } from "../command.js";
import { subjectOf } from "../subject.js";

export const render = onOneTemplate("render", "Fill in a template, or a DOCX or ODT document", (job) => ({
  content: subjectOf(job).render(oneData(job)),
}));
