// The type of every module "proviso/locales/<tag>".
import type { LocalePack } from "./types.js";

declare const pack: LocalePack;
export default pack;
