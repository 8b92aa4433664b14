// Everything that can be said of an app from the text of its manifest alone.
import { posix } from 'node:path';
import schema from '../../../../schema/template.schema.json' with { type: 'json' };
import type { Capabilities, Localised } from '../../../registry/formats.ts';
import { isError, type Finding } from '../../../findings/finding.ts';
import { commonFinding } from '../../../findings/rules.ts';
import { credentialsIn } from '../../../scan/credentials.ts';
import { schemaChecker, withoutEmptyKeys } from '../../../parse/schema.ts';
import { findSecrets } from '../../common/secrets.ts';
import { parseYaml } from '../../../parse/yaml.ts';
import type { Offer } from '../../ecosystem.ts';
import { capabilitiesOf, tooManyCapabilities } from '../reach/capabilities.ts';
import { escapedCredentials } from './credentials.ts';
import { brokenEffectMappings } from './effects.ts';
import { outdatedForms, unreadableVariables } from './engine.ts';
import { deviceNames, duplicateNames, unknownReferences } from './names.ts';
import { insecureUrls, unpinnedImages } from './network.ts';
import { namedFilesOf, type NamedFile } from './paths.ts';
import { hiddenText, promptThatIsPath, riskyPrompt } from './prompt.ts';
import { Field, RESOURCE_LISTS } from '../read/field.ts';
import { MAX_FINDINGS_PER_CHECK } from '../limits.ts';
import { installSteps } from '../reach/review.ts';

export interface ValidManifest {
  version: string;
  description: Localised;
  prompt: string;
  resources: Record<string, number>;
  capabilities: Capabilities;
  steps: string[];
}

export interface JudgedManifest {
  findings: Finding[];
  files: NamedFile[];
  /** Present if the name and namespace are valid. */
  identity?: Pick<Offer, 'namespace' | 'name' | 'places'>;
  /** Present if no finding is an error. */
  app?: ValidManifest;
}

/** Each yields findings of one severity, so stopping it early never hides an error behind warnings. */
type Check = (manifest: Field, source: string) => Iterable<Finding>;

const CHECKS: Check[] = [
  deviceNames,
  duplicateNames,
  unknownReferences,
  promptThatIsPath,
  riskyPrompt,
  hiddenText,
  insecureUrls,
  unpinnedImages,
  outdatedForms,
  unreadableVariables,
  brokenEffectMappings,
];

const checkSchema = schemaChecker(schema);

export function judgeManifest(source: string, path: string): JudgedManifest {
  const secrets = findSecrets(source, path);
  const document = parseYaml(source, path);
  if ('problem' in document) {
    const { place, problem, fix } = document;
    return { findings: [commonFinding('yaml-syntax', place, problem, fix), ...secrets], files: [] };
  }
  const manifest = new Field(document);
  const named = namedFilesOf(manifest, posix.dirname(path));
  const capabilities = capabilitiesOf(manifest);
  const findings = [
    ...(secrets.length > 0 ? secrets : firstOf(escapedCredentials(manifest))),
    ...checkSchema(document),
    ...named.findings,
    ...tooManyCapabilities(capabilities, manifest),
    ...CHECKS.flatMap((check) => firstOf(check(manifest, source))),
  ];
  return {
    findings,
    files: named.files,
    identity: identityOf(manifest),
    app: findings.some(isError) ? undefined : appOf(manifest, capabilities),
  };
}

function firstOf(findings: Iterable<Finding>): Finding[] {
  const first: Finding[] = [];
  for (const finding of findings) if (first.push(finding) === MAX_FINDINGS_PER_CHECK) break;
  return first;
}

const { slug } = schema.definitions;
const SLUG = new RegExp(slug.pattern);

// A credential can be a valid name, and must not be published as one.
const isName = (text: string) =>
  text.length <= slug.maxLength && SLUG.test(text) && credentialsIn(text).length === 0;

function identityOf(manifest: Field): JudgedManifest['identity'] {
  const [name, namespace] = [manifest.get('name'), manifest.get('namespace')];
  if (!isName(name.text) || !isName(namespace.text)) return undefined;
  const places = { name: name.place, namespace: namespace.place, version: manifest.get('version').place };
  return { namespace: namespace.text, name: name.text, places };
}

const appOf = (manifest: Field, capabilities: Capabilities): ValidManifest => ({
  version: manifest.get('version').text,
  description: withoutEmptyKeys(manifest.get('description').value) as Localised,
  prompt: manifest.get('template_prompt').text,
  resources: Object.fromEntries(RESOURCE_LISTS.map((list) => [list, manifest.get(list).items.length])),
  capabilities,
  steps: installSteps(manifest),
});
