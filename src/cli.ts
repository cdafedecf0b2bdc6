import { main } from "./cli/main.js";
import { provided } from "./plan/loader/external.js";
import * as argvet from "./index.js";

provided.set("argvet", argvet);
void main(process.argv.slice(2));
