// A zip may hold several projects, so a file has two paths: one in the zip, and one from a project's root.

/** The folder that a file or a folder is in. */
export function above(path: string): string {
  return path.replace(/[^/]*\/?$/, "");
}

export function inZip(root: string, path: string): string {
  return path.startsWith("../") ? above(root) + path.slice(3) : root + path;
}

export function inProject(root: string, path: string): string {
  return path.startsWith(root) ? path.slice(root.length) : `../${path.slice(above(root).length)}`;
}

/** The template to show first: one named "index" or as its folder is, or else one with a sample, which a layout lacks. */
export function frontPage(templates: string[], hasSample: (template: string) => boolean): string {
  const named = templates.find((name) => /(^|\/)(index|([^/]+)\/\3)\.[^/]+$/.test(name));
  return named ?? templates.find(hasSample) ?? templates[0] ?? "";
}
