import { importSources } from '../commands/import.ts';
import { layoutOf, marketplaceOf, switchOf, type Setting } from '../commands/settings.ts';
import { agentPlugins } from '../ecosystems/agent-plugins/index.ts';
import { importReport } from '../report/import.ts';
import { finish } from './output.ts';

export async function runImport(setting: Setting): Promise<void> {
  const layout = layoutOf(setting, process.cwd(), agentPlugins.publishedFiles);
  const imported = await importSources(layout, marketplaceOf(setting, layout.root));
  finish({
    json: switchOf(setting, 'json'),
    ok: true,
    data: imported,
    report: () => importReport(imported, layout.verified),
  });
}
