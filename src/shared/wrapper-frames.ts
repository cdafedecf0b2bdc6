/** The name of the function that the loader puts around a call in a long file. */
export const WRAPPER = "$argvet";

/** A frame of the code as it was written: `site` tells its function, and `place` its position. */
export interface WrittenSite {
  readonly site: NodeJS.CallSite;
  readonly place: NodeJS.CallSite;
}

/** Joins each wrapper's frame with that of the function around it. */
export function joinWrappers(sites: readonly NodeJS.CallSite[]): WrittenSite[] {
  const joined: WrittenSite[] = [];
  for (let at = 0, place = sites[0]; place; place = sites[++at]) {
    const site = place.getFunctionName() === WRAPPER ? sites[++at] : place;
    joined.push({ site: site ?? place, place });
  }
  return joined;
}
