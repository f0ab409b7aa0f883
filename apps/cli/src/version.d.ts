/** The version in package.json, which the build puts in. */
declare const VERSION: string;
