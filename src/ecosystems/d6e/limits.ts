export const MANIFEST = 'template.yaml';

export const MAX_MANIFEST_BYTES = 500_000;
export const MAX_NAMED_FILES = 500;
export const MAX_PATH_LENGTH = 300;
export const MAX_PATH_DEPTH = 20;

/** How much of the named files is scanned: for each file, and for the whole app. */
export const MAX_SCANNED_FILE_BYTES = 500_000;
export const MAX_SCANNED_APP_BYTES = 5_000_000;

/** For each kind of reach. More is refused, since a list cut short could hide an item from review. */
export const MAX_CAPABILITIES = 100;

export const ADVISED_PROMPT_LENGTH = 2_000;

export const MAX_FINDINGS_PER_CHECK = 50;
