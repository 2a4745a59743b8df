// Checks rendered manifests against the Kubernetes schemas. Usage: node deploy/check-manifests.js FILE
// This finds absent required fields and wrong types. Unknown fields are found by KubernetesClient in ManifestTests.
import { readFileSync } from 'node:fs';
import { parseAllDocuments } from 'yaml';

const manifests = parseAllDocuments(readFileSync(process.argv[2], 'utf8')).map((document) => document.toJS());
await Promise.all(manifests.map(async (manifest) => {
  const models = await import(`kubernetes-models/${manifest.apiVersion}/${manifest.kind}`);
  try {
    new models[manifest.kind](manifest).validate();
  } catch (error) {
    console.error(`${manifest.kind} ${manifest.metadata?.name}: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}));
console.log(`Checked ${manifests.length} manifests.`);
