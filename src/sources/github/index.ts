import { Unreadable, type Account, type Repository, type Sighting, type Search } from '../source.ts';
import type { Question } from './batch.ts';
import { Batcher, type FieldValue } from './batcher.ts';
import { Census } from './census.ts';
import { GitHubClient, type Connection } from './client.ts';
import { toAccount, toRepository, type OwnerNode, type RepositoryNode } from './fragments.ts';
import { GitHubHistory } from './history.ts';
import { RepositoryObjects } from './objects.ts';

/** Makes a full batch of look-ups as large as a page of the listing. */
const REPOSITORY_WEIGHT = 1.5625;

export class GitHubApi {
  readonly client: GitHubClient;
  readonly #batcher: Batcher;
  #opened = 0;

  constructor(connection: Connection) {
    this.client = new GitHubClient(connection);
    this.#batcher = new Batcher(this.client);
  }

  enumerate(search: Search, onProgress: (found: number) => void) {
    return new Census(this.client, search, (nodeId) => this.lookUp(nodeId), onProgress).take();
  }

  lookUp(nodeId: string) {
    return this.#sight((bind) => `node(id: ${bind(nodeId, 'ID')}) { ...Listed }`);
  }

  findRepository(fullName: string) {
    const [owner = '', name = ''] = fullName.split('/');
    return this.#sight((bind) => `repository(owner: ${bind(owner)}, name: ${bind(name)}) { ...Listed }`);
  }

  async findAccount(login: string): Promise<Account | 'gone' | 'unreadable'> {
    const reply = await this.#ask(1, (bind) => `repositoryOwner(login: ${bind(login)}) { ...Owner }`);
    if (reply instanceof Unreadable) return 'unreadable';
    return reply.value ? (toAccount(reply.value as OwnerNode) ?? 'unreadable') : 'gone';
  }

  open(repository: Repository) {
    const objects = new RepositoryObjects(this.client, this.#batcher, repository, this.#opened++);
    return new GitHubHistory(objects, repository.head);
  }

  halted() {
    return this.client.halted();
  }

  async #sight(field: Question['field']): Promise<Sighting> {
    const reply = await this.#ask(REPOSITORY_WEIGHT, field);
    if (reply instanceof Unreadable) return { kind: 'unreadable', fault: reply };
    if (reply.notFound) return { kind: 'gone' };
    const node = reply.value as RepositoryNode | null;
    const repository = node?.owner && toRepository(node);
    if (repository) return { kind: repository.private ? 'private' : 'found', repository };
    return { kind: 'unreadable', fault: new Unreadable('GitHub returned only part of it') };
  }

  async #ask(weight: number, field: Question['field']): Promise<FieldValue | Unreadable> {
    try {
      return await this.#batcher.ask({ weight, field });
    } catch (error) {
      if (error instanceof Unreadable) return error;
      throw error;
    }
  }
}
