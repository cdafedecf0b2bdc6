import type { Node } from "oxc-parser";
import type { WarningName } from "../../../define/rules/warnings.js";

export interface Slip {
  readonly name: WarningName;
  readonly message: string;
  readonly node: Node;
}

export const REPLACING: RegExp =
  /^with(?:Name|Stdin|Dialogue|Shell|Cwd|Program|Timeout|Terminal|Umask|Argv0)$/;
export const EXPECTING: RegExp =
  /^expect(?:Stdout|Stderr|Screen|Exit|Signal|File|NoFile|Directory|Entry|Calls|SameAs|That|NoThrow)$/;
export const MEMBER: RegExp = /^(?:group|each|scenario|property|transcript|conventions)$/;
export const MATCHER: RegExp = /^(?:contains|inOrder|like|lines|json|closeTo|golden|not|bytes|normalized)$/;

export function noEffect(node: Node, message: string): Slip {
  return { name: "no-effect", message, node };
}

export function holds(outer: Node, inner: Node): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function mentions(code: string, name: string): boolean {
  return code.split(/[^\p{ID_Continue}$]/u).includes(name);
}
