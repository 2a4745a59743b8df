import type { JSX } from 'preact';
import { useContext, useState } from 'preact/hooks';
import type { Model, Parameter } from '../messages';
import { read, withValue, type Draft } from '../state';
import { Field, Form } from './Form';

function exampleOf(model: Model, derived: string[]): Draft {
  return { model: model.id, parameters: Object.fromEntries(Object.entries(model.example.parameters ?? {}).filter(([name]) => !derived.includes(name)).map(([name, value]) => [name, `${value}`])), choices: model.example.choices };
}

function ParameterField({ path, parameter: { name, description, required, number, choice }, isDerived }: { path: string; parameter: Parameter; isDerived: boolean }): JSX.Element {
  const words = (number?.unit ? name.replace(/_[^_]+$/, '') : name).replaceAll('_', ' ');
  const [usual, allowed] = [`${number?.default_value ?? choice?.default_value ?? ''}`, (choice ?? number)!.allowed_values.map(String)];
  return <Field
    path={`${path}.${choice ? 'choices' : 'parameters'}.${name}`}
    label={words[0].toUpperCase() + words.slice(1) + (number?.unit ? ` (${number.unit})` : '')}
    title={`${name}: ${description}`}
    placeholder={isDerived ? 'from the area' : usual || (required ? 'required' : 'optional')}
    hint={allowed.length > 0 ? undefined : `${number!.minimum} to ${number!.maximum}`}
    options={allowed.length > 0 ? [['', usual ? `${usual} (default)` : 'not given'], ...allowed] : undefined} />;
}

interface PatternFieldsProps {
  path: string;
  accepts?: (model: Model) => boolean;
  /** The label for no pattern, where there may be none. */
  blank?: string;
  /** Parameters that the server works out when they are blank. */
  derived?: string[];
}

/** A form made from a model's own description, so that a new plugin needs nothing here. */
export function PatternFields({ path, accepts = () => true, blank, derived = [] }: PatternFieldsProps): JSX.Element {
  const { draft, models } = useContext(Form);
  const [search, setSearch] = useState('');
  const chosen = models.find((model) => model.id === read(draft, `${path}.model`));
  const matches = (model: Model): boolean => search.toLowerCase().split(' ').every((word) => `${model.id} ${model.bureau_ids} ${model.title} ${model.citation.recommendation}`.toLowerCase().includes(word));
  const found = models.filter((model) => accepts(model) && matches(model));
  const options = (chosen && !found.includes(chosen) ? [chosen, ...found] : found).map((model): [string, string] => [model.id, `${model.id}: ${model.title}`]);
  const choose = (id: string, last: Draft): Draft => withValue(last, path, models.filter((model) => model.id === id).map((model) => exampleOf(model, derived))[0]);
  const [main, more] = [true, false].map((isMain) => chosen?.parameters.filter((each, i) => isMain === (i < 4 || each.required || each.name in (chosen.example.parameters ?? {}))) ?? []);
  const fields = (parameters: Parameter[]): JSX.Element[] => parameters.map((parameter) => <ParameterField key={parameter.name} path={path} parameter={parameter} isDerived={derived.includes(parameter.name)} />);
  return <>
    <div class="field wide">
      <input type="search" aria-label="Search the catalogue" placeholder="Search: S.580, APEREC015V01, sectoral…" value={search} onInput={(event) => setSearch(event.currentTarget.value)} />
      {search && <small>{found.length} found. Choose one below.</small>}
    </div>
    <Field wide path={`${path}.model`} label="Model" options={blank ? [['', blank], ...options] : options} onSet={choose} />
    {fields(main)}
    {more.length > 0 && <details><summary>More parameters</summary><fieldset>{fields(more)}</fieldset></details>}
    {chosen && <details>
      <summary>About this model</summary>
      <p>{chosen.summary}</p>
      {chosen.parameters.map((parameter) => <small key={parameter.name}><b>{parameter.name}</b>: {parameter.description}</small>)}
    </details>}
  </>;
}
