import { GitReader } from './git/index.ts';
import type { Connection } from './github/client.ts';
import { GitHubApi } from './github/index.ts';
import { githubLinks } from './github/links.ts';
import type { History, Links, Repository, Search, Source, Transport } from './source.ts';

/** GitHub's API finds repositories and says which changed. It or git reads them. */
export class HostedSource implements Source {
  readonly kind = 'github';
  readonly hosted = true;
  readonly links: Links;
  readonly api: GitHubApi;
  readonly #git: GitReader;

  constructor(connection: Connection) {
    this.links = githubLinks(connection.serverUrl);
    this.api = new GitHubApi(connection);
    this.#git = new GitReader(connection);
  }

  enumerate(search: Search, onProgress: (found: number) => void) {
    return this.api.enumerate(search, onProgress);
  }

  lookUp(nodeId: string) {
    return this.api.lookUp(nodeId);
  }

  findRepository(name: string) {
    return this.api.findRepository(name);
  }

  findAccount(login: string) {
    return this.api.findAccount(login);
  }

  open(repository: Repository, transport: Transport): History {
    const withGit = transport === 'git' || repository.url !== undefined;
    return withGit ? this.#git.open(repository) : this.api.open(repository);
  }

  lookAtRefs(url: string) {
    return this.#git.lookAtRefs(url);
  }

  halted() {
    return this.api.halted() ?? this.#git.halted();
  }
}
