// The site's own words, in the order of LANGUAGES. `{name}` is a value, `[text]` links to the value `href`
// if there is one, and backticks mark code.

export const LANGUAGES = ['en', 'ja'] as const;
export type Language = (typeof LANGUAGES)[number];

export const WORDS = {
  // What differs between the ecosystems.
  'd6e.noun': ['app', 'アプリ'],
  'd6e.title': ['d6e App Registry', 'd6e アプリレジストリ'],
  'd6e.headline': ['Apps for your d6e workspace', 'd6e ワークスペースで使えるアプリ'],
  'd6e.manifest': ['`template.yaml`', '`template.yaml`'],
  'd6e.install': [
    "Choose Install in your d6e instance's marketplace. It sets the app up from this manifest.",
    'd6e のマーケットプレイスで「インストール」を選ぶと、このマニフェストからアプリが設定されます。',
  ],
  'plugins.noun': ['plugin', 'プラグイン'],
  'plugins.title': ['Plugin Marketplace', 'プラグインマーケット'],
  'plugins.headline': ['Plugins for your coding agent', 'コーディングエージェントで使えるプラグイン'],
  'plugins.manifest': [
    'a manifest such as `.claude-plugin/plugin.json`',
    '`.claude-plugin/plugin.json` などのマニフェスト',
  ],
  'plugins.install': [
    'No install command is on record. This is its manifest.',
    'インストールコマンドの記録がありません。マニフェストは次のとおりです。',
  ],
  'plugins.omission': [
    "Entries that are kept by hand in the marketplace's files are not shown on this site.",
    'マーケットプレイスのファイルに手作業で書かれた項目は、このサイトには表示されません。',
  ],

  // Every page.
  skip: ['Skip to content', '本文へ移動'],
  navigation: ['Site', 'サイト内'],
  language: ['Language', '言語'],
  browse: ['Browse', '探す'],
  whyNotListed: ['Why am I not listed?', '掲載されない理由'],
  rules: ['Rules', 'ルール'],
  authorsWork: ["Each {noun} is its author's work.", '各{noun}は、それぞれの作者の著作物です。'],
  keptIn: ['The list is kept in [{name}].', 'この一覧は [{name}] で管理されています。'],
  allAToZ: ['All {noun}s, A to Z', 'すべての{noun}（名前順）'],
  feed: ['Release feed', 'リリースのフィード'],
  one: ['1 {noun}', '1 件の{noun}'],
  many: ['{count} {noun}s', '{count} 件の{noun}'],
  loadFailed: [
    'The data could not be loaded. Reload the page to try again.',
    'データを読み込めませんでした。ページを再読み込みしてください。',
  ],
  verified: ['Verified', '確認済み'],
  unverified: ['Unverified', '未確認'],

  // Browsing.
  browseLead: [
    "Straight from their authors' repositories. Verified {noun}s were reviewed by this registry's maintainers.",
    '作者のリポジトリから直接掲載しています。「確認済み」の{noun}は、このレジストリの管理者がレビューしたものです。',
  ],
  search: ['Search {noun}s', '{noun}を検索'],
  searchHint: ['Search by name or purpose', '名前や用途で検索'],
  'facet.tier': ['Tier', 'レビュー'],
  'facet.category': ['Category', 'カテゴリ'],
  'facet.tool': ['Tool', 'ツール'],
  anyValue: ['All', 'すべて'],
  order: ['Order', '並び順'],
  'order.stars': ['Verified, then stars', '確認済み・スター順'],
  'order.newest': ['Newest release', 'リリースの新しい順'],
  'order.name': ['Name', '名前順'],
  stars: ['Stars', 'スター'],
  nothingMatches: ['Nothing matches', '見つかりませんでした'],
  tryFewer: [
    'Try fewer words, or [ask why a repository is not listed].',
    '検索語を減らすか、[リポジトリが掲載されない理由]を調べてください。',
  ],
  clear: ['Clear search and filters', '検索と絞り込みを解除'],
  showMore: ['Show more', 'さらに表示'],
  seeAll: ['See all', 'すべて表示'],
  publishFirst: ['Publish the first {noun}', '最初の{noun}を公開しましょう'],
  nothingListed: [
    'Nothing is listed yet. Already tried? [Look up your repository].',
    'まだ何も掲載されていません。公開済みの場合は、[リポジトリの状況]を調べてください。',
  ],
  allTitle: ['All {noun}s', 'すべての{noun}'],
  allLead: ['{total}, by namespace and name.', '{total}を、名前空間と名前の順に並べています。'],
  pages: ['Pages', 'ページ'],
  'category.ai': ['AI', 'AI'],
  'category.analytics': ['Analytics', '分析'],
  'category.business': ['Business', 'ビジネス'],
  'category.communication': ['Communication', 'コミュニケーション'],
  'category.design': ['Design', 'デザイン'],
  'category.development': ['Development', '開発'],
  'category.productivity': ['Productivity', '生産性'],
  'category.security': ['Security', 'セキュリティ'],
  'category.other': ['Other', 'その他'],

  // An app's page.
  fileUnreadable: [
    "The registry's file for this {noun} could not be read.",
    'この{noun}の詳細ファイルを読み込めませんでした。',
  ],
  stale: [
    'The repository has a problem, so this may not be its newest version. [See the findings].',
    'リポジトリに問題があるため、最新のバージョンではない可能性があります。[指摘を見る]',
  ],
  held: [
    'The registry is keeping back a version from this repository. [See which, and why].',
    'このリポジトリには、レジストリが掲載を止めているバージョンがあります。[理由を見る]',
  ],
  noReadme: ['There is none.', 'README はありません。'],
  versions: ['Versions', 'バージョン'],
  latest: ['Latest', '最新'],
  manifest: ['Manifest', 'マニフェスト'],
  install: ['Install', 'インストール'],
  notVerified: [
    'Not verified. [Read its source] before you install it.',
    '未確認です。インストールする前に[ソース]を読んでください。',
  ],
  noManifest: ['No manifest address is on record.', 'マニフェストの URL の記録がありません。'],
  noCommand: [
    'Made for {tools}, with no command to copy.',
    '{tools} に対応していますが、コピーできるコマンドはありません。',
  ],
  signInFirst: [
    'This marketplace is private. Git must be signed in to an account that can read it and the plugin.',
    'このマーケットプレイスは非公開です。マーケットプレイスとプラグインを読めるアカウントで、Git にサインインしておいてください。',
  ],
  copy: ['Copy', 'コピー'],
  copyThis: ['Copy: {title}', 'コピー: {title}'],
  copied: ['Copied', 'コピー済み'],
  selected: ['Selected', '選択済み'],
  contents: ['What it adds', '追加される機能'],
  more: ['{count} more', 'ほか {count} 件'],
  about: ['About', '概要'],
  author: ['Author', '作者（自己申告）'],
  license: ['License', 'ライセンス'],
  homepage: ['Homepage', 'ホームページ'],
  repository: ['Repository', 'リポジトリ'],
  starsWhenListed: ['{count} when listed', '{count}（掲載時）'],
  released: ['Released', 'リリース日'],
  keywords: ['Keywords', 'キーワード'],
  lastRun: ['Last run', '前回の巡回'],
  inRepository: ['{findings} in its repository', 'リポジトリ全体で {findings}'],
  pictures: ['Pictures', '画像'],
  screenshot: ['Screenshot {number}', 'スクリーンショット {number}'],
  badge: ['Badge for your README', 'README 用のバッジ'],
  'resource.agents': ['Agents', 'エージェント'],
  'resource.commands': ['Commands', 'コマンド'],
  'resource.effects': ['Effects', 'エフェクト'],
  'resource.files': ['Files', 'ファイル'],
  'resource.hooks': ['Hooks', 'フック'],
  'resource.rules': ['Rules', 'ルール'],
  'resource.servers': ['Servers', 'サーバー'],
  'resource.skills': ['Skills', 'スキル'],
  'resource.stfs': ['Functions', '関数'],
  'resource.workflows': ['Workflows', 'ワークフロー'],

  // What it can reach.
  reach: ['What it can reach', 'アクセスできる範囲'],
  reachUnknown: [
    'Not recorded for this version. Read its source.',
    'このバージョンでは記録されていません。ソースを読んでください。',
  ],
  scriptsNotRead: [
    'Its scripts were not read for this version, so it may reach more than its configuration declares.',
    'このバージョンのスクリプトは解析されていません。設定で宣言された範囲を超えてアクセスする可能性があります。',
  ],
  someNotRead: [
    'It runs code that could not be read, so it may reach more.',
    '解析できなかったコードを実行するため、ほかにもアクセスする可能性があります。',
  ],
  fetchedNotRead: [
    'What its images and packages hold was not read, so it may reach more.',
    'イメージやパッケージの中身は解析していないため、ほかにもアクセスする可能性があります。',
  ],
  computed: [
    '`computed` marks a value that is worked out only when the code runs.',
    '`computed` は、実行時に決まるため特定できなかった値です。',
  ],
  noneFound: ['None found in what was read', '解析した範囲で見つからなかったもの'],
  reachMethod: [
    'Found by reading its files, not by running them. This is no verdict on its safety.',
    'ファイルを実行せずに解析した結果です。安全性を保証するものではありません。',
  ],
  new: ['New', '新規'],
  gained: ['New reach since {version}', '{version} から増えたアクセス範囲'],
  notCompared: [
    'Its reach is not compared with {version}, since the two were not read alike.',
    '解析した範囲が異なるため、{version} とはアクセス範囲を比較していません。',
  ],
  'reach.commands': ['Container commands', 'コンテナのコマンド'],
  'reach.connectors': ['Connectors', 'コネクタ'],
  'reach.env': ['Environment keys', '環境変数'],
  'reach.hooks': ['Hooks', 'フック'],
  'reach.hosts': ['Hosts', '接続先ホスト'],
  'reach.images': ['Docker images', 'Docker イメージ'],
  'reach.packages': ['Packages', 'パッケージ'],
  'reach.paths': ['Credential stores', '認証情報の保存場所'],
  'reach.servers': ['Servers', 'サーバー'],
  'reach.unread': ['Code not read', '解析できなかったコード'],
  'reach.workspace': ['Workspace data', 'ワークスペースのデータ'],

  // The look-up.
  statusLead: [
    'Every repository that a run has met gets an answer: where it stands, and what to mend.',
    '巡回で見つかったすべてのリポジトリについて、現在の状況と修正すべき点を確認できます。',
  ],
  repositoryHint: ['owner/name, or its address', 'owner/name または URL'],
  lookUp: ['Look up', '調べる'],
  needsScript: [
    "The look-up needs JavaScript. `d6e-registry status OWNER/NAME` gives the same answer, as does the registry's `status.yaml`.",
    'この検索には JavaScript が必要です。`d6e-registry status OWNER/NAME` やレジストリの `status.yaml` でも同じ内容を確認できます。',
  ],
  'state.listed': ['Listed', '掲載中'],
  'meaning.listed': ['It is in the catalog.', 'カタログに掲載されています。'],
  'state.unchecked': ['Listed, unchecked', '掲載中（未検査）'],
  'meaning.unchecked': [
    'Its listed version was entered by hand or by another script, and no run has checked it.',
    '掲載中のバージョンは手作業や別のスクリプトで登録されたもので、巡回では検査していません。',
  ],
  'state.held': ['Listed, with a version kept back', '掲載中（保留中のバージョンあり）'],
  'meaning.held': [
    'A version is waiting, or was yanked. The findings below say which.',
    '掲載待ち、または取り下げられたバージョンがあります。詳しくは下記の指摘のとおりです。',
  ],
  'state.partly': ['Partly listed', '一部のみ掲載中'],
  'meaning.partly': ['The errors below keep the rest out.', '下記のエラーのため、残りは掲載されていません。'],
  'state.stale': ['Listed at an older version', '以前のバージョンを掲載中'],
  'meaning.stale': [
    'Its last good version stays until this is mended.',
    '修正されるまで、問題のなかった最後のバージョンを掲載します。',
  ],
  'state.rejected': ['Not listed', '未掲載'],
  'meaning.rejected': [
    'The findings below say why. After a push, the next run reads it again.',
    '理由は下記の指摘のとおりです。プッシュすると、次回の巡回で再び読み込まれます。',
  ],
  'state.blocked': ['Blocked', 'ブロック済み'],
  'meaning.blocked': [
    'Only the operator can lift a block. If you have installed anything from it, remove that.',
    'ブロックを解除できるのは管理者だけです。ここからインストールしたものがあれば、削除してください。',
  ],
  'state.yanked': ['Yanked', '取り下げ済み'],
  'meaning.yanked': [
    'No version is left to list. If you have installed one that was yanked, remove it.',
    '掲載できるバージョンが残っていません。取り下げられたバージョンをインストールしていれば、削除してください。',
  ],
  'state.removed': ['Removed', '掲載終了'],
  'meaning.removed': [
    'It was listed once, and returns when the cause is gone.',
    '以前は掲載されていました。原因が解消されると再び掲載されます。',
  ],
  'state.pending': ['Waiting', '掲載待ち'],
  'meaning.pending': [
    'It has been found. The findings below say what it waits for.',
    'リポジトリは見つかっています。待っている理由は下記の指摘のとおりです。',
  ],
  'state.unknown': ['Seen', '検出済み'],
  'meaning.unknown': ['This is what the last run recorded.', '前回の巡回で記録された内容です。'],
  'state.unseen': ['Not seen yet', 'まだ見つかっていません'],
  'meaning.unseen': [
    'The registry has no record of a repository of this name. It may lack one of the steps below, or be newer than the last run.',
    'この名前のリポジトリの記録はありません。下記の手順を満たしていないか、前回の巡回より後に作られた可能性があります。',
  ],
  finding: ['finding', '指摘'],
  noFindings: ['No findings', '指摘はありません'],
  error: ['Error', 'エラー'],
  warning: ['Warning', '警告'],
  listedAs: ['In the catalog as', 'カタログでの名前'],
  matching: ['Matching repositories', '一致するリポジトリ'],
  didYouMean: ['Did you mean', 'もしかして'],

  // How to be listed.
  howToGetListed: ['How to get listed', '掲載までの手順'],
  write: ['Write the {noun}', '{noun}を作る'],
  writeHow: [
    'Put {manifest} at the root of {repository}. `{command}` starts one.',
    '{repository}のルートに {manifest}を置きます。ひな形は `{command}` で作れます。',
  ],
  publicRepository: ['a public repository', '公開リポジトリ'],
  anyRepository: ['a repository', 'リポジトリ'],
  check: ['Check it', '検証する'],
  checkHow: [
    "`d6e-registry validate` gives the registry's verdict on your files before you push.",
    '`d6e-registry validate` を使うと、プッシュする前にレジストリと同じ判定を確認できます。',
  ],
  addTopic: ['Add the topic', 'トピックを付ける'],
  addTopicHow: [
    "Give the repository the topic {topics}. The registry's next run finds it.",
    'リポジトリにトピック {topics} を付けると、次回の巡回で見つかります。',
  ],
  addTopicIfOwned: [
    'If the repository belongs to {owners}, give it the topic {topics}. For any other, ask the maintainers to add it under `sources`.',
    '{owners} のリポジトリには、トピック {topics} を付けます。それ以外は、`sources` に追加するよう管理者に依頼してください。',
  ],
  or: ['or', 'または'],
  ask: ['Ask to be added', '追加を依頼する'],
  askHow: [
    'This registry finds nothing by topic. Ask its maintainers to add your repository under `sources`.',
    'このレジストリはトピックでは探しません。リポジトリを `sources` に追加するよう、管理者に依頼してください。',
  ],

  // The other pages.
  rulesLead: [
    'What a run checks in every {noun}. Each finding names one of these.',
    '巡回のたびに各{noun}で検査する項目です。指摘には、このいずれかの名前が付きます。説明は英語です。',
  ],
  'rules.error': ['These keep a version out', '掲載を止めるルール'],
  'rules.warning': ['These advise, or say what the registry did', '助言や、レジストリの対応を知らせるルール'],
  notFound: ['There is no such page', 'ページが見つかりません'],
  mayHaveLeft: [
    'The {noun} that you want may have left the registry. [Look up its repository] to learn why.',
    'お探しの{noun}は掲載を終了した可能性があります。理由は[リポジトリの状況]で確認できます。',
  ],
  browseCatalog: ['Browse the catalog', 'カタログを見る'],
} satisfies Record<string, [en: string, ja: string]>;

export type Word = keyof typeof WORDS;
