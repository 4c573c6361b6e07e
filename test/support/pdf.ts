/** Reads PDFs. PDF.js expects a global `Iterator`, which Node 20 lacks. */
export { extractText, getMeta } from 'unpdf';

function Iterator() {}
Iterator.prototype = Object.getPrototypeOf(Object.getPrototypeOf([].values()));
globalThis.Iterator ??= Iterator;
