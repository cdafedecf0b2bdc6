export * from "./define/public.js";
