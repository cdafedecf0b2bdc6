import { isUtf8 } from "node:buffer";
import { orUndefined } from "../../shared/errors.js";
import { fromRaw } from "../../shared/text/bytes.js";
import { decodeText, detectEncoding } from "../../shared/text/decode.js";
import { isBinary } from "../show/hex.js";

const BOM = Buffer.from("\ufeff");

/**
 * A golden file as it would be if it were saved the way the output is, and what an editor or git did to it.
 * Each fault follows "which" in a sentence.
 */
export function resaved(
  stored: Buffer,
  output: Buffer,
): { bytes: Buffer; faults: string[]; cures: string[] } {
  const faults: string[] = [];
  const cures: string[] = [];
  let bytes = stored;
  const mend = (fault: string, cure: string, mended: Buffer): void => {
    faults.push(fault);
    cures.push(cure);
    bytes = mended;
  };
  if (isBinary(output)) return { bytes, faults, cures };
  const wide = fromUtf16(stored);
  if (wide) mend("is UTF-16", "save it as UTF-8", wide);
  else if (!isUtf8(stored) && isUtf8(output) && !stored.includes(0)) {
    const text = new TextDecoder("latin1").decode(stored);
    mend(
      "is not UTF-8 (it may be in a code page such as Windows-1252)",
      "save it as UTF-8",
      Buffer.from(text),
    );
  }
  if (startsWithBom(bytes) && !startsWithBom(output)) {
    mend("starts with a byte-order mark (BOM)", "save it without one", bytes.subarray(BOM.length));
  }
  if (bytes.includes("\r\n") && !output.includes("\r\n")) {
    const cure = "save it with LF, and mark it -text in .gitattributes";
    mend("has CRLF line ends", cure, fromRaw(bytes.toString("latin1").replaceAll("\r\n", "\n")));
  } else if (bytes.includes("\r") && !bytes.includes("\n") && !output.includes("\r")) {
    mend("has CR line ends", "save it with LF", fromRaw(bytes.toString("latin1").replaceAll("\r", "\n")));
  }
  return { bytes, faults, cures };
}

function startsWithBom(bytes: Buffer): boolean {
  return bytes.subarray(0, BOM.length).equals(BOM);
}

function fromUtf16(bytes: Buffer): Buffer | undefined {
  const text = detectEncoding(bytes).startsWith("utf-16") ? orUndefined(() => decodeText(bytes)) : undefined;
  return text === undefined || isBinary(Buffer.from(text)) ? undefined : Buffer.from(text);
}
