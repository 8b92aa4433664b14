// What pages are made from, once the registry's files have been checked.

/** Text by locale, the default first. Text that names no locale has the empty one. */
export type Translations = [locale: string, text: string][];

/** As much of a listing as the first page shows and searches. */
export interface Card {
  /** `namespace/name`, safe in a path and in a URL. */
  id: string;
  description: Translations;
  tier: 'verified' | 'unverified';
  category: string;
  icon: string;
  version: string;
  tools: string[];
  stars?: number;
  // The rest is from the detail file.
  displayName?: string;
  keywords?: string[];
  /** The date of its newest version. */
  released?: string;
}

export interface FindingView {
  rule: string;
  severity: 'error' | 'warning';
  message: string;
  file?: string;
  line?: number;
}

/** What the look-up knows about one repository. */
export interface StatusView {
  repo: string;
  /** Always http or https. */
  url?: string;
  /** As the status file has it, or `unchecked` where no run has read what is listed. */
  state: string;
  /** The ids of its listed apps. */
  apps: string[];
  findings: FindingView[];
}

/** The scripts that carry data, and the global that each one sets. Unlike JSON, they load from disk too. */
export interface SiteData {
  apps: Card[];
  repositories: StatusView[];
}

export const dataGlobal = (name: keyof SiteData): string => `catalog:${name}`;

/** Holds the path of the script that has the next part of the data, or nothing after the last. */
export const nextGlobal = (name: keyof SiteData): string => `catalog:${name}:next`;
