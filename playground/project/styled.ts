import type { Remote } from "../engine/remote.js";
import type { Request } from "../engine/request.js";

/** Puts a project's style sheets and pictures into a page, since the preview may fetch nothing. */
export async function styled(remote: Remote, { project }: Request, html: string): Promise<string> {
  if (!project) return html;
  const page = new DOMParser().parseFromString(html, "text/html");
  const embed = (address: string | null) => remote.ask("embed", project, address ?? "").catch(() => "");
  for (const link of page.querySelectorAll("link[rel~=stylesheet i]")) {
    const style = Object.assign(page.createElement("style"), { media: link.getAttribute("media") ?? "" });
    style.textContent = (await embed(link.getAttribute("href"))).replaceAll("</", "<\\/");
    link.replaceWith(style);
  }
  for (const image of page.querySelectorAll("img[src]:not([src^='data:'])")) {
    image.setAttribute("src", await embed(image.getAttribute("src")));
  }
  return page.documentElement.outerHTML;
}
