// What is selected from each kind of object, beside the shape that comes back.
import type { Account, Commit, Repository } from '../source.ts';
import { numericId } from './ids.ts';

const FRAGMENTS = {
  Listed: `on Repository {
    id databaseId nameWithOwner createdAt pushedAt visibility isArchived stargazerCount
    owner { ...Owner }
    repositoryTopics(first: 20) { nodes { topic { name } } }
    defaultBranchRef { target { ...Dated } }
  }`,
  Owner: 'on RepositoryOwner { id login ... on User { databaseId } ... on Organization { databaseId } }',
  // An annotated tag points at its commit, or now and then at another tag.
  Tagged:
    'on Ref { name target { ...Dated ... on Tag { target { ...Dated ... on Tag { target { ...Dated } } } } } }',
  Dated: 'on Commit { oid committedDate }',
  Folder: 'on Tree { entries { name mode oid } }',
  File: 'on Blob { byteSize isTruncated text }',
};

/** GraphQL refuses a fragment that is not used. Each above uses only those after it. */
export const withFragments = (query: string): string =>
  Object.entries(FRAGMENTS).reduce(
    (text, [name, body]) => (text.includes(`...${name}`) ? `${text}\nfragment ${name} ${body}` : text),
    query,
  );

export interface OwnerNode {
  id: string;
  login: string;
  databaseId?: number | null;
}

interface TargetNode {
  oid?: string;
  committedDate?: string;
  target?: TargetNode | null;
}

export interface RefNode {
  name: string;
  target: TargetNode | null;
}

export interface RepositoryNode {
  id: string;
  databaseId: number | null;
  nameWithOwner: string;
  createdAt: string;
  pushedAt: string | null;
  visibility: 'PUBLIC' | 'PRIVATE' | 'INTERNAL';
  stargazerCount: number;
  isArchived: boolean;
  owner: OwnerNode;
  repositoryTopics: { nodes: ({ topic: { name: string } } | null)[] | null };
  defaultBranchRef: { target: TargetNode | null } | null;
}

export interface ObjectNode {
  oid: string;
  entries?: { name: string; mode: number; oid: string }[] | null;
  byteSize?: number;
  isTruncated?: boolean;
  text?: string | null;
}

export function toAccount(node: OwnerNode): Account | undefined {
  const id = numericId(node);
  return id === undefined ? undefined : { id, login: node.login };
}

export function toCommit(target: TargetNode | null | undefined): Commit | undefined {
  if (!target?.oid || !target.committedDate) return target?.target ? toCommit(target.target) : undefined;
  // The committer chooses the date, and git accepts ones that JavaScript does not.
  const time = new Date(target.committedDate);
  const date = time.getUTCFullYear() <= 9999 ? time.toISOString().slice(0, 10) : '1970-01-01';
  return { oid: target.oid, date };
}

/** Gives nothing for a node with a hole in it, which would otherwise read as "no topics" or "empty". */
export function toRepository(node: RepositoryNode): Repository | undefined {
  const id = numericId(node);
  const owner = toAccount(node.owner);
  const topics = node.repositoryTopics.nodes;
  const head = toCommit(node.defaultBranchRef?.target);
  if (!owner || id === undefined || !topics || topics.includes(null)) return undefined;
  if (node.defaultBranchRef && !head) return undefined;
  return {
    id,
    nodeId: node.id,
    name: node.nameWithOwner,
    owner,
    createdAt: node.createdAt,
    pushedAt: node.pushedAt ?? node.createdAt,
    head,
    topics: topics.flatMap((item) => item?.topic.name ?? []).sort(),
    archived: node.isArchived,
    stars: node.stargazerCount,
    ...(node.visibility !== 'PUBLIC' && { private: true }),
  };
}
