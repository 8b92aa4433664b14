import type { Connection } from './github/client.ts';
import { GitHubApi } from './github/index.ts';
import { githubLinks } from './github/links.ts';
import { Unreadable, type History, type Links, type Repository, type Search, type Source } from './source.ts';

/** GitHub's API finds repositories and says which changed. It or git reads them. */
export class HostedSource implements Source {
  readonly kind = 'github';
  readonly hosted = true;
  readonly links: Links;
  readonly api: GitHubApi;

  constructor(connection: Connection) {
    this.links = githubLinks(connection.serverUrl);
    this.api = new GitHubApi(connection);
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

  open(repository: Repository): History {
    return this.api.open(repository);
  }

  lookAtRefs(url: string): Promise<string | Unreadable> {
    return Promise.resolve(new Unreadable(`${url} is not on GitHub`));
  }

  halted() {
    return this.api.halted();
  }
}
