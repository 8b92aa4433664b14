import { digest } from '../../support/data.ts';
import type { Release, Texts } from '../ecosystem.ts';
import { reachOf } from './reach/capabilities.ts';
import type { JudgedFile } from './validate/files.ts';
import type { ValidManifest } from './validate/manifest.ts';

export function releaseOf(parts: {
  folder: string;
  manifest: { path: string; oid: string };
  app: ValidManifest;
  files: JudgedFile[];
  texts: Texts;
}): Release {
  const { folder, manifest, app, files, texts } = parts;
  const { version, prompt, resources, steps } = app;
  const oids = Object.fromEntries([manifest, ...files].map(({ path, oid }) => [path, oid]));
  const code = files.flatMap(({ path, code }) =>
    code ? { path, why: `STF ${code.stf}`, text: code.text, unread: code.unread } : [],
  );
  return {
    version,
    contents: {
      manifestPath: manifest.path,
      ...(folder && { path: folder }),
      // Pins in every registry are compared with this, so its form cannot change.
      digest: digest(JSON.stringify(oids)),
      resources,
      ...reachOf(app.capabilities, files),
    },
    texts,
    namedFiles: files.map(({ path }) => path),
    review: { steps, passages: prompt ? { Prompt: prompt } : {}, code, files: oids },
  };
}
