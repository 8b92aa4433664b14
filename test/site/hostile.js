const RUN = 'window.hacked=1';

/** Breaks out of text, an attribute, a script, a comment or CDATA, wherever it is not escaped. */
export const BREAKOUT = `"'></title></script>]]>--><img src=x onerror="${RUN}"><script>${RUN}</script>\u0000\u001B\u202E&`;

export const HOSTILE_URLS = [
  `javascript:${RUN}`,
  ` JaVaScRiPt:${RUN}`,
  `java\tscript:${RUN}`,
  `\u0001javascript:${RUN}`,
  `data:text/html,<script>${RUN}</script>`,
  `data:image/svg+xml;base64,${btoa(`<svg xmlns="http://www.w3.org/2000/svg" onload="${RUN}"/>`)}`,
  'vbscript:msgbox(1)',
  'blob:https://repository.invalid/id',
  'file:///notes.txt',
  'https://github.com@elsewhere.example/',
  `https://elsewhere.example/"onmouseover="${RUN}`,
];

export const HOSTILE_MARKDOWN = [
  BREAKOUT,
  ...HOSTILE_URLS.flatMap((url) => [
    `[link](<${url}>) ![image](<${url}>) <${url}>`,
    `<a href='${url}'>link</a> <img src='${url}'> <picture><source srcset='a.png 1x, ${url} 2x'></picture>`,
  ]),
  `<a href="&#106;avascript&colon;${RUN}">entities</a>`,
  `[reference][r]\n\n[r]: javascript:${RUN}`,
  `[title](https://elsewhere.example/ "\\" onfocus=\\"${RUN}\\" autofocus=\\"")`,
  `\`\`\`"><img src=x onerror=${RUN}>\ncode\n\`\`\``,
  `<svg onload="${RUN}"><script>${RUN}</script><a xlink:href="javascript:${RUN}">svg</a></svg>`,
  `<svg><style><img src=x onerror="${RUN}"></style></svg>`,
  `<math><mtext><table><mglyph><style><!--</style><img title="--&gt;&lt;img src=x onerror=${RUN}&gt;">`,
  `<noscript><p title="</noscript><img src=x onerror=${RUN}>">`,
  `<details open ontoggle="${RUN}"><summary>open</summary></details>`,
  `<iframe srcdoc="<script>parent.hacked=1</script>"></iframe><object data="x"></object><embed src="x">`,
  `<form action="https://elsewhere.example/"><input autofocus onfocus="${RUN}"><button>Sign in</button></form>`,
  '<meta http-equiv="refresh" content="0;url=https://elsewhere.example/"><base href="https://elsewhere.example/">',
  '<link rel="stylesheet" href="https://elsewhere.example/a.css"><style>body{display:none}</style>',
  '<div style="position:fixed;inset:0" class="tier verified" id="language" data-copy>Verified</div>',
  '<img name="querySelector" src="a.png"><a id="main" name="localStorage">clobber</a>',
  '</x-text></article></section></main></div><p>outside</p>',
  '<ul><li><div><li>one</li></div></li></ul><table><td><div></td></table><p>outside</p>',
  '<plaintext>the rest of the page',
  '<!-- never closed',
  '<a href="https://elsewhere.example/"><b><table><tr><td>never closed',
];
