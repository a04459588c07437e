// What the main entry point exports beside load, in every environment.
export { type JsonText, jsonText, type Trusted, type TrustKind, trusted } from "./data.js";
export { encodeText } from "./declaration.js";
export { decodeText } from "./decode.js";
export type * from "./document-types.js";
export type { Engine } from "./engine.js";
export { ProvisoError } from "./error.js";
export type * from "./form-types.js";
export type { FormsEngine } from "./forms-engine.js";
export type * from "./project-types.js";
export type { DateKind, Directive, DirectiveFunction, Method, TextWithFields, TrueDate } from "./typed.js";
export { date, directive, fixture, method, textWithFields } from "./typed.js";
export type * from "./types.js";
