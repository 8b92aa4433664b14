// Tells binary from text by extension. A file that is in neither list is read, and judged by its bytes.

export const isBinaryName = (path: string): boolean =>
  /\.(png|jpe?g|gif|webp|avif|heic|ico|bmp|tiff?|pdf|docx?|xls[xm]?|pptx?|od[tsp]|zip|gz|tgz|bz2|xz|7z|tar|wasm|woff2?|[ot]tf|ttc|mp[34]|wav|ogg|mov|webm|parquet|sqlite3?|onnx|bin)$/i.test(
    path,
  );

export const isTextName = (path: string): boolean =>
  /\.(txt|md|markdown|[ct]sv|jsonl?|ya?ml|toml|ini|cfg|conf|env|xml|html?|svg|css|sql|[cm]?js|ts|py|sh|ps1|bat|log|pem|key)$/i.test(
    path,
  );
