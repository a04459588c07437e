import { extname } from "node:path";
import { latin1 } from "../../decode.js";
import { UsageError } from "../arguments.js";
import { oneData, onOneTemplate } from "../command.js";
import { subjectOf } from "../subject.js";

export const render = onOneTemplate("render", "Fill in a template, or a DOCX or ODT document", (job) => {
  const content = subjectOf(job).render(oneData(job));
  const extension = extname(job.flags.output ?? "");
  if (binaryFormats.test(extension)) {
    const start = typeof content === "string" ? content : latin1(content.subarray(0, 1024));
    if (!readableStarts.test(start)) {
      throw new UsageError(
        `the output's name ends in ${extension}, but this template makes text, which is not converted; ` +
          "write it under a name such as out.html or out.txt, then convert that",
      );
    }
  }
  return { content };
});

/** Not .doc, .xls or .rtf, under which word processors and spreadsheets do open text. */
const binaryFormats = /^\.(pdf|do[ct][xm]|xl[st][xm]|p[po]tx|o[dt][tspg]|epub|png|jpe?g|gif|webp)$/i;

/** A rendered document, or text that really is a PDF or a flat OpenDocument file. */
const readableStarts = /^PK\p{Cc}|^\s*%PDF-|<office:document\s/u;
