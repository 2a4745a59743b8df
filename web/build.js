// Builds the workbench into src/Gateway/Page, which is committed so that the product builds without Node.
import { build } from 'esbuild';
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const page = 'src/Gateway/Page';
const { metafile } = await build({ entryPoints: { app: 'web/src/main.tsx' }, outdir: page, bundle: true, minify: true, format: 'esm', target: 'es2022', legalComments: 'none', metafile: true });
copyFileSync('web/src/index.html', `${page}/index.html`);
copyFileSync('node_modules/world-atlas/countries-50m.json', `${page}/countries.json`);

const bundled = Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/[^/]+/.exec(path) ?? []);
const licences = [...new Set([...bundled, 'node_modules/world-atlas'])].toSorted().flatMap((folder) => readdirSync(folder)
  .filter((name) => /^(LICENSE|NOTICE)(\.txt)?$/.test(name))
  .map((name) => `== ${folder.split('/').at(-1)}\n\n${readFileSync(`${folder}/${name}`, 'utf8').replaceAll('\r', '')}`));
writeFileSync(`${page}/licences.txt`, `The workbench includes these packages. Its outlines are Natural Earth's, which are in the public domain.\n\n${licences.join('\n')}`);
