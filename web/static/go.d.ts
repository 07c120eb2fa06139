/** Defined by Go's wasm_exec.js. */
declare class Go {
  importObject: WebAssembly.Imports;
  exit: (status: number) => void;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** Defined by unpack.js. */
declare var millpondUnpack: (file: Uint8Array<ArrayBuffer>) => Uint8Array<ArrayBuffer>;
