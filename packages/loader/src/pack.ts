// Reads a program's code and its code caches from files.
const fs = process.getBuiltinModule("node:fs");

/** How much of a cache's second copy is compared at a time. */
const PIECE = 32_768;

/**
 * Every read goes into the same memory, since touching a page for the first time costs more than filling it.
 * So what a read returns is valid only until the next.
 */
let memory = Buffer.allocUnsafeSlow(1 << 20);

function read(descriptor: number, offset: number, length: number): Buffer {
  if (memory.length < length + PIECE) memory = Buffer.allocUnsafeSlow(length + PIECE);
  if (fs.readSync(descriptor, memory, 0, length, offset) < length)
    throw new Error("a file of the program is cut short");
  return memory.subarray(0, length);
}

/**
 * V8 can crash on a damaged code cache, so each is stored twice over, and is used only if its copies are equal.
 * Comparing them takes far less time than loading a module that has a checksum.
 */
function readDoubled(descriptor: number, offset: number, length: number): Buffer | undefined {
  const half = length >> 1;
  const cache = read(descriptor, offset, half);
  for (let start = 0; start < half; start += PIECE) {
    const end = Math.min(start + PIECE, half);
    const size = fs.readSync(descriptor, memory, half, end - start, offset + half + start);
    if (cache.compare(memory, half, half + size, start, end) !== 0) return undefined;
  }
  return cache;
}

/** Reads a file that holds one code cache. */
export function readCacheFile(path: string): Buffer | undefined {
  const descriptor = fs.openSync(path, "r");
  try {
    return readDoubled(descriptor, 0, fs.fstatSync(descriptor).size);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** A file that holds many. */
export interface Pack {
  read(name: string): Buffer;
  readCache(name: string): Buffer | undefined;
}

/**
 * A pack is a table and then the contents of its files. The table is its own length, in ten digits, and a line for each file.
 * The file stays open, so a later build may delete it while the program runs.
 */
export function openPack(path: string): Pack {
  const descriptor = fs.openSync(path, "r");
  const tableLength = Number(read(descriptor, 0, 10).toString());
  const table = read(descriptor, 0, tableLength).toString();
  function find(name: string): [offset: number, length: number] {
    const line = table.indexOf(`\n${name} `);
    if (line < 0) throw new Error(`${path} lacks ${name}`);
    const fields = table.slice(line, line + name.length + 30).split(" ");
    return [tableLength + Number(fields[1]), Number(fields[2])];
  }
  return {
    read: (name) => read(descriptor, ...find(name)),
    readCache: (name) => readDoubled(descriptor, ...find(name)),
  };
}
