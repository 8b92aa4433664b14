export const MANIFEST = 'template.yaml';

export const MAX_MANIFEST_BYTES = 500_000;
export const MAX_NAMED_FILES = 500;
export const MAX_PATH_LENGTH = 300;
export const MAX_PATH_DEPTH = 20;

/** What is checked of the files that a manifest names: of each, and of all together. */
export const MAX_SCANNED_FILE_BYTES = 500_000;
export const MAX_SCANNED_APP_BYTES = 5_000_000;

/** Of hosts, of images and of `env` keys. More is refused, since a list cut short could hide one from review. */
export const MAX_CAPABILITIES = 100;

export const ADVISED_PROMPT_LENGTH = 2_000;

export const MAX_FINDINGS_PER_CHECK = 50;
